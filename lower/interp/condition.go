package interp

import (
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
	"github.com/scheme2go/scheme2go/rt/num"
)

// A branch is an If. The commonest tests are part of its node.
type branch struct {
	then, otherwise arm
}

type arm struct {
	operand
	site int
}

func (k *branch) choose(holds bool) *arm {
	if holds {
		return &k.then
	}
	return &k.otherwise
}

type predicate uint8

const (
	isTrue predicate = iota
	isFalse
	isNull
	isPair
	isZero
	same
	equal
	less
	greater
	atMost
	atLeast
)

var (
	unaryPredicates  = map[string]predicate{"not": isFalse, "null?": isNull, "pair?": isPair, "zero?": isZero}
	binaryPredicates = map[string]predicate{"eq?": same, "=": equal, "<": less, ">": greater, "<=": atMost, ">=": atLeast}
)

func (b *builder) branch(e *ir.If, tail bool) node {
	k := &branch{b.arm(e.Then, tail), b.arm(e.Else, tail)}
	if prim, ok := e.Test.(*ir.Prim); ok && len(prim.Args) == 1 && unaryPredicates[prim.Name] != isTrue {
		return k.onOne(b.primitiveSite(prim), unaryPredicates[prim.Name])
	} else if ok && len(prim.Args) == 2 && binaryPredicates[prim.Name] != isTrue {
		return k.onTwo(b.primitiveSite(prim), binaryPredicates[prim.Name])
	}
	return k.onOne(&primitiveSite{x: b.operand(e.Test)}, isTrue)
}

func (b *builder) arm(e ir.Expr, tail bool) arm {
	switch e.(type) {
	case *ir.Local, *ir.Const:
		return arm{operand: b.operand(e)}
	}
	return arm{operand{general: b.build(e, tail)}, b.siteOf(e)}
}

//go:noinline
func (k *branch) onOne(s *primitiveSite, kind predicate) node {
	return func(l *rt.Locals) rt.Value {
		var holds bool
		if s.isDisplaced() {
			holds = s.general(l).IsTrue()
		} else if x := s.x.get(l); kind == isTrue {
			holds = x.IsTrue()
		} else if kind == isNull {
			holds = x.IsNull()
		} else if kind == isZero {
			holds = num.IsZero(x)
		} else if holds = x.IsFalse(); kind == isPair {
			holds = x.IsPair()
		}
		next := k.choose(holds)
		l.Site = next.site
		return next.get(l)
	}
}

//go:noinline
func (k *branch) onTwo(s *primitiveSite, kind predicate) node {
	return func(l *rt.Locals) rt.Value {
		var holds bool
		if s.isDisplaced() {
			holds = s.general(l).IsTrue()
		} else {
			switch x, y := s.x.get(l), s.y.get(l); kind {
			case equal:
				holds = num.Equal(x, y)
			case less:
				holds = num.Less(x, y)
			case greater:
				holds = num.Greater(x, y)
			case atMost:
				holds = num.AtMost(x, y)
			case atLeast:
				holds = num.AtLeast(x, y)
			default:
				holds = x == y
			}
		}
		next := k.choose(holds)
		l.Site = next.site
		return next.get(l)
	}
}
