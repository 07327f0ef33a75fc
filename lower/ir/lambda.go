package ir

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/scheme2go/scheme2go/rt"
)

// Lambda is a procedure. Until the [Closed] stage it is also the expression that makes one.
type Lambda struct {
	Name    string
	Method  bool // see [rt.Code]
	Clauses []*Func
	At      Pos
	// Origin names the top-level definition that it was written in, and Home
	// the one that it ended up in. Each is empty for any other form.
	Origin, Home string
	// Defines is the slot that it is the value of, whether or not that can change.
	Defines *Slot

	Free []*Var // until the Closed stage, what it captures or, if Lifted, is to be passed
	Self *Var   // until then, the variable that it knows itself by, if it is not Lifted
	// Lifted says that it needs no closure to run: it is a module's procedure,
	// or every use of it is a call.
	Lifted bool
	Slot   *Slot // the slot that always holds it, if it is a module's procedure

	// Once says that each of its closures is called at most once, and is used in
	// no other way, so that the call may recycle it.
	Once bool

	Synthetic bool // the program did not write it
	Unit      *Unit
	Instance  bool // it needs its module's instance
}

// Place is what object-name gives for a procedure that has no name, or "".
func (l *Lambda) Place() string {
	if l.Name != "" || !l.At.IsInUserCode() || l.At.File() == "" {
		return ""
	}
	return fmt.Sprintf("%s:%d:%d", filepath.Base(l.At.File()), l.At.Line, l.At.Column)
}

// A Func is one clause of a Lambda.
type Func struct {
	Lambda *Lambda
	Params []*Var
	Rest   bool // it takes a list of the arguments that are left
	Body   Expr
	// Shortcut says that a later clause takes the same arguments and does the same, more slowly.
	Shortcut bool

	Effects  Effects
	Recurses bool // it must check the depth
	Bounced  bool // some tail call reaches it through the trampoline

	// From the Closed stage, the variables that get its closure's values, and the closure or nil.
	Captured []*Var
	Self     *Var
	// Bequeaths says that the body passes on or recycles its closure, which entering it otherwise does.
	Bequeaths bool

	Weight int // what a call from it adds to the depth
	// General is Body with no assumptions, and no variable that rests on one, to be entered at any
	// of its points. It is nil if there are none.
	General Expr
	// OnlyGeneral says that Body starts with an assumption that always fails, so no more of it runs.
	OnlyGeneral bool
}

func (e *Lambda) children(f visitor) {
	for _, clause := range e.Clauses {
		f(&clause.Body, false)
	}
}

func (e *Lambda) copy() Expr {
	l := *e
	l.Clauses = copies(e.Clauses)
	for _, f := range l.Clauses {
		f.Lambda = &l
	}
	return &l
}

// NewLambda returns a procedure of one clause.
func NewLambda(name string, at Pos, params []*Var, body Expr) *Lambda {
	l := &Lambda{Name: name, At: at}
	l.Clauses = []*Func{{Lambda: l, Params: params, Body: body}}
	return l
}

// Clause returns the clause that a call with n arguments runs, or nil.
func (e *Lambda) Clause(n int) *Func {
	for _, f := range e.Clauses {
		if f.Arity().Accepts(n) {
			return f
		}
	}
	return nil
}

// Arity returns the argument counts that the clause takes.
func (f *Func) Arity() rt.Arity {
	if f.Rest {
		return rt.AtLeast(len(f.Params) - 1)
	}
	return rt.Exactly(len(f.Params))
}

// Inputs returns the variables that have values when the clause starts.
func (f *Func) Inputs() []*Var {
	if f.Self != nil {
		return slices.Concat(f.Params, f.Captured, []*Var{f.Self})
	}
	return slices.Concat(f.Params, f.Captured)
}

// Closure makes a procedure, from the [Closed] stage.
type Closure struct {
	Lambda   *Lambda
	Captured []Expr
	// In, if not nil, is a spent closure that becomes this one. It already holds the values, so Captured is empty.
	In Expr
}

func (e *Closure) children(f visitor) {
	operands(e.Captured, f)
	if e.In != nil {
		f(&e.In, false)
	}
}

func (e *Closure) copy() Expr { return &Closure{e.Lambda, slices.Clone(e.Captured), e.In} }
