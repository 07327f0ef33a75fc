package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/internal/prim"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// hasNoIdentity reports whether every copy of v is eq? to it.
func hasNoIdentity(v rt.Value) bool {
	if name := v.Symbol(); name != nil {
		return name.Space != nil
	}
	return v.IsFixnum() || v.IsFlonum() || v.IsChar() || rt.IsBoolean(v) || v.IsNull() || rt.IsVoid(v) || rt.IsEOF(v)
}

// comparesByEq reports whether e is a constant that is equal? only to what it is eq? to.
func comparesByEq(e ir.Expr) bool {
	c, ok := e.(*ir.Const)
	return ok && hasNoIdentity(c.Value) && !c.Value.IsFlonum()
}

// primitive simplifies a call of a primitive.
func (s *simplifier) primitive(e *ir.Prim, in *scope, u use) ir.Expr {
	switch e.Primitive {
	case prim.CallWithValues:
		if let := receiving(e); let != nil {
			return s.let(let, in, u)
		}
	case prim.CheckMapping:
		if s.isKnownProcedure(e.Args[1], in, func(n int) bool { return n == len(e.Args)-2 }) {
			e = ir.Apply(prim.CheckLists, e.At, slices.Delete(slices.Clone(e.Args), 1, 2)...)
		}
	case prim.Not:
		return s.fold(ir.Apply(prim.Not, e.At, s.expr(e.Args[0], in, forTest)), u)
	}
	return s.fold(ir.Apply(e.Primitive, e.At, s.exprs(e.Args, in)...), u)
}

// receiving returns call-with-values of two plain lambdas as a Let, or nil.
func receiving(e *ir.Prim) *ir.Let {
	producer, _ := e.Args[0].(*ir.Lambda)
	consumer, _ := e.Args[1].(*ir.Lambda)
	if producer == nil || consumer == nil || !isPlain(producer, 0) || len(consumer.Clauses) != 1 || consumer.Clauses[0].Rest {
		return nil
	}
	return &ir.Let{Vars: consumer.Clauses[0].Params, Init: producer.Clauses[0].Body, Body: consumer.Clauses[0].Body, At: e.At}
}

// fold takes a call whose arguments have been simplified.
func (s *simplifier) fold(e *ir.Prim, u use) ir.Expr {
	if result, ok := s.evaluate(e); ok {
		return result
	}
	for _, arg := range e.Args {
		if copying := primCall(arg, prim.SymbolToString); copying != nil && e.Inspects {
			copying.Primitive = prim.SymbolText
		}
	}
	switch args := e.Args; e.Primitive {
	case prim.Eqv, prim.Equal:
		if slices.ContainsFunc(args, comparesByEq) {
			return s.fold(ir.Apply(prim.Eq, e.At, args...), u)
		}
	case prim.Memq, prim.Memv, prim.Member:
		switch choices := constantChoices(args[1]); {
		case choices == nil || u != forTest:
		case isLocal(args[0]):
			return ir.Operate(ir.OneOf, append(args[:1], choices...)...)
		case comparesByEq(args[0]):
			sought := args[0].(*ir.Const).Value
			return &ir.Const{Value: rt.Bool(slices.ContainsFunc(choices, func(c ir.Expr) bool { return c.(*ir.Const).Value == sought }))}
		}
	case prim.HashTableGet:
		if len(args) == 3 && isConst(args[2]) {
			return ir.Apply(prim.HashTableRef, e.At, args...)
		}
	case prim.Apply:
		if applied, ok := args[0].(*ir.Builtin); ok && applied.Func != "" && !applied.Control && !applied.Values {
			return ir.Apply(prim.ApplyPrimitive, e.At, args...)
		}
	case prim.Values:
		if len(args) == 1 && isSingle(args[0]) {
			return args[0]
		}
	case prim.ListStar:
		if len(args) == 2 {
			return ir.Apply(prim.Cons, e.At, args...)
		}
	}
	return e
}

// constantChoices returns the items of a short quoted list that nothing can change, if eq? compares them all.
func constantChoices(list ir.Expr) []ir.Expr {
	const most = 128
	c, ok := list.(*ir.Const)
	if !ok || c.Aliased {
		return nil
	}
	items, proper := rt.ListItems(c.Value)
	if !proper || len(items) > most {
		return nil
	}
	var choices []ir.Expr
	for i, item := range items {
		choice := &ir.Const{Value: item}
		if !comparesByEq(choice) {
			return nil
		}
		if !slices.Contains(items[:i], item) {
			choices = append(choices, choice)
		}
	}
	return choices
}

// evaluate calls a primitive now, if its operands are constants and it succeeds.
func (s *simplifier) evaluate(e *ir.Prim) (result ir.Expr, ok bool) {
	if !e.Foldable && e.Primitive != prim.Eq {
		return nil, false
	}
	args := make([]rt.Value, len(e.Args))
	for i, arg := range e.Args {
		c, isConst := arg.(*ir.Const)
		if !isConst || !e.Foldable && !hasNoIdentity(c.Value) {
			return nil, false
		}
		args[i] = c.Value
	}
	_, failed := s.thread.Catch(func() { result = &ir.Const{Value: s.thread.Call(e.Value(), args...)} })
	return result, !failed
}
