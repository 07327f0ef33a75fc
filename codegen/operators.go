package codegen

import (
	"go/token"

	"github.com/dave/jennifer/jen"

	"github.com/scheme2go/scheme2go/lower"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// The expressions that use Go's own operators: conditions, and arithmetic on floats.

// A term is an expression with the precedence of its outermost operator.
type term struct {
	code       *jen.Statement
	precedence int
}

func primary(code *jen.Statement) term { return term{code, token.HighestPrec} }

func (t term) binding(precedence int) *jen.Statement {
	if t.precedence < precedence {
		return jen.Parens(t.code)
	}
	return t.code
}

func binary(left term, operator token.Token, right term) term {
	p := operator.Precedence()
	rightPrecedence := p + 1
	if operator == token.LAND || operator == token.LOR {
		rightPrecedence = p
	}
	return term{jen.Add(left.binding(p)).Op(operator.String()).Add(right.binding(rightPrecedence)), p}
}

func (t term) is(wanted bool) term {
	if wanted {
		return t
	}
	return term{jen.Op("!").Add(t.binding(token.HighestPrec)), token.UnaryPrec}
}

// isBoolean reports whether Go computes e as a bool.
func isBoolean(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Local:
		return e.Type == ir.Bool
	case *ir.Prim:
		return e.Result == rt.ResultBool
	case *ir.Op:
		return e.Kind == ir.Recognize || e.Kind == ir.Holds || e.Kind == ir.OneOf || e.Kind == ir.Flonums || e.Kind == ir.Fits
	}
	return false
}

// isCondition reports whether e, all of it, can be written with && and ||.
func isCondition(e ir.Expr) bool {
	ok := true
	ir.Inspect(e, func(e ir.Expr) bool {
		_, isLambda := e.(*ir.Lambda)
		ok = ok && lower.IsGoExpression(e, true)
		return ok && !isLambda
	})
	return ok
}

// test returns the condition that e is true or, unless wanted, that it is false.
func (f *function) test(e ir.Expr, wanted bool) term {
	switch e := e.(type) {
	case *ir.Const:
		return primary(jen.Lit(e.Value.IsTrue() == wanted))
	case *ir.If:
		return f.connective(e, wanted)
	case *ir.Local:
		if e.Type == ir.Bool {
			return primary(f.read(f.local(e.Var))).is(wanted)
		}
	case *ir.Prim:
		if e.Result == rt.ResultBool {
			return f.predicate(e, wanted)
		}
	case *ir.Op:
		if isBoolean(e) {
			return f.operationTest(e, wanted)
		}
	}
	if wanted {
		return primary(f.value(e).Dot("IsTrue").Call())
	}
	return primary(f.value(e).Dot("IsFalse").Call())
}

// connective takes an If of which one branch is a constant.
func (f *function) connective(e *ir.If, wanted bool) term {
	known, other, when := e.Then, e.Else, true
	if _, ok := known.(*ir.Const); !ok {
		known, other, when = e.Else, e.Then, false
	}
	decides := known.(*ir.Const).Value.IsTrue() == wanted
	if c, ok := other.(*ir.Const); ok && (c.Value.IsTrue() == wanted) != decides {
		return f.test(e.Test, when == decides)
	}
	if decides {
		return binary(f.test(e.Test, when), token.LOR, f.test(other, wanted))
	}
	return binary(f.test(e.Test, !when), token.LAND, f.test(other, wanted))
}

func equality(a, b *jen.Statement, wanted bool) term {
	if wanted {
		return binary(primary(a), token.EQL, primary(b))
	}
	return binary(primary(a), token.NEQ, primary(b))
}

var floatOperators = map[string]token.Token{
	"+": token.ADD, "-": token.SUB, "*": token.MUL, "/": token.QUO,
	"<": token.LSS, ">": token.GTR, "<=": token.LEQ, ">=": token.GEQ, "=": token.EQL,
}

func (f *function) predicate(e *ir.Prim, wanted bool) term {
	switch {
	case f.onIntegers(e):
		return f.integerOperation(e, wanted)
	case e.Float:
		return f.float(e).is(wanted)
	case e.Name == "not":
		return f.test(e.Args[0], !wanted)
	case e.Name == "eq?":
		return equality(f.value(e.Args[0]), f.value(e.Args[1]), wanted)
	}
	return primary(f.primitive(e, nil)).is(wanted)
}

func (f *function) operationTest(e *ir.Op, wanted bool) term {
	var parts []term
	either := wanted
	switch e.Kind {
	case ir.Holds:
		return equality(f.slotField(e.Args[0].(*ir.SlotRef).Slot).Dot("Peek").Call(), f.value(e.Args[1]), wanted)
	case ir.Fits:
		return primary(f.value(e.Args[0]).Dot("Fits").Call(f.integer(e.Args[1]).code)).is(wanted)
	case ir.OneOf:
		for _, choice := range e.Args[1:] {
			parts = append(parts, equality(f.value(e.Args[0]), f.value(choice), wanted))
		}
	case ir.Flonums:
		either = !wanted
		for _, arg := range e.Args {
			parts = append(parts, primary(f.value(arg).Dot("IsFlonum").Call()).is(wanted))
		}
	default:
		return primary(f.operation(e)).is(wanted)
	}
	result, operator := parts[0], token.LAND
	if either {
		operator = token.LOR
	}
	for _, part := range parts[1:] {
		result = binary(result, operator, part)
	}
	return result
}

// float returns the Go for an operand of arithmetic on floats, or for that arithmetic.
func (f *function) float(e ir.Expr) term {
	switch e := e.(type) {
	case *ir.Const:
		if e.Value.IsFixnum() {
			return term{jen.Lit(float64(e.Value.Fixnum())), token.UnaryPrec}
		}
		return term{jen.Lit(e.Value.Flonum()), token.UnaryPrec}
	case *ir.Prim:
		if len(e.Args) == 1 {
			return term{jen.Op("-").Add(f.float(e.Args[0]).binding(token.HighestPrec)), token.UnaryPrec}
		}
		result := binary(f.float(e.Args[0]), floatOperators[e.Name], f.float(e.Args[1]))
		if e.Name == "*" {
			// The conversion stops Go from fusing the product with a sum, which rounds differently.
			return primary(jen.Float64().Call(result.code))
		}
		return result
	}
	return primary(f.value(e).Dot("Flonum").Call())
}
