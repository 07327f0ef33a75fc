package rt

import "slices"

// A Guard checks, and may convert, a new value of a parameter.
type Guard func(t *Thread, v Value) Value

// Accepting returns a guard that lets through the values that pass test.
func Accepting(who, expected string, test func(Value) bool) Guard {
	return func(_ *Thread, v Value) Value {
		if !test(v) {
			panic(WrongType(who, expected, v))
		}
		return v
	}
}

// AcceptingProcedure returns a guard for procedures that take n arguments.
func AcceptingProcedure(who string, n int) Guard {
	return func(_ *Thread, v Value) Value { return ProcedureArgument(who, v, n) }
}

// AsBoolean is the guard of a parameter that holds #t or #f.
func AsBoolean(_ *Thread, v Value) Value { return Bool(v.IsTrue()) }

// A Parameter is a parameter procedure.
type Parameter struct {
	procedure Procedure
	code      Code
	cell      *ThreadCell // outside every parameterize; derived parameters share it
	guard     Guard       // may be nil
	wrap      Guard       // applied to the value read; may be nil
	base      *Parameter  // what it was derived from, or nil
}

// NewParameter returns a parameter. The guard may be nil, and is not applied
// to the initial value.
func NewParameter(name string, initial Value, guard Guard) *Parameter {
	return newParameter(name, NewThreadCell(initial, true), guard)
}

func newParameter(name string, cell *ThreadCell, guard Guard) *Parameter {
	p := &Parameter{cell: cell, guard: guard}
	p.code = Code{Name: name, Role: RoleParameter, Arity: Arity{0, 1}, Fn0: readParameter, Fn1: writeParameter}
	p.procedure = *Close0(&p.code, p).Procedure()
	return p
}

// NewLazyParameter is like [NewParameter], but while the parameter has never
// been given a value it has the one that initial returns.
func NewLazyParameter(name string, initial func(t *Thread) Value, guard Guard) *Parameter {
	p := NewParameter(name, Unbound, guard)
	p.wrap = func(t *Thread, v Value) Value {
		if v == Unbound {
			return initial(t)
		}
		return v
	}
	return p
}

func readParameter(t *Thread, _ Depth, self *Procedure) Value { return Data[Parameter](self).Get(t) }

func writeParameter(t *Thread, _ Depth, self *Procedure, v Value) Value {
	Data[Parameter](self).Set(t, v)
	return Void
}

// Value returns p as a Value.
func (p *Parameter) Value() Value { return p.procedure.Value() }

// Parameter returns the parameter that v is, or nil.
func (v Value) Parameter() *Parameter {
	if p := v.Procedure(); p != nil && p.Code.Role == RoleParameter {
		return Data[Parameter](p)
	}
	return nil
}

// Get returns the parameter's value in t.
func (p *Parameter) Get(t *Thread) Value {
	v := p.current(t).Get(t)
	switch {
	case p.base != nil:
		return p.wrappedByAll(t, v)
	case p.wrap != nil:
		return p.wrap(t, v)
	}
	return v
}

func (p *Parameter) wrappedByAll(t *Thread, v Value) Value {
	var wraps []Guard
	for ; p != nil; p = p.base {
		if p.wrap != nil {
			wraps = append(wraps, p.wrap)
		}
	}
	for _, wrap := range slices.Backward(wraps) {
		v = wrap(t, v)
	}
	return v
}

// Set changes the parameter's value in t.
func (p *Parameter) Set(t *Thread, v Value) { p.current(t).Set(t, p.guarded(t, v)) }

// With runs Go code with the parameter bound to v.
func (p *Parameter) With(t *Thread, v Value, body func()) {
	t.Marked(parameterizationKey, ExtendParameterization(t, p.Value(), v), body)
}

func (p *Parameter) guarded(t *Thread, v Value) Value {
	for ; p != nil; p = p.base {
		if p.guard != nil {
			v = p.guard(t, v)
		}
	}
	return v
}

func (p *Parameter) current(t *Thread) *ThreadCell {
	if z := t.extent.parameters; z != nil {
		for _, b := range z.bindings {
			if b.parameter == p.cell {
				return b.cell
			}
		}
	}
	return p.cell
}

// A Parameterization gives some parameters cells of their own.
type Parameterization struct {
	Header
	bindings []parameterBinding
	few      [3]parameterBinding // the storage of bindings, unless they are more
}

type parameterBinding struct{ parameter, cell *ThreadCell }

// TypeName implements [Object].
func (*Parameterization) TypeName() string { return "parameterization" }

var (
	parameterizationKey   = Uninterned("parameterization").Value()
	emptyParameterization = ValueOf(&Parameterization{})
)

// ParameterizationKey is the mark that holds the current parameterization.
//
//scheme:constant %parameterization-key
func ParameterizationKey() Value { return parameterizationKey }

// CurrentParameterization is current-parameterization.
//
//scheme:primitive current-parameterization
func CurrentParameterization(t *Thread) Value {
	if t.extent.parameters == nil {
		return emptyParameterization
	}
	return ValueOf(t.extent.parameters)
}

// ExtendParameterization returns the current parameterization with more
// bindings, given as parameters and values in turn.
//
//scheme:primitive %extend-parameterization
func ExtendParameterization(t *Thread, pairs ...Value) Value {
	extended := (*Parameterization)(otherShelves[parameterizationShelf].take())
	bindings := extended.few[:0]
	if z := t.extent.parameters; z != nil {
		if len(z.bindings) > len(extended.few) {
			bindings = make([]parameterBinding, 0, len(z.bindings)+len(pairs)/2)
		}
		bindings = append(bindings, z.bindings...)
	}
	for ; len(pairs) >= 2; pairs = pairs[2:] {
		p := pairs[0].Parameter()
		if p == nil {
			panic(WrongType("parameterize", "parameter", pairs[0]))
		}
		i := 0
		for i < len(bindings) && bindings[i].parameter != p.cell {
			i++
		}
		if i == len(bindings) {
			bindings = append(bindings, parameterBinding{parameter: p.cell})
		}
		bindings[i].cell = t.NewThreadCell(p.guarded(t, pairs[1]), true)
	}
	t.Charge(valueSize * len(bindings))
	if len(bindings) > len(extended.few) {
		clear(extended.few[:]) // or it would keep cells that have since been replaced
	}
	extended.self, extended.bindings = extended, bindings
	return extended.Self()
}

// CallWithParameterization is call-with-parameterization.
//
//scheme:primitive call-with-parameterization
func CallWithParameterization(t *Thread, d Depth, parameterization, thunk Value) Value {
	const who = "call-with-parameterization"
	if !IsParameterization(parameterization) {
		panic(WrongArgument(who, "parameterization", 0, parameterization, thunk))
	}
	return WithMark(t, d, parameterizationKey, parameterization, ProcedureArgument(who, thunk, 0))
}

// IsParameterization is parameterization?.
//
//scheme:primitive parameterization? pure
func IsParameterization(v Value) bool { return Is[*Parameterization](v) }

// IsParameter is parameter?.
//
//scheme:primitive parameter? pure
func IsParameter(v Value) bool { return v.Parameter() != nil }

// MakeParameter is make-parameter.
//
//scheme:primitive make-parameter optional=1 reads pure=bare
func MakeParameter(t *Thread, initial, guard Value) Value {
	p := newParameter("parameter-procedure", t.NewThreadCell(initial, true), nil)
	if guard.Or(False).IsTrue() {
		ProcedureArgument("make-parameter", guard, 1)
		p.guard = func(t *Thread, v Value) Value { return t.Call(guard, v) }
	}
	return p.Value()
}

// MakeDerivedParameter is make-derived-parameter.
//
//scheme:primitive make-derived-parameter optional=1
func MakeDerivedParameter(parameter, guard, wrap Value) Value {
	const who = "make-derived-parameter"
	base := parameter.Parameter()
	if base == nil {
		panic(WrongType(who, "parameter", parameter))
	}
	ProcedureArgument(who, guard, 1)
	p := newParameter("parameter-procedure", base.cell, func(t *Thread, v Value) Value { return t.Call(guard, v) })
	p.base = base
	if !wrap.IsAbsent() {
		ProcedureArgument(who, wrap, 1)
		p.wrap = func(t *Thread, v Value) Value { return t.Call(wrap, v) }
	}
	return p.Value()
}

// SameParameter is parameter-procedure=?.
//
//scheme:primitive parameter-procedure=?
func SameParameter(a, b Value) bool {
	for i, v := range [...]Value{a, b} {
		if !IsParameter(v) {
			panic(WrongArgument("parameter-procedure=?", "parameter", i, a, b))
		}
	}
	return a.Parameter().cell == b.Parameter().cell
}
