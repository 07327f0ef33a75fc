package lower

import (
	"math"
	"slices"

	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// assumeFlonums keeps a loop's flonums in Go floats, and tests them once on the way in.
// If one is anything else, the rest of that activation runs in the general version.
//
//	(loop (jump next x) (next (y) ... (if (flonums? y) (float:* y y) (* y y)) ...))    becomes
//	(assume (flonums? x)) (loop (jump next (as-float x)) (next (y:float) ...))
//
// Sound if each value that such a variable gets has been tested, or is computed
// on floats from variables of the same kind.
func assumeFlonums(p *ir.Program) {
	var guess *floatGuess
	var mixed map[*ir.Var]bool
	p.EachFunc(func(f *ir.Func) {
		s := &flonumSearch{floats: map[*ir.Var]bool{}, levels: map[*ir.Var]int{}, repeats: map[*ir.Var][]ir.Expr{}, inside: map[*ir.Block]bool{}}
		s.visit(f.Body, 0)
		if f.OnlyGeneral || len(s.tested) == 0 {
			return
		}
		if guess == nil {
			guess, mixed = guessFloats(p), givenOtherConstants(p)
		}
		s.tested = slices.DeleteFunc(s.tested, func(v *ir.Var) bool {
			return !isPlainVariable(v) || guess.vars[v] != likely || mixed[v] || v == f.Self
		})
		s.settle()
		if s.pays() {
			s.rewrite(f)
		}
	})
}

// givenOtherConstants returns the parameters that are somewhere passed what is plainly no flonum, as a sum that starts at 0 is.
func givenOtherConstants(p *ir.Program) map[*ir.Var]bool {
	mixed := map[*ir.Var]bool{}
	note := func(params []*ir.Var, args []ir.Expr) {
		for i, arg := range args {
			if c, ok := arg.(*ir.Const); ok && !c.Value.IsFlonum() || ir.TypeOf(arg) == ir.Int {
				mixed[params[i]] = true
			}
		}
	}
	p.EachFunc(func(f *ir.Func) {
		ir.Walk(f.Body, func(e ir.Expr) {
			if jump, ok := e.(*ir.Jump); ok {
				note(jump.Block.Params, jump.Args)
			} else if call, ok := e.(*ir.Call); ok && call.Target != nil {
				note(call.Target.Params, call.Args)
			}
		})
	})
	return mixed
}

type flonumSearch struct {
	levels  map[*ir.Var]int       // the loops around each Let
	lets    []*ir.Let             // those of one variable, outermost first
	inside  map[*ir.Block]bool    // the blocks around the expression being visited
	repeats map[*ir.Var][]ir.Expr // what the jumps from inside a loop pass to each parameter
	tested  []*ir.Var             // by a loop that does not bind them with a Let, and so worth an assumption
	floats  map[*ir.Var]bool
}

func (s *flonumSearch) visit(e ir.Expr, level int) {
	switch e := e.(type) {
	case *ir.Let:
		if v := soleVariable(e); v != nil {
			s.levels[v], s.lets = level, append(s.lets, e)
		} else {
			for _, v := range e.Vars {
				s.levels[v] = math.MaxInt // there is no place for an assumption
			}
		}
	case *ir.Loop:
		if ir.Repeats(e) {
			s.visit(e.Body, level)
			for _, block := range e.Blocks {
				s.inside[block] = true
			}
			for _, block := range e.Blocks {
				s.visit(block.Body, level+1)
			}
			return
		}
	case *ir.Jump:
		for i := 0; i < len(e.Args) && s.inside[e.Block]; i++ {
			s.repeats[e.Block.Params[i]] = append(s.repeats[e.Block.Params[i]], e.Args[i])
		}
	}
	for _, v := range flonumsTestedBy(e) {
		if s.levels[v] < level && !slices.Contains(s.tested, v) {
			s.tested = append(s.tested, v)
		}
	}
	ir.Children(e, func(child *ir.Expr, _ bool) { s.visit(*child, level) })
}

// flonumsTestedBy returns the variables for which e chooses arithmetic on floats.
func flonumsTestedBy(e ir.Expr) (vars []*ir.Var) {
	if choice, ok := e.(*ir.If); ok {
		if test, ok := choice.Test.(*ir.Op); ok && test.Kind == ir.Flonums {
			for _, arg := range test.Args {
				vars = append(vars, arg.(*ir.Local).Var)
			}
		}
	}
	return vars
}

// settle drops the parameters whose next values are not certain, and fills floats.
func (s *flonumSearch) settle() {
	for count := -1; count != len(s.tested); {
		count = len(s.tested)
		clear(s.floats)
		for _, v := range s.tested {
			s.floats[v] = true
		}
		for grew := true; grew; {
			grew = false
			for _, let := range s.lets {
				if v := let.Vars[0]; !s.floats[v] && isPlainVariable(v) && s.isFloat(let.Init) {
					s.floats[v], grew = true, true
				}
			}
		}
		s.tested = slices.DeleteFunc(s.tested, func(v *ir.Var) bool {
			return slices.ContainsFunc(s.repeats[v], func(next ir.Expr) bool { return !s.isFloat(next) })
		})
	}
}

func (s *flonumSearch) isFloat(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Const:
		return e.Value.IsFlonum()
	case *ir.Local:
		return s.floats[e.Var]
	case *ir.Let:
		return s.isFloat(e.Body)
	case *ir.If:
		return s.isFloat(e.Then) && (s.isDecided(e) || s.isFloat(e.Else))
	case *ir.Prim:
		return e.Result == rt.ResultFloat
	}
	return ir.TypeOf(e) == ir.Float
}

// isDecided reports whether e is a choice that is sure to take the arithmetic on floats.
func (s *flonumSearch) isDecided(e ir.Expr) bool {
	tested := flonumsTestedBy(e)
	return tested != nil && !slices.ContainsFunc(tested, func(v *ir.Var) bool { return !s.floats[v] })
}

// pays reports whether some loop carries a float from one round to the next.
func (s *flonumSearch) pays() bool {
	return slices.ContainsFunc(s.tested, func(v *ir.Var) bool {
		return slices.ContainsFunc(s.repeats[v], func(next ir.Expr) bool { return !isVariable(next, v) })
	})
}

func (s *flonumSearch) rewrite(f *ir.Func) {
	assumed := assumption{
		of:    s.floats,
		test:  func(value ir.Expr, _ *ir.Var) ir.Expr { return ir.Operate(ir.Flonums, value) },
		unbox: func(value ir.Expr) ir.Expr { return ir.Operate(ir.AsFloat, value) },
	}
	f.Body = ir.Rewrite(f.Body, func(e ir.Expr) ir.Expr {
		if jump, ok := e.(*ir.Jump); ok {
			tested := assumed.beforeJump(jump, func(arg ir.Expr, _ *ir.Var) bool { return !s.isFloat(arg) })
			s.unboxArguments(jump)
			return tested
		}
		v := soleVariable(e)
		if let, _ := e.(*ir.Let); s.floats[v] && s.isFloat(let.Init) {
			ir.EachTail(&let.Init, asFloat)
		} else if s.floats[v] {
			assumed.atLet(let)
		}
		return e
	})
	assumed.onEntry(f)
	for v := range s.floats {
		v.Type = ir.Float
	}
}

func (s *flonumSearch) unboxArguments(jump *ir.Jump) {
	for i, param := range jump.Block.Params[:len(jump.Args)] {
		switch {
		case s.floats[param] && !isVariable(jump.Args[i], param):
			asFloat(&jump.Args[i])
		case param.Type == ir.Int:
			narrow(&jump.Args[i])
		}
	}
}

func asFloat(place *ir.Expr) {
	if ir.TypeOf(*place) != ir.Float {
		*place = ir.Operate(ir.AsFloat, *place)
	}
}
