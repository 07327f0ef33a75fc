package codegen

import (
	"go/token"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// The expressions that use Go's own operators: conditions and arithmetic.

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

// test returns the condition that e is true or, unless wanted, that it is false.
func (f *function) test(e ir.Expr, wanted bool) term {
	switch e := e.(type) {
	case *ir.Const:
		return primary(jen.Lit(e.Value.IsTrue() == wanted))
	case *ir.If:
		return f.connective(e, wanted)
	}
	switch {
	case ir.TypeOf(e) == ir.Bool:
		return f.condition(e, wanted)
	case wanted:
		return primary(valueIsTrue.on(f.value(e)))
	}
	return primary(valueIsFalse.on(f.value(e)))
}

// condition is test for an expression that Go computes as a bool.
func (f *function) condition(e ir.Expr, wanted bool) term {
	switch e := e.(type) {
	case *ir.Local:
		return primary(f.read(f.local(e.Var))).is(wanted)
	case *ir.Arith:
		return f.arithmetic(e, wanted)
	case *ir.Prim:
		return f.predicate(e, wanted)
	}
	return f.operationTest(e.(*ir.Op), wanted)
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

// inlineOperator returns the operator by which Go does a primitive on values, or "".
func inlineOperator(e *ir.Prim) string {
	if e.Operation == nil || e.Operation.Inline == nil {
		return ""
	}
	return e.Operation.Inline.Operator
}

func (f *function) predicate(e *ir.Prim, wanted bool) term {
	switch {
	case inlineOperator(e) == "!":
		return f.test(e.Args[0], !wanted)
	case inlineOperator(e) != "":
		return formula(e.Operation.Inline, e.Package, wanted, func(i int) term { return primary(f.value(e.Args[i])) })
	}
	return primary(f.primitive(e, nil)).is(wanted)
}

func (f *function) operationTest(e *ir.Op, wanted bool) term {
	var parts []term
	either := !wanted
	switch e.Kind {
	case ir.Holds:
		for _, arg := range e.Args {
			slot := arg.(*ir.SlotRef).Slot
			parts = append(parts, primary(locationHolds.on(f.slotField(slot), jen.Op("&").Qual(slot.Presumed.Package, slot.Presumed.Variable))).is(wanted))
		}
	case ir.Flonums:
		for _, arg := range e.Args {
			parts = append(parts, primary(valueIsFlonum.on(f.value(arg))).is(wanted))
		}
	case ir.OneOf:
		either = wanted
		for _, choice := range e.Args[1:] {
			parts = append(parts, equality(f.value(e.Args[0]), f.value(choice), wanted))
		}
	default:
		return f.operation(e).is(wanted)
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

// numberLiteral returns a fixnum or a flonum as a Go constant of that type.
func numberLiteral(v rt.Value, t ir.Type) term {
	switch {
	case t == ir.Int:
		return integerLiteral(v.Fixnum())
	case v.IsFixnum():
		return term{jen.Lit(float64(v.Fixnum())), token.UnaryPrec}
	}
	return term{floatLiteral(v.Flonum()), token.UnaryPrec}
}

func integerLiteral(n int64) term { return term{jen.Op(strconv.FormatInt(n, 10)), token.UnaryPrec} }

// arithmetic returns a number, or a comparison that is negated unless wanted.
func (f *function) arithmetic(e *ir.Arith, wanted bool) term {
	f.note(e.At)
	operand := func(i int) term { return f.operand(e.Args[i]) }
	if e.Formula.Operator == token.SHL.String() {
		// The count is a constant, and Go has no negative one.
		if by := e.Args[1].(*ir.Op).Args[0].(*ir.Const).Value.Fixnum(); by < 0 {
			return binary(operand(0), token.SHR, integerLiteral(-by))
		}
	}
	if e.Operands == ir.Float {
		// Because of NaN, no comparison of floats is the opposite of another.
		return formula(e.Formula, e.Package, true, operand).is(wanted)
	}
	return formula(e.Formula, e.Package, wanted, operand)
}

var opposites = map[token.Token]token.Token{
	token.LSS: token.GEQ, token.GEQ: token.LSS, token.GTR: token.LEQ, token.LEQ: token.GTR, token.EQL: token.NEQ, token.NEQ: token.EQL,
}

// formula writes one of a primitive in that package, negated unless wanted.
func formula(x *rt.Formula, importPath string, wanted bool, argument func(i int) term) term {
	parts := make([]term, len(x.Operands))
	args := make([]jen.Code, len(x.Operands))
	for i, operand := range x.Operands {
		parts[i] = formula(operand, importPath, true, argument)
		args[i] = parts[i].code
	}
	switch operator := operatorSpelt(x.Operator); {
	case x.Argument > 0:
		return argument(x.Argument - 1).is(wanted)
	case token.IsExported(x.Func):
		return primary(jen.Qual(importPath, x.Func).Call(args...)).is(wanted)
	case x.Func != "":
		return primary(jen.Id(x.Func).Call(args...)).is(wanted)
	case len(parts) == 0:
		return integerLiteral(x.Literal)
	case len(parts) == 1:
		return term{jen.Op(x.Operator).Add(parts[0].binding(token.HighestPrec)), token.UnaryPrec}.is(wanted)
	case !wanted && opposites[operator] != token.ILLEGAL:
		return binary(parts[0], opposites[operator], parts[1])
	default:
		return binary(parts[0], operator, parts[1]).is(wanted)
	}
}

func operatorSpelt(text string) token.Token {
	for operator := token.ADD; operator <= token.GEQ; operator++ {
		if operator.String() == text {
			return operator
		}
	}
	return token.ILLEGAL
}
