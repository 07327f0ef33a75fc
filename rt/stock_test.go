package rt

import (
	"runtime"
	"runtime/debug"
	"testing"
	"unsafe"
	"weak"
)

// withStock runs the test as a program with one thread, on any number of processors.
func withStock(t *testing.T) {
	t.Helper()
	stock.allowed = true
	t.Cleanup(closeStock)
}

// awaitStock draws on s until it holds a whole batch.
func awaitStock(s *shelf) {
	for s.next != nil {
		s.take()
	}
	for s.next == nil {
		s.take()
		if s.open != 0 {
			runtime.Gosched()
		}
	}
}

func everyShelf() []*shelf {
	var all []*shelf
	for _, shelves := range [][]shelf{valueShelves[:], closureShelves[:], otherShelves[:]} {
		for i := range shelves {
			if shelves[i].new != nil {
				all = append(all, &shelves[i])
			}
		}
	}
	return all
}

func TestEachBlankIsZeroAndTakenOnce(t *testing.T) {
	withStock(t)
	for _, s := range everyShelf() {
		awaitStock(s)
		taken := map[unsafe.Pointer]bool{}
		for range 3 * batchBytes / s.size {
			p := s.take()
			for _, word := range unsafe.Slice((*uintptr)(p), s.size/8) {
				if word != 0 {
					t.Fatalf("a blank of %d bytes is not zero", s.size)
				}
			}
			if taken[p] {
				t.Fatalf("a blank of %d bytes was taken twice", s.size)
			}
			taken[p] = true
		}
	}
}

// The first word is what leads to the next blank.
func TestNothingInUsePointsToTheStock(t *testing.T) {
	withStock(t)
	zero, code := Int(0), &Code{}
	makers := []func() unsafe.Pointer{
		func() unsafe.Pointer { return Cons(zero, zero).p },
		func() unsafe.Pointer { return NewCell(zero).p },
		func() unsafe.Pointer { return Vector2(zero, zero).p },
		func() unsafe.Pointer { return unsafe.Pointer(newExtent(extentCatch, zero, zero)) },
		func() unsafe.Pointer { return Close1(code, NoData, zero).p },
		func() unsafe.Pointer { return Close(code, NoData, [5]Value{}).p },
	}
	for n := range maxShelved {
		makers = append(makers,
			func() unsafe.Pointer { v, _ := NewVector(n); return v.p },
			func() unsafe.Pointer { return unsafe.Pointer(newFrame(nil, 0, make([]Value, n))) })
	}
	for n := range maxBlock {
		makers = append(makers, func() unsafe.Pointer { return unsafe.Pointer(&newBlock(n + 1)[0]) })
	}
	shelves := everyShelf()
	for _, s := range shelves {
		awaitStock(s)
	}
	for i, maker := range makers {
		made := maker()
		first := *(*unsafe.Pointer)(unsafe.Add(made, -int(uintptr(made)&tagMask)))
		if first != nil && first != unsafe.Pointer(code) {
			t.Errorf("what maker %d made starts with a pointer that it was not given", i)
		}
	}
}

func TestAStockedPairIsFreedWhileItsNeighboursLive(t *testing.T) {
	withStock(t)
	awaitStock(&valueShelves[2])
	before, dropped, after := Cons(Null, Null), weak.Make(Cons(Null, Null).Pair()), Cons(Null, Null)
	runtime.GC()
	if dropped.Value() != nil {
		t.Error("the pair is still alive")
	}
	runtime.KeepAlive([]Value{before, after})
}

func TestTheCollectorIsNotMarkingAfterACycle(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	w := newCollectorWatch()
	for range 3 {
		runtime.GC()
		if first, second := w.isMarking(), w.isMarking(); first || second {
			t.Fatal("the supplier would rest")
		}
	}
}

func TestASecondThreadEndsTheStock(t *testing.T) {
	withStock(t)
	pairs := &valueShelves[2]
	awaitStock(pairs)
	NewThread().Fork()
	AllowStock()
	for range 2 * warmUpBytes / pairSize {
		Cons(Null, Null)
	}
	if pairs.next != nil || pairs.served != 0 || stock.orders != nil {
		t.Errorf("the shelf has changed: %+v", *pairs)
	}
}
