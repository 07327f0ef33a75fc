package rt

import "unsafe"

// A Procedure is a closure. The values that it captured follow it in memory,
// so that making one is a single allocation.
type Procedure struct {
	Code *Code
	data unsafe.Pointer // its module's instance, or whatever else Code needs
}

// Code is what the closures of one lambda expression share. A call with n
// arguments goes to the nth entry if that is set, else to FnN if the arity
// allows. Entries may return any signal.
type Code struct {
	Fn0 func(t *Thread, d Depth, self *Procedure) Value
	Fn1 func(t *Thread, d Depth, self *Procedure, a Value) Value
	Fn2 func(t *Thread, d Depth, self *Procedure, a, b Value) Value
	Fn3 func(t *Thread, d Depth, self *Procedure, a, b, c Value) Value
	Fn4 func(t *Thread, d Depth, self *Procedure, a, b, c, e Value) Value
	Fn5 func(t *Thread, d Depth, self *Procedure, a, b, c, e, g Value) Value
	Fn6 func(t *Thread, d Depth, self *Procedure, a, b, c, e, g, h Value) Value
	FnN func(t *Thread, d Depth, self *Procedure, args []Value) Value // may keep and change args

	Name  string // empty if the procedure has none
	Place string // then where it was written, if the program can ask
	Arity Arity
	Cases []Arity // if not nil, replaces Arity
	Role  Role

	Method      bool // a message about its arity leaves out the first argument
	Interpreted bool // the data of its closures is the interpreter's
}

// A Role says what made a procedure.
type Role uint8

// The roles.
const (
	RoleLambda Role = iota
	RolePrimitive
	RoleParameter
	RoleContinuation
	RoleEscape
	RoleConstructor
	RolePredicate
	RoleAccessor
	RoleMutator
)

// An Arity is a range of argument counts. Max is negative if there is no bound.
type Arity struct{ Min, Max int }

// Exactly returns the arity of n arguments.
func Exactly(n int) Arity { return Arity{n, n} }

// AtLeast returns the arity of n or more arguments.
func AtLeast(n int) Arity { return Arity{n, -1} }

// Accepts reports whether n is in the range.
func (a Arity) Accepts(n int) bool { return n >= a.Min && (a.Max < 0 || n <= a.Max) }

// Accepts reports whether the code takes n arguments.
func (c *Code) Accepts(n int) bool {
	if c.Cases == nil {
		return c.Arity.Accepts(n)
	}
	for _, arity := range c.Cases {
		if arity.Accepts(n) {
			return true
		}
	}
	return false
}

// Value returns p as a Value.
func (p *Procedure) Value() Value { return Value{p: unsafe.Add(unsafe.Pointer(p), tagProcedure)} }

// Procedure returns the closure that v is, or nil, as for an applicable struct.
func (v Value) Procedure() *Procedure {
	if uintptr(v.p)&tagMask != tagProcedure {
		return nil
	}
	return (*Procedure)(unsafe.Add(v.p, -tagProcedure))
}

// IsProcedure is procedure?.
//
//scheme:primitive procedure? pure handle
func IsProcedure(v Value) bool {
	return v.tag() == tagProcedure || v.tag() == tagStruct && v.StructType().Procedure.IsTrue()
}

// Arities returns the argument counts that the procedure v takes.
func Arities(v Value) []Arity {
	hidden := 0 // arguments that applicable structs supply
	for v.Procedure() == nil {
		if !IsProcedure(v) {
			return nil
		}
		target, passesSelf := structTarget(v)
		if passesSelf {
			hidden++
		}
		v = target
	}
	code := v.Procedure().Code
	arities := code.Cases
	if arities == nil {
		arities = []Arity{code.Arity}
	}
	if hidden == 0 {
		return arities
	}
	var shifted []Arity
	for _, arity := range arities {
		if arity.Max < 0 || arity.Max >= hidden {
			shifted = append(shifted, Arity{max(0, arity.Min-hidden), max(-1, arity.Max-hidden)})
		}
	}
	return shifted
}

// Accepts reports whether v is a procedure that takes n arguments.
func Accepts(v Value, n int) bool {
	if p := v.Procedure(); p != nil {
		return p.Code.Accepts(n)
	}
	for _, arity := range Arities(v) {
		if arity.Accepts(n) {
			return true
		}
	}
	return false
}

// structTarget returns what applying the applicable struct v calls.
func structTarget(v Value) (target Value, passesSelf bool) {
	target = v.StructType().Procedure
	if target.IsFixnum() {
		return v.Fields()[target.n], false
	}
	return target, true
}

// Data returns the pointer that p was made with, which must be a *T.
func Data[T any](p *Procedure) *T { return (*T)(p.data) }

// Free returns the ith value that p captured.
func (p *Procedure) Free(i int) Value { return *p.free(i) }

func (p *Procedure) free(i int) *Value {
	return (*Value)(unsafe.Add(unsafe.Pointer(p), valueSize+i*valueSize))
}

// SetFree replaces the ith captured value of the closure v, to tie a cycle or to use it again.
func (v Value) SetFree(i int, captured Value) {
	*(*Value)(unsafe.Add(v.p, valueSize+i*valueSize-tagProcedure)) = captured
}

type closure[Captured any] struct {
	Procedure
	free Captured
}

// NoData is the data of a closure that needs none.
var NoData *struct{}

// Close0 returns a closure that captures nothing but data.
func Close0[T any](code *Code, data *T) Value {
	return close0(code, unsafe.Pointer(data))
}

func close0(code *Code, data unsafe.Pointer) Value {
	p := (*Procedure)(closureShelves[0].blank())
	if p == nil {
		p = new(Procedure)
	}
	p.Code, p.data = code, data
	return p.Value()
}

// Close1 returns a closure that captures one value.
func Close1[T any](code *Code, data *T, a Value) Value {
	return close1(code, unsafe.Pointer(data), a)
}

func close1(code *Code, data unsafe.Pointer, a Value) Value {
	p := (*Procedure)(closureShelves[1].blank())
	if p == nil {
		p = &new(closure[[1]Value]).Procedure
	}
	p.Code, p.data, *p.free(0) = code, data, a
	return p.Value()
}

// Close2 returns a closure that captures two values.
func Close2[T any](code *Code, data *T, a, b Value) Value {
	return close2(code, unsafe.Pointer(data), a, b)
}

func close2(code *Code, data unsafe.Pointer, a, b Value) Value {
	p := (*Procedure)(closureShelves[2].blank())
	if p == nil {
		p = &new(closure[[2]Value]).Procedure
	}
	p.Code, p.data, *p.free(0), *p.free(1) = code, data, a, b
	return p.Value()
}

// Close3 returns a closure that captures three values.
func Close3[T any](code *Code, data *T, a, b, c Value) Value {
	return close3(code, unsafe.Pointer(data), a, b, c)
}

func close3(code *Code, data unsafe.Pointer, a, b, c Value) Value {
	p := (*Procedure)(closureShelves[3].blank())
	if p == nil {
		p = &new(closure[[3]Value]).Procedure
	}
	p.Code, p.data, *p.free(0), *p.free(1), *p.free(2) = code, data, a, b, c
	return p.Value()
}

// Close4 returns a closure that captures four values.
func Close4[T any](code *Code, data *T, a, b, c, e Value) Value {
	return close4(code, unsafe.Pointer(data), a, b, c, e)
}

func close4(code *Code, data unsafe.Pointer, a, b, c, e Value) Value {
	p := (*Procedure)(closureShelves[4].blank())
	if p == nil {
		p = &new(closure[[4]Value]).Procedure
	}
	p.Code, p.data, *p.free(0), *p.free(1), *p.free(2), *p.free(3) = code, data, a, b, c, e
	return p.Value()
}

// Close returns a closure that captures an array of values, such as [5]Value.
func Close[T, Array any](code *Code, data *T, captured Array) Value {
	n := unsafe.Sizeof(captured) / valueSize
	if n >= uintptr(len(closureShelves)) {
		return (&closure[Array]{Procedure{code, unsafe.Pointer(data)}, captured}).Value()
	}
	c := (*closure[Array])(closureShelves[n].take())
	c.Code, c.data, c.free = code, unsafe.Pointer(data), captured
	return c.Value()
}

// NewFunc returns a procedure written in Go. The body may keep args, and may
// return several values with [Thread.Values] or a call with [Thread.TailN].
func NewFunc(name string, arity Arity, body func(t *Thread, args []Value) Value) Value {
	return NewControl(name, arity, func(t *Thread, _ Depth, args []Value) Value { return body(t, args) })
}

// NewControl is like [NewFunc] for a body that takes part in the calling
// convention, and so needs the depth.
func NewControl(name string, arity Arity, body func(t *Thread, d Depth, args []Value) Value) Value {
	code := &Code{Name: name, Arity: arity, Role: RolePrimitive}
	code.FnN = func(t *Thread, d Depth, _ *Procedure, args []Value) Value { return body(t, d, args) }
	return (&Procedure{Code: code}).Value()
}
