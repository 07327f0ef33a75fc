package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/ir"
)

// loopConses turns the calls by a procedure of itself that only wait for a cons
// into a loop, which builds the list from the front and fills in each tail as it
// goes. A continuation that came back into that loop would see the list change,
// so the procedure must be one whose frame is never saved.
func loopConses(p *ir.Program) {
	if captures(p) {
		analyzeEffects(p)
	}
	eachFunc(p, func(f *ir.Func) {
		places := tailPlaces(f)
		if f.Effects&ir.MayUnwind == 0 && !slices.ContainsFunc(places, staysInTail) &&
			slices.ContainsFunc(places, func(place *ir.Expr) bool { _, call := waitingConses(f, *place); return call != nil }) {
			buildForwards(f)
		}
	})
}

// waitingConses returns the call of f that e conses items onto, or nil.
func waitingConses(f *ir.Func, e ir.Expr) (items []ir.Expr, call *ir.Call) {
	for {
		prim, ok := e.(*ir.Prim)
		// A tree has short spines, which would waste most of a builder's blocks.
		if !ok || prim.Name != "cons" || selfCall(f, prim.Args[0]) != nil {
			return items, selfCall(f, e)
		}
		items, e = append(items, prim.Args[0]), prim.Args[1]
	}
}

// staysInTail reports whether the expression is a tail call, or may give several values.
func staysInTail(place *ir.Expr) bool {
	prim, ok := (*place).(*ir.Prim)
	return isCall(*place) || ok && prim.Values
}

func buildForwards(f *ir.Func) {
	block, built := ownLoop(f), &ir.Local{Var: &ir.Var{Name: "built", Type: ir.Builder}}
	everyRoundAdds := len(jumpsTo(block)) == 0
	for _, place := range tailPlaces(f) {
		if items, call := waitingConses(f, *place); call != nil {
			everyRoundAdds = everyRoundAdds && len(items) == 1
			*place = &ir.Jump{Block: block, Args: call.Args}
			for _, item := range slices.Backward(items) {
				*place = ir.Sequence(&ir.Op{Kind: ir.AddItem, Args: []ir.Expr{built, item}}, *place)
			}
		} else if _, isJump := (*place).(*ir.Jump); !isJump {
			*place = &ir.Op{Kind: ir.EndList, Args: []ir.Expr{built, *place}}
		}
	}
	if i := walkedList(block); i >= 0 && everyRoundAdds {
		f.Body = expect(built, &ir.Local{Var: f.Params[i]}, f.Body)
	}
	f.Body = ir.Binding(built.Var, ir.Void(), f.Body)
}
