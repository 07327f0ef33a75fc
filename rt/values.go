package rt

import "slices"

// Values returns its arguments as the results of a procedure.
func (t *Thread) Values(results ...Value) Value {
	switch len(results) {
	case 1:
		return results[0]
	case 2:
		return Values2(t, results[0], results[1])
	case 3:
		return Values3(t, results[0], results[1], results[2])
	}
	b := t.resultBuffer(len(results))
	copy(b.results, results)
	return b.signal()
}

// Values is values.
//
//scheme:primitive values values reads holds sized=2-3 handle
func Values(t *Thread, results ...Value) Value { return t.Values(results...) }

// Values2 is [Values] of two results.
func Values2(t *Thread, a, b Value) Value {
	buffer := t.results.Load()
	if buffer == nil || len(buffer.results) != 2 {
		buffer = t.resultBuffer(2)
	}
	buffer.results[0], buffer.results[1] = a, b
	return buffer.signal()
}

// Values3 is [Values] of three results.
func Values3(t *Thread, a, b, c Value) Value {
	buffer := t.results.Load()
	if buffer == nil || len(buffer.results) != 3 {
		buffer = t.resultBuffer(3)
	}
	buffer.results[0], buffer.results[1], buffer.results[2] = a, b, c
	return buffer.signal()
}

// Single returns the result of a call, and fails if there is not exactly one.
func (v Value) Single() Value {
	if uintptr(v.p)&tagMask == tagSignal {
		panic(singleFault(v))
	}
	return v
}

type singleFault Value

func (f singleFault) Failure(t *Thread) *Failure { return wrongValueCount(1, t.Results(Value(f))) }

// Results returns the values of a finished call, in a new slice.
func (t *Thread) Results(result Value) []Value {
	if result.IsSignal() {
		return slices.Clone(result.results())
	}
	return []Value{result}
}

// Receive returns the n values of a finished call, where n is not 1. The slice
// is valid until the next call.
func (t *Thread) Receive(result Value, n int) []Value {
	if !result.IsSignal() || len(result.results()) != n {
		panic(receiveFault{result, n})
	}
	return result.results()
}

type receiveFault struct {
	result Value
	wanted int
}

func (f receiveFault) Failure(t *Thread) *Failure {
	return wrongValueCount(f.wanted, t.Results(f.result))
}

// CallWithValues is call-with-values.
//
//scheme:primitive call-with-values once=0 borrows=0,1 handle
func CallWithValues(t *Thread, d Depth, producer, consumer Value) Value {
	ProcedureArgument("call-with-values", producer, 0)
	if !IsProcedure(consumer) {
		panic(WrongArgument("call-with-values", "procedure", 1, producer, consumer))
	}
	result := t.Call0(d+1, producer)
	if result.Unwinding() {
		return t.Save(resumeConsumer, 0, consumer)
	}
	return t.consume(consumer, result)
}

func resumeConsumer(t *Thread, _ Depth, f *Frame, result Value) Value {
	return t.consume(f.Saved(0), result)
}

func (t *Thread) consume(consumer, result Value) Value {
	switch {
	case !result.IsSignal():
		return t.Tail1(consumer, result)
	case len(result.results()) == 2:
		return t.Tail2(consumer, result.results()[0], result.results()[1])
	}
	return t.TailN(consumer, t.Results(result))
}

// A pack is several values that wait while other code runs.
type pack struct {
	Header
	results []Value
}

func (*pack) TypeName() string { return "values" }

// Pack returns the result of a finished call as one value, for [Unpack].
func (t *Thread) Pack(result Value) Value {
	if result.IsSignal() {
		return ValueOf(&pack{results: t.Results(result)})
	}
	return result
}

// Unpack returns the values that [Thread.Pack] was given.
//
//scheme:primitive %unpack values handle
func Unpack(t *Thread, v Value) Value {
	if p, ok := As[*pack](v); ok {
		return t.Values(p.results...)
	}
	return v
}

// exactly is [Thread.Receive] for any n.
func (t *Thread) exactly(n int, result Value) []Value {
	if n == 1 {
		return []Value{result.Single()}
	}
	return t.Receive(result, n)
}
