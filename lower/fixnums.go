package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/ir"
)

// speculateFixnums makes loops and recursions work on Go integers.
//
// It guesses that some variables hold small fixnums, and assumes so where they
// get their values. If an assumption fails, the rest of that activation runs in
// the general version.
//
//	(lambda (n) ... (- n 1))    becomes
//	(lambda (n-value) (assume (fits? n-value 56)) (let (n:int) (as-int n-value) ... (int:- n 1)))
//
// Sound if no operation on integers can overflow, which its primitive's range
// rule shows from the magnitudes that have been assumed of its operands.
func speculateFixnums(p *ir.Program) {
	floats := guessFloats(p)
	p.EachFunc(func(f *ir.Func) {
		if f.OnlyGeneral {
			return
		}
		g := guessFixnums(f, floats)
		s := &speculation{fixnumGuess: g, integers: map[*ir.Var]bool{}, onIntegers: map[*ir.Prim]bool{}}
		for _, use := range g.uses {
			s.onIntegers[use.Prim] = g.isOnFixnums(use.Prim)
		}
		for v := range g.facts {
			s.integers[v] = g.variableMagnitude(v) > 0
		}
		s.assumeIn(&f.Body, false)
		s.assumption().onEntry(f)
		s.retype()
	})
}

// A speculation is a guess that has been settled, while its clause is changed.
type speculation struct {
	*fixnumGuess
	integers   map[*ir.Var]bool
	onIntegers map[*ir.Prim]bool
}

// fits returns the test that e is within what is assumed of v.
func (s *speculation) fits(e ir.Expr, v *ir.Var) ir.Expr {
	return ir.Operate(ir.Fits, e, fixnum(s.bits(v)))
}

// assumption leaves the unboxing to retype.
func (s *speculation) assumption() assumption {
	return assumption{of: s.integers, test: s.fits, unbox: func(value ir.Expr) ir.Expr { return value }}
}

func (s *speculation) assumeIn(place *ir.Expr, _ bool) {
	ir.Children(*place, s.assumeIn)
	switch e := (*place).(type) {
	case *ir.Let:
		if v := soleVariable(e); s.integers[v] && s.magnitude(e.Init) == 0 {
			s.assumption().atLet(e)
		}
	case *ir.Jump:
		*place = s.assumeBefore(e)
	case *ir.Loop:
		for _, block := range e.Blocks {
			var tests []ir.Expr
			for _, v := range block.Params {
				if s.mayOutgrow(v) {
					tests = append(tests, s.fits(ir.Use(v), v))
				}
			}
			block.Body = assume(tests, block.Body)
		}
	}
}

// mayOutgrow reports whether a loop must test the size of its variable on each round.
func (s *speculation) mayOutgrow(v *ir.Var) bool {
	return s.integers[v] && !s.isCounter(v) && slices.ContainsFunc(s.facts[v].repeats, func(arg ir.Expr) bool {
		return !isVariable(arg, v) && s.magnitude(arg) > s.allowance(v)
	})
}

// assumeBefore returns the jump after tests of the arguments that need them.
func (s *speculation) assumeBefore(e *ir.Jump) ir.Expr {
	before := slices.Clone(e.Args)
	result := s.assumption().beforeJump(e, func(arg ir.Expr, v *ir.Var) bool {
		m := s.magnitude(arg)
		return m == 0 || m > s.allowance(v) && !s.mayOutgrow(v) && !slices.Contains(s.facts[v].repeats, arg)
	})
	for i, arg := range e.Args {
		if arg == before[i] {
			continue
		}
		if m := s.magnitude(before[i]); m > 0 {
			v := arg.(*ir.Local).Var
			s.integers[v], s.magnitudes[v] = true, m
		}
	}
	return result
}

// retype writes the speculation into the types of the clause.
func (s *speculation) retype() {
	for v, isInteger := range s.integers {
		if isInteger {
			v.Type = ir.Int
		}
	}
	s.clause.Body = ir.Rewrite(s.clause.Body, func(e ir.Expr) ir.Expr {
		switch e := e.(type) {
		case *ir.Let:
			if s.integers[soleVariable(e)] {
				ir.EachTail(&e.Init, narrow)
			}
		case *ir.Jump:
			for i := range e.Args {
				if s.integers[e.Block.Params[i]] {
					narrow(&e.Args[i])
				}
			}
		case *ir.Prim:
			if s.onIntegers[e] {
				arith := &ir.Arith{Primitive: e.Primitive, Formula: integerFormula(e), Operands: ir.Int, Args: e.Args, At: e.At}
				ir.Children(arith, func(operand *ir.Expr, _ bool) { narrow(operand) })
				return arith
			}
		}
		return e
	})
}

// narrow makes an integer of an expression that gives a fixnum, if it returns.
func narrow(place *ir.Expr) {
	_, isJump := (*place).(*ir.Jump)
	switch {
	case isJump || ir.TypeOf(*place) == ir.Int:
	case neverReturns(*place):
		*place = ir.Sequence(*place, ir.Operate(ir.AsInt, fixnum(0)))
	default:
		*place = ir.Operate(ir.AsInt, *place)
	}
}
