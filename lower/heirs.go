package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/ir"
)

// passToHeirs lets a closure that is called once become the next such closure that its
// body makes. The two get one size, and a variable that both capture keeps its place.
//
//	(lambda #:once ((a) #:captured (n k) (call-known f n (closure a k))))    the closure becomes
//	(set-free! self 0 a)  and then  (closure #:in self)
//
// Sound since nothing else can reach the old closure, and its values were read on
// entry. On each path it is passed on or recycled once, before any call. So no
// continuation can come back to do that again, and it keeps nothing alive meanwhile.
func passToHeirs(p *ir.Program) {
	h := &heritage{bequests: map[*ir.Lambda][]bequest{}, inherits: map[*ir.Closure]bool{}, gaps: map[*ir.Var]bool{}}
	var made []*ir.Closure
	p.EachFunc(func(f *ir.Func) {
		if isRecycled(f.Lambda) {
			h.find(f.Lambda, &f.Body)
		}
		ir.Walk(f.Body, func(e ir.Expr) {
			if closure, ok := e.(*ir.Closure); ok {
				made = append(made, closure)
			}
		})
	})
	for _, closure := range made {
		if l := closure.Lambda; !h.inherits[closure] && isRecycled(l) {
			h.arrange(closure, slices.Concat(closure.Captured, make([]ir.Expr, h.room(l)-len(closure.Captured))))
			h.bequeath(l)
		}
	}
}

func isRecycled(l *ir.Lambda) bool {
	return l.Once && len(l.Clauses) == 1 && len(l.Clauses[0].Captured) > 0
}

type heritage struct {
	bequests map[*ir.Lambda][]bequest // one for each path through the body
	inherits map[*ir.Closure]bool
	gaps     map[*ir.Var]bool // captured variables that only fill a place
}

// A bequest is the step before which a closure is given up.
type bequest struct {
	place *ir.Expr
	heir  *ir.Closure // nil if there is none
}

func (h *heritage) find(l *ir.Lambda, place *ir.Expr) {
	step := *place
	if let, ok := step.(*ir.Let); ok {
		step = let.Init
	}
	heir := heirIn(step)
	if let, ok := (*place).(*ir.Let); ok && heir == nil && isBrief(let.Init) {
		h.find(l, &let.Body)
	} else if choice, ok := (*place).(*ir.If); ok && isBrief(choice.Test) {
		h.find(l, &choice.Then)
		h.find(l, &choice.Else)
	} else {
		h.bequests[l], h.inherits[heir] = append(h.bequests[l], bequest{place, heir}), true
	}
}

// heirIn returns a closure that will be recycled, if e is one or has one for an operand.
func heirIn(e ir.Expr) *ir.Closure {
	operands := []ir.Expr{e}
	if call, ok := e.(*ir.Call); ok {
		operands = call.Args
	}
	for _, operand := range operands {
		if closure, ok := operand.(*ir.Closure); ok && isRecycled(closure.Lambda) {
			return closure
		}
	}
	return nil
}

// room returns how many values the closures of l must have space for.
func (h *heritage) room(l *ir.Lambda) int {
	room := len(l.Clauses[0].Captured)
	for _, b := range h.bequests[l] {
		if b.heir != nil {
			room = max(room, h.room(b.heir.Lambda))
		}
	}
	return room
}

// arrange puts what a closure captures in the order of layout, where nil is a gap.
func (h *heritage) arrange(closure *ir.Closure, layout []ir.Expr) {
	f := closure.Lambda.Clauses[0]
	vars := make([]*ir.Var, len(layout))
	for i, operand := range layout {
		if operand == nil {
			layout[i], vars[i] = fixnum(0), &ir.Var{Name: "gap"}
			h.gaps[vars[i]] = true
		} else {
			vars[i] = f.Captured[slices.Index(closure.Captured, operand)]
		}
	}
	closure.Captured, f.Captured = layout, vars
}

// bequeath rewrites the body of l, whose closures have their final layout.
func (h *heritage) bequeath(l *ir.Lambda) {
	f := l.Clauses[0]
	if !slices.ContainsFunc(h.bequests[l], func(b bequest) bool { return b.heir != nil }) {
		return
	}
	f.Bequeaths = true
	if f.Self == nil {
		f.Self = &ir.Var{Name: "spent"}
	}
	for _, b := range h.bequests[l] {
		if b.heir == nil {
			*b.place = ir.Sequence(ir.Operate(ir.Recycle, ir.Use(f.Self)), *b.place)
			continue
		}
		h.arrange(b.heir, overlay(f.Captured, b.heir.Captured))
		for i, operand := range slices.Backward(b.heir.Captured) {
			if !isVariable(operand, f.Captured[i]) && (!isConst(operand) || !h.gaps[f.Captured[i]]) {
				*b.place = ir.Sequence(ir.Operate(ir.SetFree, ir.Use(f.Self), fixnum(i), operand), *b.place)
			}
		}
		b.heir.Captured, b.heir.In = nil, ir.Use(f.Self)
		h.bequeath(b.heir.Lambda)
	}
}

// overlay lays out operands in the places of old, moving as few as it can.
func overlay(old []*ir.Var, operands []ir.Expr) []ir.Expr {
	layout := make([]ir.Expr, len(old))
	var newcomers []ir.Expr
	for _, operand := range operands {
		if i := slices.IndexFunc(old, func(v *ir.Var) bool { return isVariable(operand, v) }); i >= 0 {
			layout[i] = operand
		} else {
			newcomers = append(newcomers, operand)
		}
	}
	for _, operand := range newcomers {
		layout[slices.Index(layout, nil)] = operand
	}
	return layout
}
