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

	Assigned bool          // it may change after its first definition
	Early    bool          // it may be used before its definition
	Known    Expr          // if not Assigned, perhaps its value: a Const, Builtin, SlotRef or Lambda
	Role     rt.Role       // if not Assigned, the kind of struct procedure that it holds
	Initial  Expr          // its value before any definition; nil for unbound
	Index    int           // of a syntax literal
	Presumed *rt.Primitive // for a Linked slot, the primitive that it probably holds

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
}

// A Program is all the units that one binary needs.
type Program struct {
	Units []*Unit // each after those that it uses
	Main  *Unit
	Needs rt.Needs
	// Primitives lists those that the finished program uses.
	Primitives []*rt.Primitive
	// Owners has the procedure that each place was written in, for traces.
	Owners map[Pos]string
	// Working is the form or procedure that a pass has reached, for the report of a bug.
	Working Pos
}

// Open reports whether the program has namespaces at run time.
func (p *Program) Open() bool { return p.Needs&rt.NeedsEval != 0 }

var primitives = map[string]*rt.Primitive{}

// Register makes primitives known by name. It must be called before any lowering.
func Register(table []rt.Primitive) {
	for i := range table {
		p := &table[i]
		primitives[p.Name] = p
		for _, alias := range p.Aliases {
			primitives[alias] = p
		}
	}
}

// Primitive returns the primitive of that name, or nil.
func Primitive(name string) *rt.Primitive { return primitives[name] }

// Reference returns what a use of the primitive's name evaluates.
func Reference(p *rt.Primitive) Expr {
	if p.Reader {
		return &Prim{Primitive: p}
	}
	return &Builtin{Primitive: p}
}

// Apply returns a call of the primitive of that name.
func Apply(name string, at Pos, args ...Expr) *Prim {
	return &Prim{Primitive: primitives[name], Args: args, At: at}
}
