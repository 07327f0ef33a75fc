package rt

import (
	"runtime"
	"slices"
	"testing"
)

func TestAThreadForgetsWhatPassedThroughIt(t *testing.T) {
	for name, pass := range map[string]func(thread *Thread, v Value){
		"results received":    func(thread *Thread, v Value) { thread.Receive(Values2(thread, v, v), 2) },
		"results after atoms": func(thread *Thread, v Value) { Values3(thread, Null, Int(1), v) },
		"results ignored":     func(thread *Thread, v Value) { thread.Values(v, v, v, v, v) },
		"arguments kept":      func(thread *Thread, v Value) { thread.Arguments(5)[0] = v },
		"arguments returned": func(thread *Thread, v Value) {
			args := thread.Arguments(5)
			args[4] = v
			thread.ReturnArguments(args)
		},
		"a mark that replaced another": func(thread *Thread, v Value) {
			inner := thunkOf(func(Depth) Value { return Bool(v.IsPair()) })
			outer := thunkOf(func(d Depth) Value { return WithMark(thread, d, True, v, inner) })
			thread.Enter(func(d Depth) Value { return WithMark(thread, d, True, False, outer) })
		},
		"abandoned activations": func(thread *Thread, v Value) {
			layout := &Layout{Variables: 1, Sites: []*Site{nil}}
			thread.PushLocals(0, layout)
			thread.Catch(func() {
				for range chunkValues {
					*thread.PushLocals(0, layout).At(1) = v
				}
				Car(Null)
			})
		},
		"a caught exception": func(thread *Thread, v Value) {
			thread.trace = &trace{}
			thread.keepTrace(v)
		},
		"a dead parameter": func(thread *Thread, v Value) {
			MakeParameter(thread, False, Absent).Parameter().Set(thread, v)
		},
		"a parameterization that has ended": func(thread *Thread, v Value) {
			p := NewParameter("p", False, nil)
			p.With(thread, True, func() { p.Set(thread, v) })
		},
		"a recycled closure": func(thread *Thread, v Value) {
			Recycle[[2]Value](thread, thread.Once2(&goThunkCode, nil, v, v).Procedure())
		},
	} {
		thread, v := NewThread(), Cons(Null, Null)
		passed := Weakly(v)
		pass(thread, v)
		Collect()
		if isAlive(passed) {
			t.Errorf("%s: the thread keeps the value", name)
		}
		runtime.KeepAlive(thread)
	}
}

func TestResultsLastUntilTheyAreReceived(t *testing.T) {
	thread, third := NewThread(), Cons(Null, Null)
	older := Weakly(third)
	Values3(thread, Null, Null, third)
	signal := Values2(thread, List1(Int(1)), Int(2))
	Collect()
	if got := thread.Receive(signal, 2); Car(got[0]) != Int(1) || got[1] != Int(2) {
		t.Errorf("the results are %v", got)
	}
	if isAlive(older) {
		t.Error("two results keep the third of an earlier call")
	}
}

func TestResultsShareABuffer(t *testing.T) {
	thread := NewThread()
	for _, want := range [][]Value{{Int(1), Null, True}, {Float(0.5), List1(Null)}, {}, {Int(1), Int(2), Int(3), Int(4)}, {Null, Null}} {
		if got := thread.Results(thread.Values(want...)); !slices.Equal(got, want) {
			t.Errorf("the results are %v, not %v", got, want)
		}
	}
	pair := List1(Null)
	if n := testing.AllocsPerRun(100, func() { Values2(thread, pair, pair) }); n != 0 {
		t.Errorf("two results take %v allocations", n)
	}
}

func TestGoCollectsIgnoredResults(t *testing.T) {
	thread, v := NewThread(), Cons(Null, Null)
	ignored := Weakly(v)
	Values2(thread, v, v)
	// The buffer is dropped by a cleanup, in its own time.
	for tries := 0; isAlive(ignored); tries++ {
		if tries == 1000 {
			t.Fatal("the thread keeps the value")
		}
		runtime.GC()
	}
	runtime.KeepAlive(thread)
}

func TestFewThreadsHoldResults(t *testing.T) {
	threads := make([]*Thread, 3*maxHeldBuffers)
	for i := range threads {
		threads[i] = NewThread()
		Values2(threads[i], Null, Null)
	}
	holders := slices.DeleteFunc(threads, func(thread *Thread) bool { return thread.results.Load() == nil })
	if len(holders) > maxHeldBuffers {
		t.Errorf("%d threads hold a buffer", len(holders))
	}
}

func TestOnlyLentArgumentsAreUsedAgain(t *testing.T) {
	thread := NewThread()
	if n := testing.AllocsPerRun(10, func() { thread.ReturnArguments(thread.Arguments(5)) }); n != 0 {
		t.Errorf("a loan takes %v allocations", n)
	}
	own := []Value{True, True, True}
	thread.ReturnArguments(own[:2])
	if !slices.Equal(own, []Value{True, True, True}) {
		t.Error("a slice that was not lent has been cleared")
	}
}

func TestACellIsTheSameForItsMakerAsForOthers(t *testing.T) {
	maker := NewThread()
	preserved, plain := maker.NewThreadCell(Int(0), true), maker.NewThreadCell(Int(0), false)
	before := maker.PreservedCells()
	preserved.Set(maker, Int(1))
	plain.Set(maker, Int(2))
	Collect()
	child := maker.Fork()
	check := func(step string, want ...int64) {
		t.Helper()
		got := []int64{preserved.Get(maker).n, plain.Get(maker).n, preserved.Get(child).n, plain.Get(child).n}
		if !slices.Equal(got, want) {
			t.Errorf("after %s the values are %v, not %v", step, got, want)
		}
	}
	check("a fork", 1, 2, 1, 0)
	preserved.Set(child, Int(3))
	check("the child's change", 1, 2, 3, 0)
	maker.RestoreCells(before)
	check("restoring", 0, 2, 3, 0)
	maker.RestoreCells(child.PreservedCells())
	check("taking the child's", 3, 2, 3, 0)
	child.RestoreCells(before)
	child.RestoreCells(maker.PreservedCells())
	check("giving them back", 3, 2, 3, 0)
}

func TestAThreadDropsTheDeadCellsOfOthers(t *testing.T) {
	maker, setter := NewThread(), NewThread()
	kept := maker.NewThreadCell(False, true)
	kept.Set(setter, True)
	for i := range 5000 {
		maker.NewThreadCell(False, true).Set(setter, Null)
		if i%100 == 0 {
			runtime.GC()
		}
	}
	if count := len(setter.cells.foreign); count > 500 || kept.Get(setter) != True {
		t.Errorf("it has %d cells, and the live one holds %v", count, kept.Get(setter))
	}
}
