package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/internal/prim"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// maxShortcut bounds the procedure that is copied, in IR nodes.
const maxShortcut = 100

// addRestShortcuts gives a procedure clauses for one and two rest arguments, which make no
// list, if all that it does with the list is take it apart or apply a procedure to it.
//
//	(lambda ((message . args) (apply f (car args) args)))    gains    ((message a) (call f a a))
//
// Sound since the list would be new and is handed to nothing, so nothing could change it or
// compare it. The new clauses are not counted in the procedure's arity.
func addRestShortcuts(p *ir.Program) {
	for _, unit := range p.Units {
		for i := 0; i < len(unit.Forms) && !unit.BuiltIn; i++ {
			ir.Rewrite(unit.Forms[i].Body, func(e ir.Expr) ir.Expr {
				if l, ok := e.(*ir.Lambda); ok && len(l.Clauses) == 1 && l.Clauses[0].Rest && ir.Size(l, maxShortcut) < maxShortcut {
					l.Clauses = append(shortcutsOf(l.Clauses[0]), l.Clauses[0])
				}
				return e
			})
		}
	}
}

func shortcutsOf(f *ir.Func) (shortcuts []*ir.Func) {
	const most = 2
	fixed := f.Arity().Min
	if f.Params[fixed].Assigned {
		return nil
	}
	for count := 1; count <= most; count++ {
		own := ir.Renaming{}
		params, body := own.Fresh(f.Params[:fixed]), own.Clone(f.Body)
		list := &virtualList{variable: f.Params[fixed]}
		for range count {
			list.items = append(list.items, &ir.Var{Name: "arg"})
		}
		list.fold(&body, false)
		// A clause that ignores its last argument is probably never called.
		if !mentions(body, list.variable) && mentions(body, list.items[count-1]) {
			shortcuts = append(shortcuts, &ir.Func{Lambda: f.Lambda, Params: slices.Concat(params, list.items), Body: body, Shortcut: true})
		}
	}
	return shortcuts
}

// A virtualList is a rest parameter whose items are in variables.
type virtualList struct {
	variable *ir.Var
	items    []*ir.Var
}

// itemsOf returns those of e, if it is the list or a tail of it.
func (v *virtualList) itemsOf(e ir.Expr) (items []*ir.Var, ok bool) {
	if cdr := primCall(e, prim.Cdr); cdr != nil {
		if whole, _ := v.itemsOf(cdr.Args[0]); len(whole) > 0 {
			return whole[1:], true
		}
		return nil, false
	}
	if isVariable(e, v.variable) {
		return v.items, true
	}
	return nil, false
}

func (v *virtualList) fold(place *ir.Expr, _ bool) {
	if use, ok := (*place).(*ir.Prim); ok && len(use.Args) > 0 {
		if items, ok := v.itemsOf(use.Args[len(use.Args)-1]); ok {
			*place = onItems(use, items)
		}
	}
	ir.Children(*place, v.fold)
}

// onItems returns what a primitive does when its last operand is a list of items, or else the primitive as it is.
func onItems(use *ir.Prim, items []*ir.Var) ir.Expr {
	switch p := use.Primitive; {
	case p == prim.IsNull || p == prim.IsPair:
		return &ir.Const{Value: rt.Bool((len(items) == 0) == (p == prim.IsNull))}
	case p == prim.Length:
		return fixnum(len(items))
	case p == prim.Car && len(items) > 0:
		return ir.Use(items[0])
	case p == prim.Cadr && len(items) > 1:
		return ir.Use(items[1])
	case p == prim.Car || p == prim.Cadr || p == prim.Cdr && len(items) == 0: // it fails
		return ir.Apply(p, use.At, ir.Apply(prim.List, use.At, ir.Uses(items)...))
	case p == prim.Apply:
		return call(use.Args[0], slices.Concat(use.Args[1:len(use.Args)-1], ir.Uses(items)), use.At)
	}
	return use
}
