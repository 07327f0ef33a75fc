package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/internal/prim"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// loopConses turns the calls by a procedure of itself that only wait for a cons
// into a loop, which builds the list from the front and fills in each tail as it
// goes.
//
//	(cons (g x) (call-known f rest))    becomes    (add-item! built (g x)) (jump loop rest)
//
// Sound if the procedure's frame is never saved, since a continuation that came
// back into the loop would see the list change; and if an item is added only
// once no later operand can escape, since an escape drops the pairs that wait for it.
func loopConses(p *ir.Program) {
	if p.Has(rt.NeedsCapture) {
		analyzeEffects(p)
		defer forgetEffects(p)
	}
	p.EachFunc(func(f *ir.Func) {
		places := tailPlaces(f)
		if f.Effects&ir.MayCapture == 0 && !slices.ContainsFunc(places, staysInTail) &&
			slices.ContainsFunc(places, func(place *ir.Expr) bool { _, call := waitingConses(f, *place); return call != nil }) {
			buildForwards(f)
		}
	})
}

// waitingConses returns the call of f that e conses items onto, or nil.
func waitingConses(f *ir.Func, e ir.Expr) (items []ir.Expr, call *ir.Call) {
	for {
		cons := primCall(e, prim.Cons)
		// A tree has short spines, which would waste most of a builder's blocks.
		if cons == nil || selfCall(f, cons.Args[0]) != nil {
			return items, selfCall(f, e)
		}
		items, e = append(items, cons.Args[0]), cons.Args[1]
	}
}

// staysInTail reports whether the expression is a tail call, or may give several values.
func staysInTail(place *ir.Expr) bool {
	call, ok := (*place).(*ir.Prim)
	return isCall(*place) && ir.OutcomeOf(*place).Exit == ir.MayReturn || ok && call.Values
}

func buildForwards(f *ir.Func) {
	block, built := ownLoop(f), &ir.Local{Var: &ir.Var{Name: "built", Type: ir.Builder}}
	everyRoundAdds := len(jumpsTo(block)) == 0
	for _, place := range tailPlaces(f) {
		if items, call := waitingConses(f, *place); call != nil {
			everyRoundAdds = everyRoundAdds && len(items) == 1
			*place = addAndRepeat(built, items, &ir.Jump{Block: block, Args: call.Args})
		} else if _, isJump := (*place).(*ir.Jump); !isJump {
			*place = &ir.Op{Kind: ir.EndList, Args: []ir.Expr{built, *place}}
		}
	}
	if i := walkedList(block); i >= 0 && everyRoundAdds {
		f.Body = expect(built, &ir.Local{Var: f.Params[i]}, f.Body)
	}
	f.Body = ir.Binding(built.Var, ir.Operate(ir.NewBuilder), f.Body)
}

func addAndRepeat(built ir.Expr, items []ir.Expr, repeat *ir.Jump) ir.Expr {
	operands := slices.Concat(items, repeat.Args)
	result := ir.Void()
	last := &result
	if slices.ContainsFunc(operands[1:], mayEscape) {
		result = bindOperands(operands, result)
		last = afterLets(last)
	}
	repeat.Args = operands[len(items):]
	*last = repeat
	for _, item := range slices.Backward(operands[:len(items)]) {
		*last = ir.Sequence(ir.Operate(ir.AddItem, built, item), *last)
	}
	return result
}

func mayEscape(e ir.Expr) bool {
	return ownsAny(e, func(e ir.Expr) bool {
		jump, ok := e.(*ir.Jump)
		return ok && jump.Block.Escape
	})
}
