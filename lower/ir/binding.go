package ir

import "slices"

// The nodes that bind variables or blocks, procedures apart.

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

func (e *Let) children(f visitor) {
	f(&e.Init, false)
	f(&e.Body, true)
}

func (e *Let) copy() Expr { return new(*e) }

// Sequence returns first, for effect, and then rest.
func Sequence(first, rest Expr) Expr { return &Let{Mode: Discard, Init: first, Body: rest} }

// Binding returns body with v bound to the value of init.
func Binding(v *Var, init, body Expr) Expr { return &Let{Vars: []*Var{v}, Init: init, Body: body} }

// Letrec is letrec-values as written. Its bindings have no Body.
type Letrec struct {
	Bindings []*Let
	Body     Expr
	Checked  bool // reading a variable before its initialisation is an error
}

func (e *Letrec) children(f visitor) {
	for _, binding := range e.Bindings {
		f(&binding.Init, false)
	}
	f(&e.Body, true)
}

func (e *Letrec) copy() Expr { return &Letrec{copies(e.Bindings), e.Body, e.Checked} }

// Fix binds variables that are never assigned to their Lambdas, which may
// refer to one another.
type Fix struct {
	Vars []*Var
	Body Expr
}

func (e *Fix) children(f visitor) {
	for _, v := range e.Vars {
		var lambda Expr = v.Lambda
		f(&lambda, false)
		if lambda != Expr(v.Lambda) {
			v.Lambda = lambda.(*Lambda)
		}
	}
	f(&e.Body, true)
}

func (e *Fix) copy() Expr { return new(*e) }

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
	// InPlace says that Params are bound outside the Loop, and that the Loop's
	// Body is a Jump with no arguments.
	InPlace bool
	// Escape says that it was a continuation, and that jumps to it may come from anywhere.
	Escape bool
}

func (e *Loop) children(f visitor) {
	f(&e.Body, true)
	for _, block := range e.Blocks {
		f(&block.Body, true)
	}
}

func (e *Loop) copy() Expr { return &Loop{copies(e.Blocks), e.Body} }

// Repeats reports whether e is a Loop that may go round, and not just the target of an escape.
func Repeats(e Expr) bool {
	loop, ok := e.(*Loop)
	return ok && !loop.Blocks[0].Escape
}

// Jump goes to a block.
type Jump struct {
	Block *Block
	Args  []Expr
}

func (e *Jump) children(f visitor) { operands(e.Args, f) }
func (e *Jump) copy() Expr         { return &Jump{e.Block, slices.Clone(e.Args)} }

// Changes reports whether the jump gives its ith parameter another value than it has.
func (e *Jump) Changes(i int) bool {
	local, ok := e.Args[i].(*Local)
	return !ok || local.Var != e.Block.Params[i]
}
