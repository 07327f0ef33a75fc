package lower

import (
	"slices"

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
	switch e.Name {
	case "call-with-values":
		if let := receiving(e); let != nil {
			return s.let(let, in, u)
		}
	case "%check-mapping":
		if s.isKnownProcedure(e.Args[1], in, func(n int) bool { return n == len(e.Args)-2 }) {
			e = ir.Apply("%check-lists", e.At, slices.Delete(slices.Clone(e.Args), 1, 2)...)
		}
	case "not":
		return s.fold(&ir.Prim{Primitive: e.Primitive, Args: []ir.Expr{s.expr(e.Args[0], in, testUnless(e.Guard != nil))}, At: e.At, Guard: e.Guard}, u)
	}
	return s.fold(&ir.Prim{Primitive: e.Primitive, Args: s.exprs(e.Args, in), At: e.At, Guard: e.Guard}, u)
}

func testUnless(guarded bool) use {
	if guarded {
		return forValue
	}
	return forTest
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
	if e.Guard != nil {
		return e
	}
	if result, ok := s.evaluate(e); ok {
		return result
	}
	switch args := e.Args; e.Name {
	case "eqv?", "equal?":
		if slices.ContainsFunc(args, comparesByEq) {
			return s.fold(ir.Apply("eq?", e.At, args...), u)
		}
	case "memq", "memv", "member":
		if choices := constantChoices(args[1]); choices != nil && u == forTest && isLocal(args[0]) {
			return &ir.Op{Kind: ir.OneOf, Args: append(args[:1], choices...)}
		}
	case "hash-table-get":
		if _, ok := args[len(args)-1].(*ir.Const); ok && len(args) == 3 {
			return ir.Apply("%hash-table-ref", e.At, args...)
		}
	case "values":
		if len(args) == 1 && isSingle(args[0]) {
			return args[0]
		}
	case "list*":
		if len(args) == 2 {
			return ir.Apply("cons", e.At, args...)
		}
	}
	if !e.Fold || len(e.Args) < 3 || len(e.Args) > maxOperands {
		return e
	}
	var result ir.Expr
	steps := &result
	if slices.ContainsFunc(e.Args[2:], hasEffects) {
		// They must all be evaluated before the first step can fail.
		result = bindOperands(e.Args, ir.Void())
		steps = afterLets(steps)
	}
	*steps = e.Args[0]
	for _, arg := range e.Args[1:] {
		*steps = s.fold(&ir.Prim{Primitive: e.Primitive, Args: []ir.Expr{*steps, arg}, At: e.At}, forValue)
	}
	return result
}

// observers are primitives that can fail, and do nothing else but return a value.
var observers = []string{"car", "cdr", "cadr", "cddr", "caar", "cdar", "caddr", "vector-ref", "vector-length", "string-ref", "string-length", "length", "unbox"}

// hasEffects reports whether e may do something other than give a value or fail.
func hasEffects(e ir.Expr) bool {
	found := false
	ir.Inspect(e, func(e ir.Expr) bool {
		switch e := e.(type) {
		case *ir.Prim:
			found = found || !e.Pure && !e.Foldable && !slices.Contains(observers, e.Name)
		case *ir.Op:
			found = found || e.Kind != ir.Access && e.Kind != ir.GetCell
		case *ir.Call:
			l := knownLambda(e.Operator)
			if e.Target != nil {
				l = e.Target.Lambda
			}
			found = found || l == nil || len(l.Clauses) != 1 || !goInlines(l.Clauses[0].Body)
		case *ir.SetLocal, *ir.SetSlot, *ir.Jump:
			found = true
		}
		return !found
	})
	return found
}

func constantChoices(list ir.Expr) []ir.Expr {
	const most = 32
	c, ok := list.(*ir.Const)
	if !ok {
		return nil
	}
	items, _ := rt.ListItems(c.Value)
	var choices []ir.Expr
	for _, item := range items {
		choice := &ir.Const{Value: item}
		if !comparesByEq(choice) || len(items) > most {
			return nil
		}
		if !slices.ContainsFunc(choices, func(earlier ir.Expr) bool { return earlier.(*ir.Const).Value == item }) {
			choices = append(choices, choice)
		}
	}
	return choices
}

// evaluate calls a primitive now, if its operands are constants and it succeeds.
func (s *simplifier) evaluate(e *ir.Prim) (result ir.Expr, ok bool) {
	if !e.Foldable && e.Name != "eq?" {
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

// expandGuards makes the test of each guarded primitive explicit.
func expandGuards(e ir.Expr, _ *ir.Program) ir.Expr {
	return ir.Rewrite(e, func(e ir.Expr) ir.Expr {
		prim, ok := e.(*ir.Prim)
		if !ok || prim.Guard == nil {
			return e
		}
		variable := &ir.SlotRef{Slot: prim.Guard, At: prim.At}
		choice := &ir.If{Test: &ir.Op{Kind: ir.Holds, Args: []ir.Expr{variable, &ir.Builtin{Primitive: prim.Primitive}}}, Then: prim}
		result := bindOperands(prim.Args, choice)
		prim.Guard, choice.Else = nil, ir.Apply("%call-displaced", prim.At, append([]ir.Expr{variable}, prim.Args...)...)
		return result
	})
}

// bindOperands replaces those of args that are not variables or constants by
// variables, and returns body with those bound.
func bindOperands(args []ir.Expr, body ir.Expr) ir.Expr {
	for i, arg := range slices.Backward(args) {
		_, isConst := arg.(*ir.Const)
		if !isConst && (!isLocal(arg) || !isStable(arg) && slices.ContainsFunc(args, hasEffects)) {
			v := &ir.Var{Name: temporaryName(arg)}
			body = ir.Binding(v, arg, body)
			defer func() { args[i] = &ir.Local{Var: v} }()
		}
	}
	return body
}
