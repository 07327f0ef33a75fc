package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/ir"
)

const (
	maxUnrolled = 40 // IR nodes in the procedure
	unrollings  = 3
)

// unrollRecursions copies a small procedure into its own call, if that is the only call
// that it makes. Such a recursion runs deep, and the processor foresees only the latest
// few dozen returns. With copies there are fewer to miss, and fewer frames to scan.
//
//	(lambda sum (n) (if (= n 0) 0 (+ n (call-known sum (- n 1)))))    the call becomes
//	(let (n_2) (- n 1) (if (= n_2 0) 0 (+ n_2 (call-known sum (- n_2 1)))))
//
// Sound since the call is not in tail position, and the copy makes no other call
// that could notice the missing frame.
func unrollRecursions(p *ir.Program) {
	p.EachFunc(func(f *ir.Func) {
		calls := placesOf(&f.Body, isCall)
		if f.Lambda.Unit.Large || len(calls) != 1 || selfCall(f, *calls[0]) == nil || slices.Contains(tailPlaces(f), calls[0]) || !isCopyableBody(f, maxUnrolled) {
			return
		}
		original, place := &ir.Func{Params: f.Params, Body: ir.Renaming{}.Clone(f.Body)}, calls[0]
		for range unrollings {
			*place = bodyInPlace(original, (*place).(*ir.Call).Args)
			place = placesOf(place, isCall)[0]
		}
	})
}

// isCopyableBody reports whether f is smaller than size, and suits [bodyInPlace].
func isCopyableBody(f *ir.Func, size int) bool {
	return ir.Size(f.Body, size) < size && !ir.Contains(f.Body, func(e ir.Expr) bool {
		loop, isLoop := e.(*ir.Loop)
		return isLambda(e) || isLoop && loop.Blocks[0].InPlace && e != f.Body
	})
}

// bodyInPlace returns a copy of the body of f that does what a call with args does.
func bodyInPlace(f *ir.Func, args []ir.Expr) ir.Expr {
	own := ir.Renaming{}
	params := own.Fresh(f.Params)
	body := own.Clone(f.Body)
	if loop, ok := body.(*ir.Loop); ok && loop.Blocks[0].InPlace {
		loop.Blocks[0].InPlace, loop.Body = false, &ir.Jump{Block: loop.Blocks[0], Args: args}
		return loop
	}
	for i, param := range slices.Backward(params) {
		body = ir.Binding(param, args[i], body)
	}
	return body
}
