package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// speculateFixnums gives loops and recursions a version on Go integers.
//
// It guesses that some variables hold small fixnums, and assumes so where they
// get their values. Arithmetic whose operands are then too small to overflow
// needs no test at all. If an assumption fails, the rest of that activation runs
// in the general version, which is the same IR with these marks ignored.
func speculateFixnums(p *ir.Program) {
	floats := guessFloats(p)
	eachFunc(p, func(f *ir.Func) {
		g := guessFixnums(f, floats)
		f.Fixnums, f.Arrivals = map[*ir.Var]bool{}, map[*ir.Var]*ir.Var{}
		for _, use := range g.uses {
			use.Fixnum = g.isOnFixnums(use.Prim)
		}
		for v := range g.facts {
			if g.variableMagnitude(v) > 0 {
				f.Fixnums[v] = true
			}
		}
		g.assumeIn(&f.Body, false)
		g.assumeOnEntry()
	})
}

func fits(e ir.Expr, bits int) ir.Expr {
	return &ir.Op{Kind: ir.Fits, Args: []ir.Expr{e, &ir.Const{Value: rt.Int(int64(bits))}}}
}

func assume(tests []ir.Expr, body ir.Expr) ir.Expr {
	if tests == nil {
		return body
	}
	return ir.Sequence(&ir.Op{Kind: ir.Assume, Args: tests}, body)
}

// arrival returns a variable for the value of v before it is tested.
func arrival(v *ir.Var) *ir.Local { return &ir.Local{Var: &ir.Var{Name: v.Name + "-value"}} }

func (g *fixnumGuess) assumeOnEntry() {
	f := g.clause
	var tests []ir.Expr
	for _, v := range slices.Backward(slices.Concat(f.Params, f.Lambda.Free)) {
		if f.Fixnums[v] {
			value := arrival(v)
			f.Arrivals[v], f.Body = value.Var, ir.Binding(v, value, f.Body)
			tests = slices.Insert(tests, 0, fits(value, g.bits(v)))
		}
	}
	f.Body = assume(tests, f.Body)
}

func (g *fixnumGuess) assumeIn(place *ir.Expr, _ bool) {
	if _, isLambda := (*place).(*ir.Lambda); isLambda {
		return
	}
	ir.Children(*place, g.assumeIn)
	switch e := (*place).(type) {
	case *ir.Let:
		if len(e.Vars) == 1 && g.clause.Fixnums[e.Vars[0]] && g.magnitude(e.Init) == 0 {
			v, value := e.Vars[0], arrival(e.Vars[0])
			e.Vars, e.Body = []*ir.Var{value.Var}, assume([]ir.Expr{fits(value, g.bits(v))}, ir.Binding(v, value, e.Body))
		}
	case *ir.Jump:
		*place = g.assumeBefore(e)
	case *ir.Loop:
		for _, block := range e.Blocks {
			var tests []ir.Expr
			for _, v := range block.Params {
				if g.mayOutgrow(v) {
					tests = append(tests, fits(&ir.Local{Var: v}, g.bits(v)))
				}
			}
			block.Body = assume(tests, block.Body)
		}
	}
}

// mayOutgrow reports whether a loop must test the size of its variable on each round.
func (g *fixnumGuess) mayOutgrow(v *ir.Var) bool {
	return g.clause.Fixnums[v] && !g.isCounter(v) && slices.ContainsFunc(g.facts[v].repeats, func(arg ir.Expr) bool {
		return !isVariable(arg, v) && g.magnitude(arg) > g.allowance(v)
	})
}

// assumeBefore returns the jump after tests of the arguments that need them.
func (g *fixnumGuess) assumeBefore(e *ir.Jump) ir.Expr {
	var tested []int
	for i, arg := range e.Args {
		v := e.Block.Params[i]
		if m := g.magnitude(arg); g.clause.Fixnums[v] &&
			(m == 0 || m > g.allowance(v) && !g.mayOutgrow(v) && !slices.Contains(g.facts[v].repeats, arg)) {
			tested = append(tested, i)
		}
	}
	if tested == nil {
		return e
	}
	before, assumption := slices.Clone(e.Args), &ir.Op{Kind: ir.Assume}
	result := bindOperands(e.Args, ir.Sequence(assumption, e))
	for i, arg := range e.Args {
		if m := g.magnitude(before[i]); m > 0 && arg != before[i] {
			v := arg.(*ir.Local).Var
			g.clause.Fixnums[v], g.magnitudes[v] = true, m
		}
	}
	for _, i := range tested {
		assumption.Args = append(assumption.Args, fits(e.Args[i], g.bits(e.Block.Params[i])))
	}
	return result
}
