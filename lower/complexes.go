package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/internal/prim"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// maxSplitLoop bounds the loop that is copied, in IR nodes.
const maxSplitLoop = 300

// splitComplexes gives a loop that computes a complex number a second version, which
// keeps the two parts in variables. It goes there once all its operands are inexact.
//
//	(jump next (+ (* z z) c))    in that version is    (jump next (+ (- (* x x) (* y y)) p) (+ ...))
//
// Sound since a sum, difference or product of complex numbers whose parts are flonums
// is another, by these formulas. No program can tell that the number was not made: it is
// always a new result, and only goes to primitives that look at its content, or out of the loop.
func splitComplexes(p *ir.Program) {
	p.EachFunc(func(f *ir.Func) {
		ir.EachOwnPlace(&f.Body, func(place *ir.Expr) {
			if loop, ok := (*place).(*ir.Loop); ok && len(loop.Blocks) == 1 && maySplit(loop.Blocks[0]) {
				*place = splitLoop(loop)
			}
		})
	})
}

func maySplit(block *ir.Block) bool {
	return !block.Escape && ir.Size(block.Body, maxSplitLoop) < maxSplitLoop && ir.Contains(block.Body, takesApart) && !ir.Contains(block.Body, isLambda)
}

func takesApart(e ir.Expr) bool {
	return primCall(e, prim.RealPart, prim.ImagPart, prim.Magnitude) != nil
}

// A complexLoop is what is taken for complex in one block.
type complexLoop struct {
	block   *ir.Block
	jumps   []*ir.Jump
	varying []*ir.Var        // the parameters that it computes
	fixed   []*ir.Var        // the other operands of that, which no round changes
	inside  map[*ir.Var]bool // the variables that a round binds, and whether to a complex number
}

// analyzeComplexes returns nil unless the block can be split.
func analyzeComplexes(block *ir.Block) *complexLoop {
	c := &complexLoop{block: block, jumps: jumpsTo(block)}
	for i, param := range block.Params {
		if !param.Assigned && c.changes(i) && c.isTakenApart(i) {
			c.varying = append(c.varying, param)
		}
	}
	for len(c.varying) > 0 {
		c.classify()
		count := len(c.varying)
		c.varying = slices.DeleteFunc(slices.Clone(c.varying), func(v *ir.Var) bool {
			i := slices.Index(block.Params, v)
			return slices.ContainsFunc(c.jumps, func(jump *ir.Jump) bool { return !c.isComplex(jump.Args[i]) || c.isParameter(jump.Args[i]) })
		})
		if len(c.varying) < count {
			continue
		}
		if c.isKept(block.Body, true) {
			break
		}
		return c
	}
	return nil
}

// isTakenApart reports whether the block asks for a part of its ith parameter, or of its next value.
func (c *complexLoop) isTakenApart(i int) bool {
	return ir.Contains(c.block.Body, func(e ir.Expr) bool {
		if !takesApart(e) {
			return false
		}
		whole, ok := e.(*ir.Prim).Args[0].(*ir.Local)
		return ok && (whole.Var == c.block.Params[i] || slices.ContainsFunc(c.jumps, func(jump *ir.Jump) bool { return isVariable(jump.Args[i], whole.Var) }))
	})
}

func (c *complexLoop) changes(i int) bool {
	return slices.ContainsFunc(c.jumps, func(jump *ir.Jump) bool { return jump.Changes(i) })
}

func (c *complexLoop) isParameter(e ir.Expr) bool {
	local, ok := e.(*ir.Local)
	return ok && slices.Contains(c.block.Params, local.Var)
}

// classify fills inside and fixed, given varying.
func (c *complexLoop) classify() {
	c.inside, c.fixed = map[*ir.Var]bool{}, nil
	for i, param := range c.block.Params {
		if c.changes(i) {
			c.inside[param] = slices.Contains(c.varying, param)
		}
	}
	ir.Walk(c.block.Body, func(e ir.Expr) { ir.Binders(e, func(v *ir.Var) { c.inside[v] = false }) })
	ir.Walk(c.block.Body, func(e ir.Expr) {
		if v := soleVariable(e); v != nil && !v.Assigned {
			c.inside[v] = !isLocal(e.(*ir.Let).Init) && c.isComplex(e.(*ir.Let).Init)
		} else if step, ok := e.(*ir.Prim); ok && c.isComplex(step) {
			for _, arg := range step.Args {
				if v := c.fixedVariable(arg); v != nil && !slices.Contains(c.fixed, v) {
					c.fixed = append(c.fixed, v)
				}
			}
		}
	})
}

func (c *complexLoop) fixedVariable(e ir.Expr) *ir.Var {
	if local, ok := e.(*ir.Local); ok && isPlainVariable(local.Var) {
		if _, isInside := c.inside[local.Var]; !isInside {
			return local.Var
		}
	}
	return nil
}

// isComplex reports whether e is a number that the second version keeps in parts.
func (c *complexLoop) isComplex(e ir.Expr) bool {
	if local, ok := e.(*ir.Local); ok {
		return c.inside[local.Var]
	}
	step := primCall(e, prim.Add, prim.Subtract, prim.Multiply)
	if step == nil || len(step.Args) < 2 {
		return false
	}
	varies := false
	for _, arg := range step.Args {
		if c.isComplex(arg) {
			varies = true
		} else if c.fixedVariable(arg) == nil {
			return false
		}
	}
	return varies
}

// isKept reports whether e uses a complex number in a way that could show its identity.
func (c *complexLoop) isKept(e ir.Expr, tail bool) (kept bool) {
	ir.Children(e, func(child *ir.Expr, inTail bool) {
		if local, ok := (*child).(*ir.Local); ok && c.inside[local.Var] {
			kept = kept || !c.onlyReads(e, child) && (!tail || !inTail)
		} else {
			kept = kept || c.isKept(*child, tail && inTail)
		}
	})
	return kept
}

func (c *complexLoop) onlyReads(e ir.Expr, operand *ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Prim:
		return c.isComplex(e) || e.Result == rt.ResultBool && e.Foldable || takesApart(e)
	case *ir.Jump:
		return e.Block == c.block && c.inside[e.Block.Params[placeIn(e.Args, operand)]]
	}
	return false
}

func splitLoop(loop *ir.Loop) ir.Expr {
	c := analyzeComplexes(loop.Blocks[0])
	if c == nil {
		return loop
	}
	s := &splitter{complexLoop: c, parts: map[*ir.Var]parts{}, second: &ir.Block{Name: c.block.Name + "-in-parts"}}
	own := ir.Renaming{}
	s.second.Params = own.Fresh(c.block.Params)
	body := own.Clone(c.block.Body)
	s.adopt(own)
	s.rewrite(&body, false)
	s.second.Body = body
	ir.EachTail(&c.block.Body, func(place *ir.Expr) {
		if jump := jumpTo(c.block, *place); jump != nil {
			*place = c.changeOver(jump, s.second)
		}
	})
	return &ir.Loop{Blocks: []*ir.Block{s.second}, Body: loop}
}

// changeOver returns a jump that goes to the second version if this round's operands allow.
func (c *complexLoop) changeOver(jump *ir.Jump, second *ir.Block) ir.Expr {
	var test ir.Expr = &ir.Const{Value: rt.True}
	for _, v := range slices.Concat(c.varying, c.fixed) {
		test = &ir.If{Test: ir.Apply(prim.IsInexactComplex, nil, ir.Use(v)), Then: test, Else: &ir.Const{Value: rt.False}}
	}
	over := &ir.Jump{Block: second}
	result := bindOperands(jump.Args, &ir.If{Test: test, Then: over, Else: jump})
	partsOf := func(e ir.Expr) []ir.Expr {
		return []ir.Expr{ir.Apply(prim.InexactRealPart, nil, e), ir.Apply(prim.InexactImagPart, nil, e)}
	}
	for i, arg := range jump.Args {
		if c.inside[c.block.Params[i]] {
			over.Args = append(over.Args, partsOf(arg)...)
		} else {
			over.Args = append(over.Args, arg)
		}
	}
	for _, v := range c.fixed {
		over.Args = append(over.Args, partsOf(ir.Use(v))...)
	}
	return result
}
