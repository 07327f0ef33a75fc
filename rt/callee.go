package rt

import "unsafe"

// A call by value is in parts that are each small enough for Go to inline, so
// that every call site has a jump of its own for the processor to predict. They
// take functions as parameters for the reason in arithmetic.go.

// Callee returns the closure that calling v runs. If v is no closure it is one
// that applies v, or says why it cannot.
func (v Value) Callee() *Procedure { return calleeOr(v, forwarder) }

func calleeOr(v Value, other func(Value) *Procedure) *Procedure {
	if uintptr(v.p)&tagMask != tagProcedure {
		_ = &other
		return other(v)
	}
	return (*Procedure)(unsafe.Add(v.p, -tagProcedure))
}

var forwarderCode Code

func init() {
	forwarderCode = Code{Arity: AtLeast(0), FnN: func(t *Thread, _ Depth, self *Procedure, args []Value) Value {
		return t.applyStruct(self.Free(0), args)
	}}
}

//go:noinline
func forwarder(v Value) *Procedure { return Close1(&forwarderCode, NoData, v).Procedure() }

// Call0 runs p. The result may be any signal.
func (p *Procedure) Call0(t *Thread, d Depth) Value { return enter0(t, d, p, p.Code.Fn0) }

func enter0(t *Thread, d Depth, p *Procedure, entry func(*Thread, Depth, *Procedure) Value) Value {
	if entry == nil {
		entry = gather0
	}
	return entry(t, d, p)
}

func gather0(t *Thread, d Depth, p *Procedure) Value { return t.apply(d, p.Value(), nil) }

// Call1 runs p. The result may be any signal.
func (p *Procedure) Call1(t *Thread, d Depth, a Value) Value { return enter1(t, d, p, a, p.Code.Fn1) }

func enter1(t *Thread, d Depth, p *Procedure, a Value, entry func(*Thread, Depth, *Procedure, Value) Value) Value {
	if entry == nil {
		entry = gather1
	}
	return entry(t, d, p, a)
}

func gather1(t *Thread, d Depth, p *Procedure, a Value) Value {
	return t.apply(d, p.Value(), []Value{a})
}

// Call2 runs p. The result may be any signal.
func (p *Procedure) Call2(t *Thread, d Depth, a, b Value) Value {
	return enter2(t, d, p, a, b, p.Code.Fn2)
}

func enter2(t *Thread, d Depth, p *Procedure, a, b Value, entry func(*Thread, Depth, *Procedure, Value, Value) Value) Value {
	if entry == nil {
		entry = gather2
	}
	return entry(t, d, p, a, b)
}

func gather2(t *Thread, d Depth, p *Procedure, a, b Value) Value {
	return t.apply(d, p.Value(), []Value{a, b})
}

// Call3 runs p. The result may be any signal.
func (p *Procedure) Call3(t *Thread, d Depth, a, b, c Value) Value {
	return enter3(t, d, p, a, b, c, p.Code.Fn3)
}

func enter3(t *Thread, d Depth, p *Procedure, a, b, c Value, entry func(*Thread, Depth, *Procedure, Value, Value, Value) Value) Value {
	if entry == nil {
		entry = gather3
	}
	return entry(t, d, p, a, b, c)
}

func gather3(t *Thread, d Depth, p *Procedure, a, b, c Value) Value {
	return t.apply(d, p.Value(), []Value{a, b, c})
}

// Call4 runs p. The result may be any signal.
func (p *Procedure) Call4(t *Thread, d Depth, a, b, c, e Value) Value {
	return enter4(t, d, p, a, b, c, e, p.Code.Fn4)
}

func enter4(t *Thread, d Depth, p *Procedure, a, b, c, e Value, entry func(*Thread, Depth, *Procedure, Value, Value, Value, Value) Value) Value {
	if entry == nil {
		entry = gather4
	}
	return entry(t, d, p, a, b, c, e)
}

func gather4(t *Thread, d Depth, p *Procedure, a, b, c, e Value) Value {
	return t.apply(d, p.Value(), []Value{a, b, c, e})
}

// Call5 runs p. The result may be any signal.
func (p *Procedure) Call5(t *Thread, d Depth, a, b, c, e, g Value) Value {
	return enter5(t, d, p, a, b, c, e, g, p.Code.Fn5)
}

func enter5(t *Thread, d Depth, p *Procedure, a, b, c, e, g Value, entry func(*Thread, Depth, *Procedure, Value, Value, Value, Value, Value) Value) Value {
	if entry == nil {
		entry = gather5
	}
	return entry(t, d, p, a, b, c, e, g)
}

func gather5(t *Thread, d Depth, p *Procedure, a, b, c, e, g Value) Value {
	return t.apply(d, p.Value(), []Value{a, b, c, e, g})
}

// Call6 runs p. The result may be any signal.
func (p *Procedure) Call6(t *Thread, d Depth, a, b, c, e, g, h Value) Value {
	return enter6(t, d, p, a, b, c, e, g, h, p.Code.Fn6)
}

func enter6(t *Thread, d Depth, p *Procedure, a, b, c, e, g, h Value, entry func(*Thread, Depth, *Procedure, Value, Value, Value, Value, Value, Value) Value) Value {
	if entry == nil {
		entry = gather6
	}
	return entry(t, d, p, a, b, c, e, g, h)
}

func gather6(t *Thread, d Depth, p *Procedure, a, b, c, e, g, h Value) Value {
	return t.apply(d, p.Value(), []Value{a, b, c, e, g, h})
}
