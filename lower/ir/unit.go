package ir

import (
	"github.com/scheme2go/scheme2go/rt"
	"github.com/scheme2go/scheme2go/rt/namespace"
)

// A Slot is a variable of a module or of the top level.
type Slot struct {
	namespace.Global
	Kind SlotKind
	Unit *Unit
	Doc  string // the comment above its definition

	Assigned  bool          // it may change after its first definition
	Early     bool          // it may be used before its definition
	Repeated  bool          // a continuation may run its definition again
	Known     Expr          // if not Assigned, perhaps its value: a Const, Builtin, SlotRef or Lambda
	Role      rt.Role       // if not Assigned, the kind of struct procedure that it holds
	Unguarded bool          // if not Assigned, it holds a struct type with no guard, or the constructor of one
	Initial   Expr          // its value before any definition; nil for unbound
	Index     int           // of a syntax literal
	Presumed  *rt.Primitive // for a Linked slot, the primitive that it probably holds

	Location *rt.Location // of a Linked slot, in code that is about to be interpreted
	Lenient  bool         // assigning it while it is undefined defines it
}

// A SlotKind says where a slot lives.
type SlotKind uint8

// The kinds of slot.
const (
	Field   SlotKind = iota // in the instance of its Unit
	Linked                  // in a namespace; the instance holds its location
	Literal                 // a syntax literal, which the instance gets from its linker
)

// A Unit is the code of one module, or of a script.
type Unit struct {
	Name    *rt.Symbol // nil for a script
	File    string
	BuiltIn bool
	Large   bool // Go will be slow to compile it, so code is copied only where that clearly pays
	Slots   []*Slot
	Forms   []*Form

	Imports []*Unit // those that run before it, in order

	// Entry runs the forms. An open script has none: each form has its own.
	Entry   *Lambda
	Lambdas []*Lambda // all of them, entries included
	Uses    []*Unit   // the units whose instances it needs
}

// A Form is one top-level form.
type Form struct {
	Body Expr
	At   Pos
	Runs []*Unit // in a closed script, the modules that must have run first
	// Source and Piece say which piece of an open script it is.
	Source, Piece int
	// Links lists the modules' variables and the syntax literals that such a piece uses.
	Links []*Slot
}

// A Program is all the units that one binary needs.
type Program struct {
	Units []*Unit // each after those that it uses
	Main  *Unit
	Needs rt.Needs
	// Required is what it needs whatever it can reach.
	Required rt.Needs
	// Interpreted says that it is one form on its way to the interpreter.
	Interpreted bool
	// Primitives lists those that the finished program uses.
	Primitives []*rt.Primitive
	// Owners has the procedure that each place was written in, for traces.
	Owners map[Pos]string
	// Working is the form or procedure that a pass has reached, for the report of a bug.
	Working Pos
}

// Has reports whether the program has any of those needs.
func (p *Program) Has(needs rt.Needs) bool { return p.Needs&needs != 0 }

// Open reports whether the program has namespaces at run time.
func (p *Program) Open() bool { return p.Has(rt.NeedsEval) }

// EachForm calls f on every top-level form.
func (p *Program) EachForm(f func(*Form)) {
	for _, unit := range p.Units {
		for _, form := range unit.Forms {
			p.Working = form.At
			f(form)
		}
	}
}

// EachFunc calls f on every clause, from the [Gathered] stage.
func (p *Program) EachFunc(f func(*Func)) {
	for _, unit := range p.Units {
		for _, l := range unit.Lambdas {
			for _, clause := range l.Clauses {
				p.Working = l.At
				f(clause)
			}
		}
	}
}

// EachRoot calls f on each form or procedure that is inside no other.
func (p *Program) EachRoot(f func(Expr)) {
	for _, unit := range p.Units {
		for _, root := range unit.Roots() {
			if l, ok := root.(*Lambda); ok {
				p.Working = l.At
			}
			f(root)
		}
	}
}

// Roots returns the procedures that are inside no other or, if they have not been listed, the forms.
func (u *Unit) Roots() (roots []Expr) {
	if u.Lambdas == nil {
		for _, form := range u.Forms {
			roots = append(roots, form.Body)
		}
	}
	inner := map[Expr]bool{}
	for _, l := range u.Lambdas {
		for _, clause := range l.Clauses {
			WalkOwn(clause.Body, func(e Expr, _ bool) {
				if _, ok := e.(*Lambda); ok {
					inner[e] = true
				}
			})
		}
	}
	for _, l := range u.Lambdas {
		if !inner[l] {
			roots = append(roots, l)
		}
	}
	return roots
}
