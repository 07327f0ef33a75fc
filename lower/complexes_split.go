package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/internal/prim"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// A splitter makes the second version of a loop out of a copy of its body.
type splitter struct {
	*complexLoop
	second *ir.Block
	parts  map[*ir.Var]parts
	steps  []*ir.Let // that must come before the expression being rewritten
}

// parts are the variables that stand for one complex number.
type parts struct{ re, im *ir.Var }

func (p parts) uses() []ir.Expr { return []ir.Expr{ir.Use(p.re), ir.Use(p.im)} }

func newParts(stem string) parts {
	return parts{&ir.Var{Name: stem + "-real"}, &ir.Var{Name: stem + "-imag"}}
}

// adopt carries the analysis over to the variables of the copy, and gives the second version its parameters.
func (s *splitter) adopt(own ir.Renaming) {
	for v, twin := range own {
		if isComplex, isInside := s.inside[v]; isInside {
			s.inside[twin] = isComplex
		}
	}
	whole := s.second.Params
	s.second.Params = nil
	for i, v := range slices.Concat(whole, own.All(s.fixed)) {
		if i < len(whole) && !s.inside[v] {
			s.second.Params = append(s.second.Params, v)
			continue
		}
		s.parts[v] = newParts(v.Name)
		s.second.Params = append(s.second.Params, s.parts[v].re, s.parts[v].im)
	}
}

func (s *splitter) rewrite(place *ir.Expr, _ bool) {
	outer := s.steps
	s.steps = nil
	e := *place
	switch part, jump := primCall(e, prim.RealPart, prim.ImagPart), jumpTo(s.block, e); {
	case s.isComplex(e):
		e = ir.Apply(prim.MakeRectangular, nil, s.split(e).uses()...)
	case part != nil && s.isComplex(part.Args[0]) && part.Primitive == prim.RealPart:
		e = ir.Use(s.split(part.Args[0]).re)
	case part != nil && s.isComplex(part.Args[0]):
		e = ir.Use(s.split(part.Args[0]).im)
	case primCall(e, prim.Magnitude) != nil && s.isComplex(e.(*ir.Prim).Args[0]):
		e = ir.Apply(prim.InexactMagnitude, nil, s.split(e.(*ir.Prim).Args[0]).uses()...)
	case s.inside[soleVariable(e)]:
		let := e.(*ir.Let)
		s.parts[let.Vars[0]] = s.split(let.Init)
		e = let.Body
		s.rewrite(&e, false)
	case jump != nil:
		e = s.repeat(jump)
	default:
		ir.Children(e, s.rewrite)
	}
	for _, step := range slices.Backward(s.steps) {
		step.Body, e = e, step
	}
	*place, s.steps = e, outer
}

func (s *splitter) repeat(jump *ir.Jump) ir.Expr {
	again := &ir.Jump{Block: s.second}
	for i, arg := range jump.Args {
		if s.inside[s.block.Params[i]] {
			again.Args = append(again.Args, s.split(arg).uses()...)
		} else {
			s.rewrite(&arg, false)
			again.Args = append(again.Args, arg)
		}
	}
	again.Args = append(again.Args, ir.Uses(s.second.Params[len(again.Args):])...)
	return again
}

// split adds the steps that compute e. They can neither fail nor have an effect, so their order is free.
func (s *splitter) split(e ir.Expr) parts {
	step, ok := e.(*ir.Prim)
	if !ok {
		return s.parts[e.(*ir.Local).Var]
	}
	apply := func(p *rt.Primitive, a, b ir.Expr) ir.Expr { return ir.Apply(p, step.At, a, b) }
	times := func(a, b *ir.Var) ir.Expr { return apply(prim.Multiply, ir.Use(a), ir.Use(b)) }
	a := s.split(step.Args[0])
	for _, arg := range step.Args[1:] {
		b := s.split(arg)
		re, im := apply(step.Primitive, ir.Use(a.re), ir.Use(b.re)), apply(step.Primitive, ir.Use(a.im), ir.Use(b.im))
		if step.Primitive == prim.Multiply {
			re, im = apply(prim.Subtract, re, im), apply(prim.Add, times(a.re, b.im), times(a.im, b.re))
		}
		a = newParts("value")
		s.steps = append(s.steps, &ir.Let{Vars: []*ir.Var{a.re}, Init: re}, &ir.Let{Vars: []*ir.Var{a.im}, Init: im})
	}
	return a
}
