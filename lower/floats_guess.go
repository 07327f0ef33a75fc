package lower

import (
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// guessFloats is a flow analysis that spreads from flonum constants and from
// primitives such as sqrt, and treats all of the heap as one place. Nothing
// relies on its being right.
func guessFloats(p *ir.Program) *floatGuess {
	g := &floatGuess{vars: map[*ir.Var]likelihood{}, slots: map[*ir.Slot]likelihood{}, results: map[*ir.Func]likelihood{}, grew: true}
	const maxRounds = 12
	for round := 0; g.grew && round < maxRounds; round++ {
		g.grew = false
		p.EachFunc(func(f *ir.Func) {
			if l := f.Lambda; !l.Lifted {
				for _, param := range f.Params {
					raise(g, g.vars, param, g.heap)
				}
				g.store(g.results[f])
			}
			raise(g, g.results, f, g.flow(f.Body))
		})
	}
	return g
}

type likelihood uint8

const (
	unlikely likelihood = iota
	possible            // it comes from the heap, where some flonum has gone
	likely
)

type floatGuess struct {
	vars    map[*ir.Var]likelihood
	slots   map[*ir.Slot]likelihood
	results map[*ir.Func]likelihood
	heap    likelihood
	grew    bool
}

func raise[Key comparable](g *floatGuess, places map[Key]likelihood, key Key, l likelihood) {
	if l > places[key] {
		places[key], g.grew = l, true
	}
}

func (g *floatGuess) store(l likelihood) {
	if l > unlikely && g.heap == unlikely {
		g.heap, g.grew = possible, true
	}
}

// flow spreads the guesses through e, and returns that of its value.
func (g *floatGuess) flow(e ir.Expr) likelihood {
	switch e := e.(type) {
	case *ir.Lambda:
		return unlikely
	case *ir.Const:
		if e.Value.IsFlonum() {
			return likely
		}
		return unlikely
	case *ir.Local:
		return g.vars[e.Var]
	case *ir.SlotRef:
		return g.slots[e.Slot]
	case *ir.If:
		g.flow(e.Test)
		return max(g.flow(e.Then), g.flow(e.Else))
	case *ir.Let:
		g.bind(e.Vars, g.flow(e.Init))
		return g.flow(e.Body)
	}
	var operands []likelihood
	most, result := unlikely, unlikely
	ir.Children(e, func(child *ir.Expr, tail bool) {
		if l := g.flow(*child); tail {
			result = max(result, l)
		} else {
			operands, most = append(operands, l), max(most, l)
		}
	})
	switch e := e.(type) {
	case *ir.SetLocal:
		raise(g, g.vars, e.Var, most)
	case *ir.SetSlot:
		raise(g, g.slots, e.Slot, most)
	case *ir.Jump:
		g.pass(e.Block.Params, operands)
	case *ir.Closure:
		for _, f := range e.Lambda.Clauses {
			g.pass(f.Captured, operands)
		}
	case *ir.Call:
		if e.Target != nil {
			g.pass(e.Target.Params, operands[1:])
			return g.results[e.Target]
		}
		g.store(most)
		return g.heap
	case *ir.Op:
		g.store(most)
		if e.Kind == ir.Access || e.Kind == ir.GetCell {
			return g.heap
		}
	case *ir.Prim:
		return g.primitive(e, most)
	}
	return result
}

func (g *floatGuess) pass(params []*ir.Var, operands []likelihood) {
	for i, l := range operands {
		raise(g, g.vars, params[i], l)
	}
}

func (g *floatGuess) bind(vars []*ir.Var, l likelihood) {
	if len(vars) > 1 {
		l = g.heap
	}
	for _, v := range vars {
		raise(g, g.vars, v, l)
	}
}

func (g *floatGuess) primitive(e *ir.Prim, operands likelihood) likelihood {
	hint := rt.FlonumUnlikely
	if e.Operation != nil {
		hint = e.Operation.Flonum
	}
	switch {
	case e.Result == rt.ResultFloat || hint == rt.FlonumLikely:
		return likely
	case hint == rt.FlonumKept:
		return operands
	case e.Accessor:
		return g.heap
	case e.Holds || e.Reach == rt.ReachStores:
		g.store(operands)
	}
	return unlikely
}
