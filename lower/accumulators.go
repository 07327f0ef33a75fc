package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/ir"
)

// poolAccumulators lets a loop that only ever conses onto a variable take those
// pairs from blocks of its own. One that also pops must not: dead cells would
// then chain the blocks together, and none would be freed.
func poolAccumulators(p *ir.Program) {
	eachFunc(p, func(f *ir.Func) {
		var visit func(place *ir.Expr, _ bool)
		visit = func(place *ir.Expr, _ bool) {
			if _, isLambda := (*place).(*ir.Lambda); isLambda {
				return
			}
			ir.Children(*place, visit)
			if loop, ok := (*place).(*ir.Loop); ok && len(loop.Blocks) == 1 {
				*place = poolLoop(loop)
			}
		}
		visit(&f.Body, false)
	})
}

func poolLoop(loop *ir.Loop) ir.Expr {
	block, result := loop.Blocks[0], ir.Expr(loop)
	var jumps []*ir.Jump
	eachTail(&block.Body, func(place *ir.Expr) {
		if jump, ok := (*place).(*ir.Jump); ok && jump.Block == block {
			jumps = append(jumps, jump)
		}
	})
	for i, param := range block.Params {
		var conses []*ir.Expr
		onlyGrows := !param.Assigned
		for _, jump := range jumps {
			eachTail(&jump.Args[i], func(place *ir.Expr) {
				if prim, ok := (*place).(*ir.Prim); ok && prim.Name == "cons" && isVariable(prim.Args[1], param) {
					conses = append(conses, place)
				} else if !isVariable(*place, param) {
					onlyGrows = false
				}
			})
		}
		if !onlyGrows || conses == nil {
			continue
		}
		cells := &ir.Var{Name: "cells", Type: ir.Cells}
		for _, place := range conses {
			*place = &ir.Op{Kind: ir.PooledCons, Args: slices.Insert((*place).(*ir.Prim).Args, 0, ir.Expr(&ir.Local{Var: cells}))}
		}
		result = ir.Binding(cells, ir.Void(), result)
	}
	return result
}
