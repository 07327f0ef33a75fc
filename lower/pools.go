package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/internal/prim"
	"github.com/scheme2go/scheme2go/lower/ir"
)

// poolAccumulators lets a loop that only ever conses onto a variable take those
// pairs from blocks of its own.
//
//	(jump next (cons x found))    becomes    (jump next (pooled-cons cells x found))
//
// Sound if the cdr of each such pair is the pair made before it, so a loop that
// also pops must not. rt.Cells relies on that to keep space in bounds.
func poolAccumulators(p *ir.Program) {
	p.EachFunc(func(f *ir.Func) {
		ir.EachOwnPlace(&f.Body, func(place *ir.Expr) {
			if loop, ok := (*place).(*ir.Loop); ok && len(loop.Blocks) == 1 {
				*place = poolLoop(loop)
			}
		})
	})
}

func poolLoop(loop *ir.Loop) ir.Expr {
	block, result := loop.Blocks[0], ir.Expr(loop)
	jumps := jumpsTo(block)
	for i, param := range block.Params {
		var conses []*ir.Expr
		onlyGrows, alwaysGrows := !param.Assigned, true
		for _, jump := range jumps {
			ir.EachTail(&jump.Args[i], func(place *ir.Expr) {
				if cons := primCall(*place, prim.Cons); cons != nil && isVariable(cons.Args[1], param) {
					conses = append(conses, place)
				} else {
					onlyGrows, alwaysGrows = onlyGrows && isVariable(*place, param), false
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
		if list := walkedOnEntry(loop); list != nil && alwaysGrows {
			result = expect(&ir.Local{Var: cells}, list, result)
		}
		result = ir.Binding(cells, ir.Operate(ir.NewCells), result)
	}
	return result
}

// jumpTo returns e if it is a jump to block, or else nil.
func jumpTo(block *ir.Block, e ir.Expr) *ir.Jump {
	if jump, ok := e.(*ir.Jump); ok && jump.Block == block {
		return jump
	}
	return nil
}

// jumpsTo returns the jumps by which a block repeats.
func jumpsTo(block *ir.Block) []*ir.Jump {
	var jumps []*ir.Jump
	ir.EachTail(&block.Body, func(place *ir.Expr) {
		if jump := jumpTo(block, *place); jump != nil {
			jumps = append(jumps, jump)
		}
	})
	return jumps
}

// walkedList returns the index of a parameter whose cdr every round of a block takes, or -1.
func walkedList(block *ir.Block) int {
	jumps := jumpsTo(block)
	for i, param := range block.Params {
		if !slices.ContainsFunc(jumps, func(jump *ir.Jump) bool {
			cdr := primCall(jump.Args[i], prim.Cdr)
			return cdr == nil || !isVariable(cdr.Args[0], param)
		}) {
			return i
		}
	}
	return -1
}

// walkedOnEntry returns the variable that holds the list that a loop is about to walk, or nil.
func walkedOnEntry(loop *ir.Loop) *ir.Local {
	entry, ok := loop.Body.(*ir.Jump)
	i := walkedList(loop.Blocks[0])
	switch {
	case !ok || i < 0 || entry.Block != loop.Blocks[0]:
		return nil
	case entry.Block.InPlace:
		return &ir.Local{Var: entry.Block.Params[i]}
	}
	list, _ := entry.Args[i].(*ir.Local)
	return list
}

// expect returns body after a hint that the pairs to come fit a block as long as list.
func expect(maker, list *ir.Local, body ir.Expr) ir.Expr {
	return ir.Sequence(&ir.Op{Kind: ir.Expect, Args: []ir.Expr{maker, &ir.Local{Var: list.Var}}}, body)
}
