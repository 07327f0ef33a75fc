package lower

import (
	"math"
	"slices"

	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// speculateFloats gives arithmetic that probably works on flonums a second
// version, on Go floats, behind one test of all its operands. A wrong guess
// costs only that test.
//
// The guess is a flow analysis that spreads from flonum constants and from
// primitives such as sqrt, and treats all of the heap as one place.
func speculateFloats(p *ir.Program) {
	g := guessFloats(p)
	eachFunc(p, func(f *ir.Func) { g.rewrite(&f.Body, false) })
}

func guessFloats(p *ir.Program) *floatGuess {
	g := &floatGuess{vars: map[*ir.Var]likelihood{}, slots: map[*ir.Slot]likelihood{}, results: map[*ir.Func]likelihood{}, grew: true}
	const maxRounds = 12
	for round := 0; g.grew && round < maxRounds; round++ {
		g.grew = false
		eachFunc(p, func(f *ir.Func) {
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

var (
	floatSources = []string{"sqrt", "exact->inexact", "sin", "cos", "tan", "asin", "acos", "atan", "exp", "log"}
	floatKeepers = []string{"+", "-", "*", "/", "abs", "min", "max", "expt", "round", "floor", "ceiling", "truncate"}
	heapStores   = []string{"cons", "list", "vector", "make-vector", "vector-set!", "vector-fill!", "set-car!", "set-cdr!", "box", "set-box!", "values"}
	heapLoads    = []string{"car", "cdr", "cadr", "caddr", "caar", "cdar", "cadddr", "vector-ref", "list-ref", "unbox"}
)

// flow spreads the guesses through e, and returns that of its value.
func (g *floatGuess) flow(e ir.Expr) likelihood {
	var operands []likelihood
	most, result := unlikely, unlikely
	if _, isLambda := e.(*ir.Lambda); !isLambda {
		ir.Children(e, func(child *ir.Expr, tail bool) {
			if l := g.flow(*child); tail {
				result = max(result, l)
			} else if operands, most = append(operands, l), max(most, l); isLet(e) {
				g.bind(e.(*ir.Let), l)
			}
		})
	}
	pass := func(params []*ir.Var, operands []likelihood) {
		for i, l := range operands {
			raise(g, g.vars, params[i], l)
		}
	}
	switch e := e.(type) {
	case *ir.Const:
		if e.Value.IsFlonum() {
			return likely
		}
	case *ir.Local:
		return g.vars[e.Var]
	case *ir.SlotRef:
		return g.slots[e.Slot]
	case *ir.SetLocal:
		raise(g, g.vars, e.Var, most)
	case *ir.SetSlot:
		raise(g, g.slots, e.Slot, most)
	case *ir.Jump:
		pass(e.Block.Params, operands)
	case *ir.Call:
		if e.Target != nil {
			pass(e.Target.Params, operands[1:])
			return g.results[e.Target]
		}
		g.store(most)
		return g.heap
	case *ir.Op:
		if g.store(most); e.Kind != ir.Access && e.Kind != ir.GetCell {
			break
		}
		return g.heap
	case *ir.Prim:
		return g.primitive(e, most)
	}
	return result
}

func (g *floatGuess) bind(e *ir.Let, l likelihood) {
	for _, v := range e.Vars {
		if len(e.Vars) > 1 {
			l = g.heap
		}
		raise(g, g.vars, v, l)
	}
}

func (g *floatGuess) primitive(e *ir.Prim, operands likelihood) likelihood {
	switch {
	case e.Result == rt.ResultFloat || slices.Contains(floatSources, e.Name):
		return likely
	case slices.Contains(floatKeepers, e.Name):
		return operands
	case slices.Contains(heapLoads, e.Name):
		return g.heap
	case slices.Contains(heapStores, e.Name):
		g.store(operands)
	}
	return unlikely
}

// floatStep returns e if it could be done on Go floats.
func (g *floatGuess) floatStep(e ir.Expr, names ...string) *ir.Prim {
	prim, ok := e.(*ir.Prim)
	if !ok || !slices.Contains(names, prim.Name) || len(prim.Args) != 2 && (prim.Name != "-" || len(prim.Args) != 1) {
		return nil
	}
	constants, most := 0, unlikely
	for _, arg := range prim.Args {
		most = max(most, g.flow(arg))
	}
	for i, arg := range prim.Args {
		c, isConst := arg.(*ir.Const)
		switch {
		case !isConst && g.flow(arg) == unlikely:
			return nil
		case !isConst:
			continue
		case c.Value.IsFlonum():
			// Go's constants have no negative zero or infinity, and it refuses to divide by a zero one.
			if f := c.Value.Flonum(); math.IsNaN(f) || math.IsInf(f, 0) || f == 0 && (math.Signbit(f) || prim.Name == "/" && i == 1) {
				return nil
			}
		case !c.Value.IsFixnum() || most < likely || c.Value.Fixnum() != int64(int32(c.Value.Fixnum())) ||
			c.Value.Fixnum() == 0 && prim.Result != rt.ResultBool: // an exact zero stays exact
			return nil
		}
		constants++
	}
	if constants == len(prim.Args) {
		return nil
	}
	return prim
}

var (
	floatOperators = []string{"+", "-", "*", "/"}
	floatRoots     = append([]string{"<", ">", "<=", ">=", "="}, floatOperators...)
)

// maxTree bounds the operands of one speculation, which keeps the pass linear.
const maxTree = 32

func (g *floatGuess) rewrite(place *ir.Expr, _ bool) {
	if _, isLambda := (*place).(*ir.Lambda); isLambda {
		return
	}
	var root *ir.Prim
	if prim, ok := (*place).(*ir.Prim); ok && ir.Size(prim, 4*maxTree) < 4*maxTree {
		root = g.floatStep(prim, floatRoots...)
	}
	var leaves []*ir.Expr
	var gather func(step *ir.Prim)
	gather = func(step *ir.Prim) {
		for i := range step.Args {
			// The operands are all evaluated first, so none with an effect may follow a step.
			if inner := g.floatStep(step.Args[i], floatOperators...); inner != nil && !slices.ContainsFunc(root.Args, hasEffects) {
				gather(inner)
			} else {
				leaves = append(leaves, &step.Args[i])
			}
		}
	}
	if root != nil {
		gather(root)
	}
	if root == nil || len(leaves) <= 2 && root.Name != "*" && !slices.ContainsFunc(root.Args, func(e ir.Expr) bool { return g.flow(e) == likely }) {
		ir.Children(*place, g.rewrite)
		return
	}
	operands := make([]ir.Expr, len(leaves))
	for i, leaf := range leaves {
		g.rewrite(leaf, false)
		operands[i] = *leaf
	}
	test := &ir.Op{Kind: ir.Flonums}
	choice := &ir.If{Test: test, Else: root}
	*place = bindOperands(operands, choice)
	for i, leaf := range leaves {
		*leaf = operands[i]
		if local, ok := operands[i].(*ir.Local); ok && !slices.ContainsFunc(test.Args, func(e ir.Expr) bool { return e.(*ir.Local).Var == local.Var }) {
			test.Args = append(test.Args, local)
		}
	}
	choice.Then = onFloats(root)
}

func onFloats(e ir.Expr) ir.Expr {
	prim, ok := e.(*ir.Prim)
	if !ok {
		return e
	}
	result := &ir.Prim{Primitive: prim.Primitive, Float: true}
	for _, arg := range prim.Args {
		result.Args = append(result.Args, onFloats(arg))
	}
	return result
}
