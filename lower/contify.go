package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/ir"
)

// contify turns local procedures into blocks when every call of them has the
// same continuation, and escapes into jumps when they stay in one procedure.
func contify(e ir.Expr, _ *ir.Program) ir.Expr {
	ir.Census(e)
	return ir.Rewrite(e, func(e ir.Expr) ir.Expr {
		switch e := e.(type) {
		case *ir.Fix:
			return contifyFix(e)
		case *ir.Prim:
			if receiver := receiverOf(e, "call-with-escape-continuation"); receiver != nil {
				return contifyEscape(e, receiver)
			}
		}
		return e
	})
}

// findLoops is the part of contify whose jumps are all in tail position.
func findLoops(e ir.Expr) {
	ir.Census(e)
	ir.Rewrite(e, func(e ir.Expr) ir.Expr {
		if fix, ok := e.(*ir.Fix); ok {
			return contifyFix(fix)
		}
		return e
	})
}

func contifyFix(e *ir.Fix) ir.Expr {
	bodies, references := []*ir.Expr{&e.Body}, 0
	for _, v := range e.Vars {
		if len(v.Lambda.Clauses) != 1 {
			return e
		}
		bodies, references = append(bodies, &v.Lambda.Clauses[0].Body), references+v.Refs
	}
	var calls []*ir.Expr
	for _, body := range bodies {
		eachTail(body, func(place *ir.Expr) {
			if call, v := callOf(*place); slices.Contains(e.Vars, v) && isPlain(v.Lambda, len(call.Args)) {
				calls = append(calls, place)
			}
		})
	}
	if len(calls) != references {
		return e
	}
	loop := &ir.Loop{}
	for _, v := range e.Vars {
		loop.Blocks = append(loop.Blocks, &ir.Block{Name: v.Name, Params: v.Lambda.Clauses[0].Params})
	}
	for _, place := range calls {
		call, v := callOf(*place)
		*place = &ir.Jump{Block: loop.Blocks[slices.Index(e.Vars, v)], Args: call.Args}
	}
	for i, block := range loop.Blocks {
		block.Body = *bodies[i+1]
	}
	loop.Body = e.Body
	return loop
}

// contifyEscape makes the continuation a block that returns its argument. Jumps
// to that block, alone of all, need not be in tail position.
func contifyEscape(e *ir.Prim, receiver *ir.Func) ir.Expr {
	k, calls, tailCalls := receiver.Params[0], 0, false
	ir.WalkOwn(receiver.Body, func(e ir.Expr, tail bool) {
		if call, v := callOf(e); v == k && len(call.Args) == 1 {
			calls++
		} else if prim, ok := e.(*ir.Prim); ok && tail && prim.Name == "%with-mark" {
			tailCalls = true // it would replace a mark that is outside
		}
	})
	if calls != k.Refs || tailCalls {
		return e
	}
	result := &ir.Var{Name: "result"}
	exit := &ir.Block{Name: k.Name, Params: []*ir.Var{result}, Body: &ir.Local{Var: result}, Escape: true}
	return &ir.Loop{Blocks: []*ir.Block{exit}, Body: ir.Rewrite(receiver.Body, func(e ir.Expr) ir.Expr {
		if call, v := callOf(e); v == k {
			return &ir.Jump{Block: exit, Args: call.Args}
		}
		return e
	})}
}
