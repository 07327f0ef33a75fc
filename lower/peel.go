package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/ir"
)

// maxPeeledTest bounds the test that is copied to each call, in IR nodes.
const maxPeeledTest = 8

// peelBaseCases makes a procedure that calls itself more than once, and starts
// by testing for a trivial case, make that test before each call. At least half
// the calls of such a recursion are trivial.
//
//	(call-known fib (- n 1))    becomes    (let (value) (- n 1) (if (< value 2) value (call-known fib value)))
//
// Sound if the test has no effects, so that making it twice changes nothing, and
// no parameter is assigned.
func peelBaseCases(p *ir.Program) {
	p.EachFunc(func(f *ir.Func) {
		body := f.Body
		if loop, ok := body.(*ir.Loop); ok && loop.Blocks[0].InPlace {
			body = loop.Blocks[0].Body
		}
		start, ok := body.(*ir.If)
		if !ok || !isCopyable(start.Test) || !isAtom(start.Then) && !isAtom(start.Else) ||
			slices.ContainsFunc(f.Params, func(v *ir.Var) bool { return v.Assigned }) {
			return
		}
		const most = 4
		calls := placesOf(&body, func(e ir.Expr) bool { return selfCall(f, e) != nil })
		if len(calls) < 2 || len(calls) > most {
			return
		}
		for _, place := range calls {
			call, choice := selfCall(f, *place), &ir.If{}
			*place = bindOperands(call.Args, choice)
			choice.Test, choice.Then, choice.Else = substitute(start.Test, f.Params, call.Args), call, call
			if isAtom(start.Then) {
				choice.Then = substitute(start.Then, f.Params, call.Args)
			} else {
				choice.Else = substitute(start.Else, f.Params, call.Args)
			}
		}
	})
}

// isCopyable recognises a small primitive test that has no effects.
func isCopyable(e ir.Expr) bool {
	call, ok := e.(*ir.Prim)
	return isAtom(e) || ok && ir.Size(e, maxPeeledTest) < maxPeeledTest && (call.Pure || call.Foldable || call.Accessor || measureOf(call) > 0) &&
		!slices.ContainsFunc(call.Args, func(arg ir.Expr) bool { return !isCopyable(arg) })
}

// substitute copies what isCopyable accepts, with args in place of params.
func substitute(e ir.Expr, params []*ir.Var, args []ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Local:
		if i := slices.Index(params, e.Var); i >= 0 {
			return args[i]
		}
	case *ir.Prim:
		result := &ir.Prim{Primitive: e.Primitive, At: e.At}
		for _, arg := range e.Args {
			result.Args = append(result.Args, substitute(arg, params, args))
		}
		return result
	}
	return e
}
