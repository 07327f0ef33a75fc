package lower

import "github.com/scheme2go/scheme2go/lower/ir"

// sources has every expression that a variable can be bound to. It leaves out
// variables that are assigned, and parameters that an unknown call may fill.
type sources map[*ir.Var][]ir.Expr

// findOnlyCalled returns the procedures of which every call is known.
func findOnlyCalled(p *ir.Program) map[*ir.Lambda]bool {
	onlyCalled := map[*ir.Lambda]bool{}
	p.EachFunc(func(f *ir.Func) { onlyCalled[f.Lambda] = f.Lambda.Lifted && !f.Lambda.Synthetic })
	p.EachFunc(func(f *ir.Func) {
		ir.WalkOwn(f.Body, func(e ir.Expr, _ bool) {
			if set, ok := e.(*ir.SetSlot); ok && isLambda(set.Value) {
				delete(onlyCalled, set.Value.(*ir.Lambda))
			}
		})
	})
	return onlyCalled
}

func findSources(p *ir.Program, onlyCalled map[*ir.Lambda]bool) sources {
	found := sources{}
	bind := func(vars []*ir.Var, args ...ir.Expr) {
		for i, arg := range args {
			if !vars[i].Assigned {
				found[vars[i]] = append(found[vars[i]], arg)
			}
		}
	}
	p.EachFunc(func(f *ir.Func) {
		ir.WalkOwn(f.Body, func(e ir.Expr, _ bool) {
			switch e := e.(type) {
			case *ir.Call:
				if e.Target != nil {
					bind(e.Target.Params, e.Args...)
				}
			case *ir.Jump:
				bind(e.Block.Params, e.Args...)
			case *ir.Let:
				if soleVariable(e) != nil {
					bind(e.Vars, e.Init)
				}
			case *ir.Fix:
				for i, v := range e.Vars {
					bind(e.Vars[i:], v.Lambda)
				}
			}
		})
	})
	p.EachFunc(func(f *ir.Func) {
		if !onlyCalled[f.Lambda] {
			for _, param := range f.Params {
				delete(found, param)
			}
		}
	})
	return found
}

// lambdas returns all that e may evaluate to, and false if that is not known.
func (s sources) lambdas(e ir.Expr) (all []*ir.Lambda, known bool) {
	const most = 64 // variables followed
	seen := map[*ir.Var]bool{}
	for work := []ir.Expr{e}; len(work) > 0; work = work[1:] {
		switch e := work[0].(type) {
		case *ir.Lambda:
			all = append(all, e)
		case *ir.Local:
			if s[e.Var] == nil || len(seen) > most {
				return nil, false
			} else if !seen[e.Var] {
				seen[e.Var], work = true, append(work, s[e.Var]...)
			}
		default:
			if knownLambda(e) == nil {
				return nil, false
			}
			all = append(all, knownLambda(e))
		}
	}
	return all, true
}
