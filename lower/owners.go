package lower

import (
	"github.com/scheme2go/scheme2go/expander/core"
	"github.com/scheme2go/scheme2go/lower/ir"
)

// noteOwners records the named procedure that each place in n was written in,
// before inlining moves it to another.
func noteOwners(p *ir.Program, n core.Node, owner string) {
	if l, ok := n.(*core.Lambda); ok && l.Name != "" {
		owner = l.Name
	}
	if at := n.Origin().At; at != nil && owner != "" {
		p.Owners[at] = owner
	}
	core.Children(n, func(child core.Node) { noteOwners(p, child, owner) })
}

// relocate gives what came from a built-in library, by a macro or by inlining,
// the nearest place around it in the user's source, which starts as at.
func relocate(e ir.Expr, at ir.Pos) ir.Expr {
	var own *ir.Pos
	switch e := e.(type) {
	case *ir.Call:
		own = &e.At
	case *ir.Prim:
		own = &e.At
	case *ir.Op:
		own = &e.At
	case *ir.Lambda:
		own = &e.At
	}
	if own != nil && ir.IsBuiltIn(*own) && at != nil {
		*own = at
	} else if own != nil && *own != nil {
		at = *own
	}
	ir.Children(e, func(child *ir.Expr, _ bool) { relocate(*child, at) })
	return e
}
