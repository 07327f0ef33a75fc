package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/ir"
)

// makeGeneralVersions gives each clause that has a point the version that takes
// over there, when an assumption fails or a saved frame is resumed. The first
// version then loses the tests that only the general one needs.
//
//	(assume (fits? n 56)) (int:+ (as-int n) (as-int 1))    gives    (assume) (+ n 1)
//
// Sound since it is the same tree with its integers and floats erased: every operation
// is the primitive that it stood for, which takes any number, or is behind its own test.
func makeGeneralVersions(p *ir.Program) {
	p.EachFunc(func(f *ir.Func) {
		if ir.Contains(f.Body, hasPoint) {
			own := ir.Renaming{}
			f.General = ir.Rewrite(own.Clone(f.Body), eraseAssumptions)
			for _, v := range own {
				if v.Type == ir.Int || v.Type == ir.Float {
					v.Type = ir.Any
				}
			}
		}
		f.Body = ir.Rewrite(f.Body, dropFlonumTests)
	})
}

func hasPoint(e ir.Expr) bool {
	point := ir.PointOf(e)
	return point != nil && *point != nil
}

func eraseAssumptions(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Arith:
		if e.Operands == ir.Int {
			return ir.Apply(e.Primitive, e.At, e.Args...)
		}
		for i, arg := range e.Args {
			if _, isStep := arg.(*ir.Arith); !isStep {
				e.Args[i] = ir.Operate(ir.AsFloat, arg)
			}
		}
	case *ir.Op:
		if e.Kind == ir.AsInt || e.Kind == ir.AsFloat {
			return e.Args[0]
		}
	case *ir.Assume:
		e.Tests = nil
	}
	return e
}

// dropFlonumTests removes the tests and conversions of variables that are floats already.
func dropFlonumTests(e ir.Expr) ir.Expr {
	isFloat := func(e ir.Expr) bool { return ir.TypeOf(e) == ir.Float }
	switch e := e.(type) {
	case *ir.Op:
		if e.Kind == ir.AsFloat && isFloat(e.Args[0]) {
			return e.Args[0]
		}
	case *ir.If:
		if test, ok := e.Test.(*ir.Op); ok && test.Kind == ir.Flonums {
			test.Args = slices.DeleteFunc(test.Args, isFloat)
			if len(test.Args) == 0 {
				return e.Then
			}
		}
	}
	return e
}
