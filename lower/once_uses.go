package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/ir"
)

// many stands for more than one use, or for one that might keep the value.
const many = 2

// uses returns the most uses of v on any path through body, up to many.
func (l *linearity) uses(v *ir.Var, body ir.Expr) int {
	c := &useCounter{linearity: l, variable: v, after: map[*ir.Block]int{}}
	for {
		c.grew = false
		if n := c.count(body); !c.grew {
			return n
		}
	}
}

type useCounter struct {
	*linearity
	variable *ir.Var
	after    map[*ir.Block]int // uses from the start of each block in the variable's scope
	grew     bool
}

func (c *useCounter) count(e ir.Expr) int {
	if c.results[e] != nil && c.carries(e) && c.isHandedOver(e) {
		return 1
	}
	switch e := e.(type) {
	case *ir.Local:
		if e.Var == c.variable {
			return many
		}
		return 0
	case *ir.Lambda:
		if !e.Lifted && slices.Contains(e.Free, c.variable) {
			return many
		}
		return 0
	case *ir.If:
		if testedForProcedure(e) == c.variable {
			return c.count(e.Then)
		}
		return min(many, c.count(e.Test)+max(c.count(e.Then), c.count(e.Else)))
	case *ir.Loop:
		for _, block := range e.Blocks {
			if n := c.count(block.Body); n > c.after[block] {
				c.after[block], c.grew = n, true
			}
		}
		return c.count(e.Body)
	}
	total := c.implicitUses(e)
	ir.Children(e, func(child *ir.Expr, tail bool) {
		if n := c.count(*child); n > 0 && tail && c.mayRepeatBody(e) {
			total = many
		} else {
			total += n
		}
	})
	return min(many, total)
}

// carries reports whether one call of operand is at most one use of the variable.
func (c *useCounter) carries(operand ir.Expr) bool {
	if l, ok := operand.(*ir.Lambda); ok {
		return !l.Lifted && slices.Contains(l.Free, c.variable) &&
			!slices.ContainsFunc(l.Clauses, func(f *ir.Func) bool { return !c.isLinear(c.variable, &f.Body) })
	}
	return isVariable(operand, c.variable)
}

// implicitUses counts those in the lifted procedure or the block that e goes to.
func (c *useCounter) implicitUses(e ir.Expr) int {
	switch e := e.(type) {
	case *ir.Jump:
		if len(e.Args) == 0 || !slices.Contains(e.Block.Params, c.variable) {
			return c.after[e.Block]
		}
	case *ir.Call:
		if f := e.Target; f != nil && f.Lambda.Lifted && slices.Contains(f.Lambda.Free, c.variable) {
			if c.isLinear(c.variable, &f.Body) {
				return 1
			}
			return many
		}
	}
	return 0
}

// mayRepeatBody reports whether e is a Let whose continuation may be captured.
func (c *useCounter) mayRepeatBody(e ir.Expr) bool {
	let, ok := e.(*ir.Let)
	return ok && mayCapture(let.Init)
}
