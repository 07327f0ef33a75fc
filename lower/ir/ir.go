// Package ir defines the tree that the lowering passes work on, and that both
// the interpreter and the Go generator take. It is not for users.
//
// Every variable is a [Var] or a [Slot], compared by identity; names matter
// only when something is printed.
package ir

import (
	"strings"

	"github.com/scheme2go/scheme2go/expander/syntax"
	"github.com/scheme2go/scheme2go/rt"
)

// A Pos is a place in the source, or nil.
type Pos = *syntax.Location

// IsBuiltIn reports whether a place is in a built-in library.
func IsBuiltIn(at Pos) bool { return at != nil && strings.HasPrefix(at.File(), "collects/") }

// An Expr is an expression.
type Expr interface{ isExpr() }

// A Var is a local variable.
type Var struct {
	Name     string
	Assigned bool
	Type     Type
	Lambda   *Lambda // what a Fix binds it to
	Refs     int     // as of the last census
}

// A Type is how a variable is held in Go.
type Type uint8

// The types.
const (
	Any  Type = iota // rt.Value
	Bool             // bool
	// Variables of the last two are bound to void, which stands for their zero value.
	Builder // rt.ListBuilder
	Cells   // rt.Cells
)

// Const is a constant.
type Const struct{ Value rt.Value }

// Builtin is the value of a primitive.
type Builtin struct{ *rt.Primitive }

// Local reads a variable.
type Local struct{ *Var }

// SlotRef reads a slot.
type SlotRef struct {
	*Slot
	At Pos
}

// SetLocal assigns a variable.
type SetLocal struct {
	Var   *Var
	Value Expr
}

// SetSlot assigns or defines a slot.
type SetSlot struct {
	Slot   *Slot
	Value  Expr
	Define bool
	At     Pos
}

// If is a conditional.
type If struct{ Test, Then, Else Expr }

// Let evaluates Init and then Body.
type Let struct {
	Mode LetMode
	Vars []*Var
	Init Expr
	Body Expr
	At   Pos
}

// A LetMode says what becomes of the values of a Let's Init.
type LetMode uint8

// The modes.
const (
	Bind    LetMode = iota // one for each variable
	Discard                // any number, and there are no variables
	Pack                   // any number, in one variable, for %unpack
)

// Letrec is letrec-values as written. Its bindings have no Body.
type Letrec struct {
	Bindings []*Let
	Body     Expr
}

// Fix binds variables that are never assigned to their Lambdas, which may
// refer to one another.
type Fix struct {
	Vars []*Var
	Body Expr
}

// Lambda makes a procedure.
type Lambda struct {
	Name    string
	Clauses []*Func
	At      Pos

	Free []*Var // what it captures or, if Lifted, is passed
	// Lifted says that it needs no closure to run: it is a module's procedure,
	// or every use of it is a call.
	Lifted bool
	Self   *Var  // the variable that it knows itself by, if it is not Lifted
	Slot   *Slot // the slot that it defines, if it is a module's procedure

	// Once says that each of its closures is called at most once, and is used in
	// no other way, so that the call may recycle it.
	Once bool

	Synthetic bool // the program did not write it
	Unit      *Unit
	Instance  bool // it needs its module's instance
}

// A Func is one clause of a Lambda.
type Func struct {
	Lambda *Lambda
	Params []*Var
	Rest   bool // the last parameter takes a list
	Body   Expr

	Effects  Effects
	Recurses bool // it must check the depth
	Bounced  bool // some tail call reaches it through the trampoline

	// Fixnums has the variables that the clause's fast version holds as Go integers.
	Fixnums map[*Var]bool
	// Arrivals gives, for those that are parameters or free, the variable that
	// gets the value instead. The body tests that, and then binds them.
	Arrivals map[*Var]*Var
}

// Effects is the set of signals that a call may return.
type Effects uint8

// The effects.
const (
	MayTail Effects = 1 << iota
	MayValues
	MayUnwind
)

// Call calls a procedure. If Target is set, it is the clause that runs, and
// Args match its parameters.
type Call struct {
	Operator Expr
	Args     []Expr
	At       Pos

	Target  *Func
	Bounce  bool    // a tail call of Target that must use the trampoline
	Effects Effects // of the call, before any trampoline
}

// Prim calls a primitive with a number of arguments that it takes.
type Prim struct {
	*rt.Primitive
	Args []Expr
	At   Pos
	// Guard, if set, is the variable that was really called. The primitive
	// applies only while the variable holds it.
	Guard *Slot
	// Float says that it is arithmetic whose operands are all Go floats.
	Float bool
	// Fixnum says that the fast version of its clause does it on Go integers.
	Fixnum  bool
	Effects Effects
}

// Op is an operation that has no Scheme name.
type Op struct {
	Kind OpKind
	Args []Expr
	At   Pos
}

// An OpKind names an Op.
type OpKind uint8

// The operations.
const (
	NewCell    OpKind = iota // value
	GetCell                  // cell
	SetCell                  // cell, value
	Construct                // constructor, fields
	Recognize                // predicate, value
	Access                   // accessor, value
	Mutate                   // mutator, value, content
	Holds                    // slot, primitive
	OneOf                    // value, constants that eq? compares
	Flonums                  // variables: whether all hold flonums
	AddItem                  // builder, value
	EndList                  // builder, tail
	PooledCons               // cells, car, cdr
	Expect                   // builder or cells, list: it will probably make as many pairs as that has
	Fits                     // value, bits: whether it is a fixnum whose magnitude is within that many
	Assume                   // tests: unless all hold, the general version of the clause takes over
)

// Loop evaluates Body, which may jump to the blocks from its tail positions,
// as they may.
type Loop struct {
	Blocks []*Block
	Body   Expr
}

// A Block is a local procedure that has become a label.
type Block struct {
	Name   string
	Params []*Var
	Body   Expr
	// InPlace says that Params are those of the enclosing Func, and that the
	// Loop's Body is a Jump with no arguments.
	InPlace bool
	// Escape says that it was a continuation, and that jumps to it may come from anywhere.
	Escape bool
}

// Jump goes to a block.
type Jump struct {
	Block *Block
	Args  []Expr
}

func (*Const) isExpr()    {}
func (*Builtin) isExpr()  {}
func (*Local) isExpr()    {}
func (*SlotRef) isExpr()  {}
func (*SetLocal) isExpr() {}
func (*SetSlot) isExpr()  {}
func (*If) isExpr()       {}
func (*Let) isExpr()      {}
func (*Letrec) isExpr()   {}
func (*Fix) isExpr()      {}
func (*Lambda) isExpr()   {}
func (*Call) isExpr()     {}
func (*Prim) isExpr()     {}
func (*Op) isExpr()       {}
func (*Loop) isExpr()     {}
func (*Jump) isExpr()     {}

// Accepts reports whether the clause takes n arguments.
func (f *Func) Accepts(n int) bool { return f.Arity().Accepts(n) }

// Arity returns the argument counts that the clause takes.
func (f *Func) Arity() rt.Arity {
	if f.Rest {
		return rt.AtLeast(len(f.Params) - 1)
	}
	return rt.Exactly(len(f.Params))
}

// Clause returns the clause that a call with n arguments runs, or nil.
func (l *Lambda) Clause(n int) *Func {
	for _, f := range l.Clauses {
		if f.Accepts(n) {
			return f
		}
	}
	return nil
}

// NewLambda returns a procedure of one clause.
func NewLambda(name string, at Pos, params []*Var, body Expr) *Lambda {
	l := &Lambda{Name: name, At: at}
	l.Clauses = []*Func{{Lambda: l, Params: params, Body: body}}
	return l
}

// Sequence returns first, for effect, and then rest.
func Sequence(first, rest Expr) Expr { return &Let{Mode: Discard, Init: first, Body: rest} }

// Binding returns body with v bound to the value of init.
func Binding(v *Var, init, body Expr) Expr { return &Let{Vars: []*Var{v}, Init: init, Body: body} }

// Void returns the constant void.
func Void() Expr { return &Const{rt.Void} }

// IsStatement reports whether the operation has no value in Go.
func (e *Op) IsStatement() bool {
	return e.Kind == SetCell || e.Kind == Mutate || e.Kind == AddItem || e.Kind == Expect || e.Kind == Assume
}
