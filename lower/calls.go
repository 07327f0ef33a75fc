package lower

import (
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// resolveCalls gives each call of a known procedure its target, and lifts the
// procedures that need no closure.
func resolveCalls(e ir.Expr, _ *ir.Program) ir.Expr {
	ir.Census(e)
	calls := map[*ir.Var]int{}
	return ir.Rewrite(e, func(e ir.Expr) ir.Expr {
		switch e := e.(type) {
		case *ir.Call:
			return resolveCall(e, calls)
		case *ir.Fix:
			for _, v := range e.Vars {
				v.Lambda.Lifted = calls[v] == v.Refs
			}
		case *ir.Lambda:
			e.Lifted = e.Slot != nil
		}
		return e
	})
}

func resolveCall(e *ir.Call, calls map[*ir.Var]int) ir.Expr {
	l := knownLambda(e.Operator)
	_, v := callOf(e)
	if v != nil {
		l = v.Lambda
	}
	if l == nil || l.Clause(len(e.Args)) == nil {
		return e
	}
	e.Target = l.Clause(len(e.Args))
	e.Args = packArguments(e.Target, e)
	if v != nil {
		calls[v]++
		return e
	}
	ref := e.Operator.(*ir.SlotRef)
	if e.Operator = ir.Void(); ref.Early {
		return ir.Sequence(ref, e)
	}
	return e
}

// maxEntrySize is the size past which forms go into another function, since Go
// compiles very long ones slowly and badly.
const maxEntrySize = 400

// makeEntries gathers each unit's forms into procedures, and lists its lambdas.
func makeEntries(p *ir.Program) {
	started := map[*ir.Unit]bool{}
	for _, unit := range p.Units {
		b := &entryBuilder{unit: unit, started: started}
		switch {
		case p.Open() && unit.Name == nil:
			for _, form := range unit.Forms {
				form.Body = b.lift("form", form.At, form.Body)
			}
		default:
			if !p.Open() && unit == p.Main && unit.Name != nil {
				b.start(unit.Imports)
			}
			for _, form := range unit.Forms {
				b.start(form.Runs)
				b.add(form, unit.Name == nil && p.Needs&rt.NeedsPrompts != 0)
			}
			b.finish(unit == p.Main || p.Open())
		}
	}
}

type entryBuilder struct {
	unit    *ir.Unit
	started map[*ir.Unit]bool
	steps   []ir.Expr
	parts   []ir.Expr // calls of the steps so far, if there are too many for one function
	size    int
}

func (b *entryBuilder) lift(name string, at ir.Pos, body ir.Expr) *ir.Lambda {
	l := ir.NewLambda(name, at, nil, body)
	l.Lifted, l.Synthetic = true, true
	b.list(l)
	return l
}

func (b *entryBuilder) list(e ir.Expr) {
	ir.Walk(e, func(e ir.Expr) {
		if l, ok := e.(*ir.Lambda); ok && l.Unit == nil {
			l.Unit, b.unit.Lambdas = b.unit, append(b.unit.Lambdas, l)
		}
	})
}

func callEntry(l *ir.Lambda) ir.Expr { return &ir.Call{Operator: ir.Void(), Target: l.Clauses[0]} }

// start runs the modules that have not run, each after its imports.
func (b *entryBuilder) start(units []*ir.Unit) {
	for _, unit := range units {
		if !b.started[unit] {
			b.started[unit] = true
			if b.start(unit.Imports); unit.Entry != nil {
				b.steps = append(b.steps, callEntry(unit.Entry))
			}
		}
	}
}

func (b *entryBuilder) add(form *ir.Form, prompted bool) {
	step := form.Body
	if b.list(step); isPure(step) {
		return
	}
	if prompted && mayCall(step) {
		step = ir.Apply("%call-with-prompt", form.At, ir.NewLambda("", form.At, nil, step))
	}
	size := 0
	ir.WalkOwn(step, func(ir.Expr, bool) { size++ })
	if b.size += size; b.size > maxEntrySize {
		b.flush()
		b.size = size
	}
	b.steps = append(b.steps, step)
}

func (b *entryBuilder) flush() {
	if b.steps != nil {
		b.parts, b.steps = append(b.parts, callEntry(b.lift("run-part", nil, sequence(append(b.steps, ir.Void()))))), nil
	}
}

func (b *entryBuilder) finish(needed bool) {
	if b.parts != nil {
		b.flush()
		b.steps = b.parts
	}
	if b.steps != nil || needed {
		b.unit.Entry = b.lift("run", nil, sequence(append(b.steps, ir.Void())))
	}
	b.unit.Forms = nil
}

// eachFunc calls f on every clause of the program.
func eachFunc(p *ir.Program, f func(*ir.Func)) {
	for _, unit := range p.Units {
		for _, l := range unit.Lambdas {
			for _, clause := range l.Clauses {
				p.Working = l.At
				f(clause)
			}
		}
	}
}

// outermost calls f on each lambda that is inside no other.
func outermost(p *ir.Program, f func(*ir.Lambda)) {
	inner := map[*ir.Lambda]bool{}
	eachFunc(p, func(clause *ir.Func) {
		ir.WalkOwn(clause.Body, func(e ir.Expr, _ bool) {
			if l, ok := e.(*ir.Lambda); ok {
				inner[l] = true
			}
		})
	})
	for _, unit := range p.Units {
		for _, l := range unit.Lambdas {
			if p.Working = l.At; !inner[l] {
				f(l)
			}
		}
	}
}

func closeProgram(p *ir.Program) { outermost(p, func(l *ir.Lambda) { findFreeVariables(l) }) }
