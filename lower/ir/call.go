package ir

import (
	"slices"

	"github.com/scheme2go/scheme2go/rt"
)

// Effects is the set of signals that a call may return.
type Effects uint8

// The effects.
const (
	MayTail Effects = 1 << iota
	MayValues
	MayUnwind
	// MayCapture goes with MayUnwind, if frames may have to save themselves as they do.
	MayCapture
)

// A Point is where the general version of a clause can take over: after a call
// whose frame has been saved, or at an assumption.
type Point struct {
	Index int    // from 1; the same in both versions
	Live  []*Var // whose values go along, in the same order in both versions
}

// An Outcome is what a caller must do about a call.
type Outcome struct {
	Effects Effects // before any trampoline
	Sealed  bool    // no continuation can be captured in it
	Exit    Exit
	Point   *Point // nil unless the caller's frame may have to be saved
}

// An Exit says whether a call is known never to return, and how it then leaves.
type Exit uint8

// The exits.
const (
	MayReturn Exit = iota
	BySignal       // its caller makes its tail calls, and passes on the unwinding
	ByPanic        // likewise, but it turns the unwinding into a panic
)

// OutcomeOf returns that of a Call or a Prim, and nil for anything else.
func OutcomeOf(e Expr) *Outcome {
	switch e := e.(type) {
	case *Call:
		return &e.Outcome
	case *Prim:
		return &e.Outcome
	}
	return nil
}

// PointOf returns the place of the point of e, or nil if its kind has none.
func PointOf(e Expr) **Point {
	if assumption, ok := e.(*Assume); ok {
		return &assumption.Point
	}
	if outcome := OutcomeOf(e); outcome != nil {
		return &outcome.Point
	}
	return nil
}

// Call calls a procedure. If Target is set, it is the clause that runs, and
// Args match its parameters.
type Call struct {
	Operator Expr
	Args     []Expr
	At       Pos

	Target *Func
	Bounce bool // a tail call of Target that must use the trampoline
	Outcome
}

func (e *Call) children(f visitor) {
	f(&e.Operator, false)
	operands(e.Args, f)
}

func (e *Call) copy() Expr {
	call := *e
	call.Args = slices.Clone(e.Args)
	return &call
}

// Prim calls a primitive with a number of arguments that it takes.
type Prim struct {
	*rt.Primitive
	Args []Expr
	At   Pos
	Outcome
}

func (e *Prim) children(f visitor) { operands(e.Args, f) }
func (e *Prim) copy() Expr         { return &Prim{e.Primitive, slices.Clone(e.Args), e.At, e.Outcome} }

// Apply returns a call of a primitive.
func Apply(p *rt.Primitive, at Pos, args ...Expr) *Prim {
	return &Prim{Primitive: p, Args: args, At: at}
}

// Reference returns what a use of the primitive's name evaluates.
func Reference(p *rt.Primitive) Expr {
	if p.Reader {
		return &Prim{Primitive: p}
	}
	return &Builtin{Primitive: p}
}

// Arith does what a primitive does, by a formula on Go integers or floats.
type Arith struct {
	*rt.Primitive
	Formula  *rt.Formula
	Operands Type // of every argument
	Args     []Expr
	At       Pos
}

func (e *Arith) children(f visitor) { operands(e.Args, f) }

func (e *Arith) copy() Expr {
	return &Arith{e.Primitive, e.Formula, e.Operands, slices.Clone(e.Args), e.At}
}

// Assume hands over to the general version of the clause unless all its tests
// hold. In that version it has no tests, and only marks the point.
type Assume struct {
	Tests []Expr
	Point *Point
}

func (e *Assume) children(f visitor) { operands(e.Tests, f) }
func (e *Assume) copy() Expr         { return &Assume{slices.Clone(e.Tests), e.Point} }
