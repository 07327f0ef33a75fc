package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/ir"
)

// An assumption is what a pass takes for granted of some variables. It is tested
// where they get their values, and the general version goes on if it fails.
type assumption struct {
	of map[*ir.Var]bool
	// test returns whether value is as assumed of v.
	test func(value ir.Expr, v *ir.Var) ir.Expr
	// unbox returns what a variable is bound to, for a value that has passed.
	unbox func(value ir.Expr) ir.Expr
}

func assume(tests []ir.Expr, body ir.Expr) ir.Expr {
	if tests == nil {
		return body
	}
	return ir.Sequence(&ir.Assume{Tests: tests}, body)
}

// onArrival replaces the assumed variables among bound, and returns a body that tests their values and binds them.
func (a assumption) onArrival(body ir.Expr, bound ...[]*ir.Var) ir.Expr {
	var tests []ir.Expr
	for _, vars := range bound {
		for i, v := range slices.Backward(vars) {
			if a.of[v] {
				vars[i] = v.Arrival()
				body = ir.Binding(v, a.unbox(ir.Use(vars[i])), body)
				tests = slices.Insert(tests, 0, a.test(ir.Use(vars[i]), v))
			}
		}
	}
	return assume(tests, body)
}

func (a assumption) onEntry(f *ir.Func) { f.Body = a.onArrival(f.Body, f.Captured, f.Params) }

func (a assumption) atLet(let *ir.Let) {
	let.Vars = slices.Clone(let.Vars)
	let.Body = a.onArrival(let.Body, let.Vars)
}

// beforeJump returns the jump after tests of the doubtful arguments for assumed variables.
func (a assumption) beforeJump(jump *ir.Jump, doubtful func(arg ir.Expr, v *ir.Var) bool) ir.Expr {
	var tested []int
	for i, arg := range jump.Args {
		if v := jump.Block.Params[i]; a.of[v] && doubtful(arg, v) {
			tested = append(tested, i)
		}
	}
	if tested == nil {
		return jump
	}
	tests := &ir.Assume{}
	result := bindOperands(jump.Args, ir.Sequence(tests, jump))
	for _, i := range tested {
		tests.Tests = append(tests.Tests, a.test(jump.Args[i], jump.Block.Params[i]))
	}
	return result
}
