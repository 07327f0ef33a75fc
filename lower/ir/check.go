package ir

import (
	"fmt"
	"slices"
)

// A Stage is a set of invariants. Each has those of the stages before it.
type Stage uint8

// The stages.
const (
	// Converted: every variable and block is used in its scope, and bound
	// once; a jump is in tail position in its loop, unless it escapes; jumps and
	// known calls have the right number of arguments; types agree.
	Converted Stage = iota
	Ordered         // no Letrec is left
	Boxed           // no procedure uses an assigned variable of another
	Gathered        // a compiled program's procedures are listed by unit, and its forms are in them
	Flat            // every procedure lists what it captures
	Normal          // in a compiled program, every operand is a Go expression
	Closed          // no procedure is inside another: there is no Lambda or Fix in any body
	Live            // every assumption has a point, and so has every call that may save a frame
	Finished        // every clause with a point has its general version
)

// Check panics unless the program keeps the invariants of the stage.
func Check(p *Program, stage Stage) {
	c := &checker{program: p, stage: stage, owners: map[*Var]*Lambda{}, inScope: map[*Var]bool{}, blocks: map[*Block]*Lambda{}}
	p.EachRoot(func(e Expr) {
		if l, ok := e.(*Lambda); ok {
			c.lambda(l)
			return
		}
		c.require(stage < Gathered, "a form is outside any procedure")
		c.visit(e, position{})
	})
}

type checker struct {
	program *Program
	stage   Stage
	owners  map[*Var]*Lambda // of every variable that has been bound
	inScope map[*Var]bool
	blocks  map[*Block]*Lambda // those in scope, with the procedure that they are in
	in      *Lambda
	points  int // in the clause
	general bool
}

// A position says what an expression is in tail position of.
type position struct {
	clause bool
	blocks []*Block
}

func (c *checker) require(holds bool, problem string, args ...any) {
	if !holds {
		panic("ir: " + fmt.Sprintf(problem, args...))
	}
}

func (c *checker) bind(vars ...*Var) {
	for _, v := range vars {
		_, bound := c.owners[v]
		c.require(!bound, "%s is bound twice", v.Name)
		c.require(!c.general || v.Type != Int && v.Type != Float, "%s is a Go number in a general version", v.Name)
		c.owners[v], c.inScope[v] = c.in, true
	}
}

func (c *checker) unbind(vars ...*Var) {
	for _, v := range vars {
		delete(c.inScope, v)
	}
}

func (c *checker) use(v *Var) {
	c.require(c.inScope[v], "%s is used outside its scope", v.Name)
	if c.owners[v] == c.in {
		return
	}
	c.require(c.stage < Boxed || !v.Assigned, "%s is assigned and captured", v.Name)
	c.require(c.stage < Flat || v == c.in.Self || v.Lambda != nil && v.Lambda.Lifted || slices.Contains(c.in.Free, v),
		"%s is captured and not listed", v.Name)
}

func (c *checker) lambda(l *Lambda) {
	c.require(c.stage < Gathered || c.program.Interpreted || l.Unit != nil, "%s is in no unit", l.Name)
	outer := c.in
	c.in = l
	for _, f := range l.Clauses {
		c.require(f.Lambda == l, "a clause of %s belongs to another", l.Name)
		c.points = 0
		c.bind(f.Inputs()...)
		c.visit(f.Body, position{clause: true})
		c.require(c.stage < Finished || (c.points > 0) == (f.General != nil), "%s has points without a general version, or the reverse", l.Name)
		if f.General != nil {
			fast := c.points
			c.points, c.general = 0, true
			c.visit(f.General, position{clause: true})
			c.require(c.points == fast, "the versions of %s differ in their points", l.Name)
			c.general = false
		}
		c.unbind(f.Inputs()...)
	}
	c.in = outer
}

func (c *checker) visit(e Expr, at position) {
	c.node(e, at)
	switch e := e.(type) {
	case *Lambda:
		c.lambda(e)
		return
	case *Let:
		c.visit(e.Init, position{})
		c.bind(e.Vars...)
		c.visit(e.Body, at)
		c.unbind(e.Vars...)
		return
	case *Loop:
		at.blocks = slices.Concat(at.blocks, e.Blocks)
		for _, block := range e.Blocks {
			c.blocks[block] = c.in
			defer delete(c.blocks, block)
		}
	}
	Binders(e, func(v *Var) { c.bind(v) })
	Children(e, func(child *Expr, tail bool) {
		if tail {
			c.visit(*child, at)
			return
		}
		if _, isIf := e.(*If); c.stage >= Normal && !c.program.Interpreted {
			c.require(NestsWhole(*child, isIf, Nests), "a %T is an operand of a %T", *child, e)
		}
		c.visit(*child, position{})
	})
	Binders(e, func(v *Var) { c.unbind(v) })
}

// node checks what concerns e alone.
func (c *checker) node(e Expr, at position) {
	c.point(e, at)
	switch e := e.(type) {
	case *Local:
		c.use(e.Var)
	case *SetLocal:
		c.require(e.Var.Assigned, "%s is assigned and not marked", e.Var.Name)
		c.use(e.Var)
	case *Letrec:
		c.require(c.stage < Ordered, "a letrec is left")
	case *Lambda, *Fix:
		c.require(c.stage < Closed, "a procedure is inside another")
	case *Closure:
		c.require(c.stage >= Closed, "a closure is explicit too soon")
		for _, f := range e.Lambda.Clauses {
			c.require(e.In != nil || len(f.Captured) == len(e.Captured), "a closure of %s has the wrong size", e.Lambda.Name)
		}
	case *Let:
		if len(e.Vars) == 1 {
			c.gives(e.Init, e.Vars[0].Type)
		}
	case *Jump:
		owner, inScope := c.blocks[e.Block]
		c.require(inScope && owner == c.in && (e.Block.Escape || slices.Contains(at.blocks, e.Block)), "%s is out of reach of a jump", e.Block.Name)
		c.require(len(e.Args) == len(e.Block.Params) || e.Block.InPlace && len(e.Args) == 0, "a jump to %s has the wrong arguments", e.Block.Name)
		for i, arg := range e.Args {
			c.gives(arg, e.Block.Params[i].Type)
		}
	case *Call:
		c.require(e.Target == nil || len(e.Args) == len(e.Target.Params), "a known call has the wrong arguments")
	case *Prim:
		c.require(e.Arity().Accepts(len(e.Args)), "%s has the wrong arguments", e.Name)
	case *Arith:
		c.require(!c.general || e.Operands != Int, "%s is on integers in a general version", e.Name)
		for _, arg := range e.Args {
			c.gives(arg, e.Operands)
		}
	}
}

func (c *checker) gives(e Expr, wanted Type) {
	if wanted == Any || wanted == Bool {
		return
	}
	EachTail(&e, func(place *Expr) {
		_, leaves := (*place).(*Jump)
		c.require(leaves || TypeOf(*place) == wanted, "%v stands where %v is wanted", TypeOf(*place), wanted)
	})
}

func (c *checker) point(e Expr, at position) {
	point := PointOf(e)
	if c.stage < Live || point == nil {
		return
	}
	c.require((*point != nil) == NeedsPoint(e, at.clause), "a %T has a point that it does not need, or the reverse", e)
	if *point != nil {
		c.points++
		for _, v := range (*point).Live {
			c.use(v)
		}
	}
}

// NeedsPoint reports whether the general version may have to take over at e,
// which may be in tail position in its clause.
func NeedsPoint(e Expr, tail bool) bool {
	_, assumes := e.(*Assume)
	outcome := OutcomeOf(e)
	return assumes || outcome != nil && outcome.Effects&MayCapture != 0 && !tail && outcome.Exit == MayReturn
}
