package codegen

import (
	"go/token"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// The version of a procedure that works on Go integers, and its ways out to the general one.

var integerOperators = map[string]token.Token{
	"+": token.ADD, "-": token.SUB, "*": token.MUL, "bitwise-and": token.AND, "bitwise-ior": token.OR, "bitwise-xor": token.XOR,
	"<": token.LSS, ">": token.GTR, "<=": token.LEQ, ">=": token.GEQ, "=": token.EQL,
}

// withConstant gives the primitives of one operand that are an operator and a constant.
var withConstant = map[string]struct {
	operator token.Token
	constant int
}{
	"add1": {token.ADD, 1}, "sub1": {token.SUB, 1}, "bitwise-not": {token.XOR, -1},
	"zero?": {token.EQL, 0}, "positive?": {token.GTR, 0}, "negative?": {token.LSS, 0},
}

var integerFunctions = map[string]string{
	"quotient": "QuotientOfInts", "remainder": "RemainderOfInts", "modulo": "ModuloOfInts", "%mod": "ModOfInts", "abs": "AbsOfInt",
}

var negations = map[token.Token]token.Token{
	token.LSS: token.GEQ, token.GEQ: token.LSS, token.GTR: token.LEQ, token.LEQ: token.GTR, token.EQL: token.NEQ, token.NEQ: token.EQL,
}

func (f *function) isInteger(l *local) bool { return l.kind == holdsInteger && !f.general }

func (f *function) onIntegers(e *ir.Prim) bool { return e.Fixnum && !f.general }

func integerLiteral(n int64) term {
	return term{jen.Op(strconv.FormatInt(n, 10)), token.UnaryPrec}
}

// valueFor returns e as the variable holds it.
func (f *function) valueFor(target *local, e ir.Expr, declares bool) jen.Code {
	if !f.isInteger(target) {
		return f.value(e)
	}
	if declares && isUntyped(e) {
		return jen.Int64().Call(f.integer(e).code)
	}
	return f.integer(e).code
}

// isUntyped reports whether Go may take e for a constant, and so for an int.
func isUntyped(e ir.Expr) bool {
	return !ir.Contains(e, func(e ir.Expr) bool {
		_, isConst := e.(*ir.Const)
		prim, isPrim := e.(*ir.Prim)
		return !isConst && (!isPrim || !prim.Fixnum)
	})
}

// integer returns an int64 for an expression that is certainly a fixnum.
func (f *function) integer(e ir.Expr) term {
	switch e := e.(type) {
	case *ir.Const:
		if e.Value.IsFixnum() {
			return integerLiteral(e.Value.Fixnum())
		}
	case *ir.Local:
		if l := f.local(e.Var); f.isInteger(l) {
			f.reads = append(f.reads, l)
			return primary(jen.Id(l.name))
		}
	case *ir.Prim:
		if e.Fixnum {
			return f.integerOperation(e, true)
		}
		if e.Result == rt.ResultInt {
			return primary(jen.Int64().Call(f.primitive(e, nil)))
		}
	}
	return primary(f.value(e).Dot("Fixnum").Call())
}

// integerOperation returns arithmetic, or a test that is negated unless wanted.
func (f *function) integerOperation(e *ir.Prim, wanted bool) term {
	f.note(e.At)
	first := f.integer(e.Args[0])
	apply := func(operator token.Token, second term) term {
		if !wanted {
			operator = negations[operator]
		}
		return binary(first, operator, second)
	}
	if fixed, ok := withConstant[e.Name]; ok {
		return apply(fixed.operator, integerLiteral(int64(fixed.constant)))
	}
	switch {
	case e.Name == "even?" || e.Name == "odd?":
		first, wanted = binary(first, token.AND, integerLiteral(1)), wanted == (e.Name == "even?")
		return apply(token.EQL, integerLiteral(0))
	case e.Name == "-" && len(e.Args) == 1:
		return term{jen.Op("-").Add(first.binding(token.HighestPrec)), token.UnaryPrec}
	case len(e.Args) == 1:
		return primary(jen.Qual(e.Package, integerFunctions[e.Name]).Call(first.code))
	}
	second := f.integer(e.Args[1])
	constant, isConstant := e.Args[1].(*ir.Const)
	switch {
	case e.Name == "min" || e.Name == "max":
		return primary(jen.Id(e.Name).Call(first.code, second.code))
	case e.Name == "arithmetic-shift" && constant.Value.Fixnum() < 0:
		return apply(token.SHR, integerLiteral(-constant.Value.Fixnum()))
	case e.Name == "arithmetic-shift":
		return apply(token.SHL, second)
	case e.Name == "quotient" && isConstant:
		return apply(token.QUO, second)
	case e.Name == "remainder" && isConstant:
		return apply(token.REM, second)
	case integerFunctions[e.Name] != "":
		return primary(jen.Qual(e.Package, integerFunctions[e.Name]).Call(first.code, second.code))
	}
	return apply(integerOperators[e.Name], second)
}

// assume adds an assumption: a test here, and a way in to the general version.
func (f *function) assume(e *ir.Op) {
	p := f.pointAt(e)
	if f.general {
		f.add(&statement{kind: resumption, point: p})
		return
	}
	failed := f.test(e.Args[0], false)
	for _, test := range e.Args[1:] {
		failed = binary(failed, token.LOR, f.test(test, false))
	}
	f.usesInstance = f.usesInstance || f.clause.Lambda.Instance
	f.add(&statement{kind: branch, code: failed.code, body: []*statement{{kind: departure, point: p}}})
}

// depart returns the call that goes on at a point of the general version. It
// declares a function for that, to keep the frame it makes out of the caller's.
func (f *function) depart(p *point) jen.Code {
	name := f.functions[f.clause] + "_general" + strconv.Itoa(p.index)
	callee, declaration := jen.Id(name), jen.Comment("//go:noinline").Line().Func()
	cells := []jen.Code{jen.Values(), jen.Values()}
	if f.clause.Lambda.Instance {
		callee, cells = jen.Id("m").Dot(name), append(cells, jen.Id("m").Dot("Self").Call())
		declaration.Params(jen.Id("m").Op("*").Id(instanceType))
	}
	params := convention()
	if len(p.live) > 0 {
		params = append(params, jen.List(identifiers(p.live)...).Add(valueType()))
	}
	frame := rtName("FrameIn").Call(jen.Index().Add(valueType()).Values(append(cells, identifiers(p.live)...)...), jen.Lit(p.index))
	f.support = append(f.support, declaration.Id(name).Params(params...).Add(valueType()).Block(
		jen.Return(jen.Id(f.resumerName()).Call(jen.Id("t"), jen.Id("d").Op("+").Lit(2*f.weight), frame, rtName("Void")))))
	return callee.Call(slices.Concat([]jen.Code{jen.Id("t"), jen.Id("d")}, f.boxedAll(p.live))...)
}
