package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/ir"
)

// results has what becomes of the result of each call, by the clause that is called. It
// leaves out the procedures that an unknown call may run.
type results map[*ir.Func][]resultUse

// A resultUse with neither field may keep the result.
type resultUse struct {
	isLinear func() bool // the condition on which it is handed over
	returner *ir.Func    // the caller, if the call is in tail position
}

func (l *linearity) findResults(p *ir.Program, onlyCalled map[*ir.Lambda]bool) results {
	found, handed := results{}, map[ir.Expr]func() bool{}
	p.EachFunc(func(f *ir.Func) {
		ir.WalkOwn(f.Body, func(e ir.Expr, tail bool) {
			l.handOvers(e, func(operand ir.Expr, isLinear func() bool) {
				ir.EachTail(&operand, func(result *ir.Expr) { handed[*result] = isLinear })
			})
			call, ok := e.(*ir.Call)
			if !ok || call.Target == nil || !onlyCalled[call.Target.Lambda] {
				return
			}
			use := resultUse{isLinear: handed[e]}
			if tail {
				use.returner = f
			}
			found[call.Target] = append(found[call.Target], use)
		})
	})
	return found
}

// areLinear reports whether every result of f is handed over, given that of those seen.
func (r results) areLinear(f *ir.Func, seen map[*ir.Func]bool) bool {
	if seen[f] {
		return true
	}
	seen[f] = true
	return r[f] != nil && !slices.ContainsFunc(r[f], func(use resultUse) bool {
		if use.returner != nil {
			return !r.areLinear(use.returner, seen)
		}
		return use.isLinear == nil || !use.isLinear()
	})
}
