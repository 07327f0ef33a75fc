package codegen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// note offers a place for the statement being made. The outermost wins.
func (f *function) note(at ir.Pos) {
	if f.at == nil {
		f.at = at
	}
}

func (f *function) place() ir.Pos {
	if f.at != nil {
		return f.at
	}
	return f.clause.Lambda.At
}

func (f *function) values(args []ir.Expr) []jen.Code {
	code := make([]jen.Code, len(args))
	for i, arg := range args {
		code[i] = f.value(arg)
	}
	return code
}

// boxers make a value of each of Go's own types.
var boxers = map[ir.Type]entry{ir.Bool: rtBool, ir.Int: rtInt, ir.Float: rtFloat}

func boxed(t ir.Type, code *jen.Statement) *jen.Statement {
	if boxer, ok := boxers[t]; ok {
		return boxer.call(code)
	}
	return code
}

// value returns a Go expression of type rt.Value that is never a signal.
func (f *function) value(e ir.Expr) *jen.Statement { return boxed(ir.TypeOf(e), f.operand(e).code) }

// valueFor returns e as the variable holds it.
func (f *function) valueFor(target *local, e ir.Expr, declares bool) jen.Code {
	switch {
	case target.holds == ir.Any:
		return f.value(e)
	case target.holds == ir.Bool:
		return f.test(e, true).code
	case target.holds == ir.Int && declares && isUntyped(e):
		return jen.Int64().Call(f.operand(e).code)
	}
	return f.operand(e).code
}

// isUntyped reports whether Go may take an integer for a constant, and so for an int.
func isUntyped(e ir.Expr) bool {
	return !ir.Contains(e, func(e ir.Expr) bool {
		switch e.(type) {
		case *ir.Const, *ir.Arith, *ir.Op:
			return false
		}
		return true
	})
}

// operand returns the Go for e, in the type that e has.
func (f *function) operand(e ir.Expr) term {
	if ir.TypeOf(e) == ir.Bool {
		return f.test(e, true)
	}
	switch e := e.(type) {
	case *ir.Const:
		return primary(f.pool.constant(e.Value, f.place()))
	case *ir.Builtin:
		if e.Computed {
			return primary(jen.Qual(e.Package, e.Variable).Call())
		}
		return primary(procedureValue.on(jen.Qual(e.Package, e.Variable)))
	case *ir.Local:
		return primary(f.read(f.local(e.Var)))
	case *ir.SlotRef:
		return primary(f.slot(e))
	case *ir.Closure:
		f.note(e.Lambda.At)
		f.usesInstance = f.usesInstance || e.Lambda.Instance
		if e.In != nil {
			return primary(valueBecome.on(f.value(e.In), jen.Op("&").Add(f.code(e.Lambda).Code()), f.instanceHeader(e.Lambda)))
		}
		if l := e.Lambda; l.Once && l.Instance && len(e.Captured) == 0 && !f.clause.Lambda.Synthetic && !f.clause.OnlyGeneral {
			return primary(f.sharedClosure(e.Lambda))
		}
		return primary(f.closure(e.Lambda, f.values(e.Captured)))
	case *ir.Call:
		return primary(f.singleCall(e))
	case *ir.Prim:
		return primary(f.primitiveResult(e))
	case *ir.Arith:
		return f.arithmetic(e, true)
	case *ir.Op:
		return f.operation(e)
	}
	panic(fmt.Sprintf("codegen: %T is not an expression", e))
}

func (f *function) slotField(slot *ir.Slot) *jen.Statement {
	return f.packages[slot.Unit].fields[slot].Of(f.instance(slot.Unit))
}

func (f *function) slot(e *ir.SlotRef) *jen.Statement {
	switch {
	case e.Kind == ir.Linked:
		f.note(e.At)
		return locationGet.on(f.slotField(e.Slot))
	case e.Early:
		f.note(e.At)
		return rtDefined.call(f.slotField(e.Slot), jen.Lit(e.Name.Name))
	}
	return f.slotField(e.Slot)
}

func (f *function) primitiveResult(e *ir.Prim) *jen.Statement {
	switch {
	case e.Effects != 0:
		return f.singleCall(e)
	case e.Result == rt.ResultInt:
		return jen.Int64().Call(f.primitive(e, nil))
	case e.Result == rt.ResultChar:
		return rtChar.call(f.primitive(e, nil))
	}
	return f.primitive(e, nil)
}

// The operations that are a function of the run time, and those that are a method of their first operand.
var (
	operationFunctions = map[ir.OpKind]entry{ir.NewCell: rtNewCell, ir.Recognize: rtRecognize, ir.Access: rtAccess, ir.Mutate: rtMutate}
	operationMethods   = map[ir.OpKind]entry{
		ir.GetCell: cellGet, ir.SetCell: cellSet, ir.AddItem: builderAdd, ir.EndList: builderEnd, ir.PooledCons: cellsCons,
		ir.Expect: cellsExpect, ir.AsInt: valueFixnum, ir.AsFloat: valueFlonum,
	}
)

func (f *function) operation(e *ir.Op) term {
	f.note(e.At)
	switch e.Kind {
	case ir.AsInt, ir.AsFloat:
		if c, ok := e.Args[0].(*ir.Const); ok {
			return numberLiteral(c.Value, ir.TypeOf(e))
		}
	case ir.NewBuilder, ir.NewCells:
		return primary(goType(ir.TypeOf(e)).Values())
	case ir.Construct:
		return primary(rtConstruct.call(append([]jen.Code{f.t.Code()}, f.values(e.Args)...)...))
	case ir.Fits:
		return primary(valueFits.on(f.value(e.Args[0]), count(e.Args[1])))
	case ir.SetFree:
		return primary(valueSetFree.on(f.value(e.Args[0]), count(e.Args[1]), f.value(e.Args[2])))
	case ir.Recycle:
		return primary(f.recycle(valueProcedure.on(f.value(e.Args[0]))))
	case ir.Poll:
		return primary(f.thread(threadPoll))
	}
	args := f.values(e.Args)
	if method, ok := operationMethods[e.Kind]; ok {
		return primary(method.on(args[0], args[1:]...))
	}
	return primary(operationFunctions[e.Kind].call(args...))
}

// count returns a constant operand as a plain Go number.
func count(e ir.Expr) jen.Code { return jen.Lit(int(e.(*ir.Const).Value.Fixnum())) }

func goType(t ir.Type) *jen.Statement {
	switch t {
	case ir.Bool:
		return jen.Bool()
	case ir.Int:
		return jen.Int64()
	case ir.Float:
		return jen.Float64()
	case ir.Builder:
		return rtListBuilder.code()
	case ir.Cells:
		return rtCells.code()
	}
	return rtValue.code()
}
