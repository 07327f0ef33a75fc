package lower

import (
	"math"
	"slices"

	"github.com/scheme2go/scheme2go/lower/internal/prim"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// A fixnumGuess works out which variables of one clause to take for small fixnums.
//
// It starts with every variable that nothing speaks against. It then drops those
// whose test would not pay, because no arithmetic that repeats depends on it, and
// those that a loop computes from something unknown, until none is left to drop.
type fixnumGuess struct {
	clause *ir.Func
	floats *floatGuess
	facts  map[*ir.Var]*variableFacts
	blocks map[*ir.Block]bool // those around the expression being visited
	uses   []numericUse

	magnitudes map[*ir.Var]magnitude // under the present guesses
}

type variableFacts struct {
	level   int       // the loops around its binding
	init    ir.Expr   // if a Let binds it alone
	block   *ir.Block // if it is a parameter of one
	repeats []ir.Expr // what the jumps from inside that block's loop pass
	room    magnitude // the most that the arithmetic on it can take
	guessed bool
}

// A numericUse is a primitive that may be done on Go integers.
type numericUse struct {
	*ir.Prim
	level int
}

func guessFixnums(f *ir.Func, floats *floatGuess) *fixnumGuess {
	g := &fixnumGuess{clause: f, floats: floats, facts: map[*ir.Var]*variableFacts{}, blocks: map[*ir.Block]bool{}}
	for _, v := range slices.Concat(f.Params, f.Captured) {
		g.bind(v, 0)
	}
	g.visit(f.Body, 0)
	for _, use := range g.uses {
		g.limit(use.Prim, largestSafe)
	}
	for g.drop() {
	}
	if f.Lambda.Unit.Large && !g.repaysGeneralVersion() {
		for _, facts := range g.facts {
			facts.guessed = false
		}
		clear(g.magnitudes)
	}
	return g
}

// repaysGeneralVersion reports whether enough of the clause is arithmetic to be worth compiling twice.
func (g *fixnumGuess) repaysGeneralVersion() bool {
	const nodesPerOperation = 40
	allowed := 0
	for _, use := range g.uses {
		if g.isOnFixnums(use.Prim) && ir.Contains(use.Prim, g.isGuessed) {
			allowed += nodesPerOperation
		}
	}
	return ir.Size(g.clause.Body, allowed) < allowed
}

func (g *fixnumGuess) isGuessed(e ir.Expr) bool {
	local, ok := e.(*ir.Local)
	return ok && g.facts[local.Var] != nil && g.facts[local.Var].guessed
}

func (g *fixnumGuess) bind(v *ir.Var, level int) *variableFacts {
	if g.facts[v] == nil {
		g.facts[v] = &variableFacts{room: largestSafe, guessed: isPlainVariable(v) && g.floats.vars[v] != likely}
	}
	g.facts[v].level = level
	return g.facts[v]
}

func isPlainVariable(v *ir.Var) bool { return !v.Assigned && v.Type == ir.Any && v.Lambda == nil }

// refuse drops the guess about a variable that is treated as if it might be no number.
func (g *fixnumGuess) refuse(operands ...ir.Expr) {
	for _, e := range operands {
		if local, ok := e.(*ir.Local); ok && g.facts[local.Var] != nil {
			g.facts[local.Var].guessed = false
		}
	}
}

func (g *fixnumGuess) visit(e ir.Expr, level int) {
	switch e := e.(type) {
	case *ir.Let:
		if v := soleVariable(e); v != nil {
			g.bind(v, level).init = e.Init
		}
	case *ir.Loop:
		g.visitLoop(e, level)
		return
	case *ir.Jump:
		for i, arg := range e.Args {
			if facts := g.facts[e.Block.Params[i]]; g.blocks[e.Block] {
				facts.repeats = append(facts.repeats, arg)
			}
		}
	case *ir.If:
		g.refuse(e.Test)
	case *ir.Op:
		if e.Kind == ir.Flonums || e.Kind == ir.Recognize {
			g.refuse(e.Args...)
		}
	case *ir.Prim:
		if isNumeric(e) {
			g.uses = append(g.uses, numericUse{e, level})
		} else if e.Result == rt.ResultBool && primCall(e, prim.Eq, prim.Eqv, prim.Equal, prim.IsFixnum) == nil {
			g.refuse(e.Args...)
		}
	}
	ir.Children(e, func(child *ir.Expr, _ bool) { g.visit(*child, level) })
}

func (g *fixnumGuess) visitLoop(e *ir.Loop, level int) {
	inner := level + 1
	if !ir.Repeats(e) {
		inner = level
	}
	for _, block := range e.Blocks {
		for _, param := range block.Params {
			g.bind(param, inner).block = block
		}
	}
	g.visit(e.Body, level)
	for _, block := range e.Blocks {
		g.blocks[block] = true
	}
	for _, block := range e.Blocks {
		g.visit(block.Body, inner)
	}
}

// limit passes the room that an expression has down to its variables.
func (g *fixnumGuess) limit(e ir.Expr, room magnitude) {
	for _, tail := range tailsOf(e) {
		switch e := tail.(type) {
		case *ir.Local:
			if facts := g.facts[e.Var]; facts != nil && room < facts.room {
				facts.room = room
				if facts.init != nil {
					g.limit(facts.init, room)
				}
			}
		case *ir.Prim:
			for i := 0; i < len(e.Args) && isNumeric(e); i++ {
				g.limit(e.Args[i], operandRoom(e, i, room))
			}
		}
	}
}

// tailsOf returns the expressions that can give e its value.
func tailsOf(e ir.Expr) []ir.Expr {
	var tails []ir.Expr
	ir.EachTail(&e, func(place *ir.Expr) {
		if _, isJump := (*place).(*ir.Jump); !isJump && !neverReturns(*place) {
			tails = append(tails, *place)
		}
	})
	return tails
}

// origins is tailsOf, through the variables that Lets bind.
func (g *fixnumGuess) origins(args ...ir.Expr) []ir.Expr {
	var found []ir.Expr
	seen := map[*ir.Var]bool{}
	for work := slices.Clone(args); len(work) > 0; work = work[1:] {
		for _, tail := range tailsOf(work[0]) {
			if local, ok := tail.(*ir.Local); !ok || g.facts[local.Var] == nil || g.facts[local.Var].init == nil || local.Assigned {
				found = append(found, tail)
			} else if !seen[local.Var] {
				seen[local.Var], work = true, append(work, g.facts[local.Var].init)
			}
		}
	}
	return found
}

// bits returns how many the guess allows a variable.
func (g *fixnumGuess) bits(v *ir.Var) int {
	return max(narrowestGuess, min(widestGuess, math.Ilogb(float64(max(1, g.facts[v].room)))))
}

func (g *fixnumGuess) allowance(v *ir.Var) magnitude { return powerOfTwo(int64(g.bits(v))) }

// isCounter reports whether v is a loop's variable that only moves in steps of one.
func (g *fixnumGuess) isCounter(v *ir.Var) bool {
	facts := g.facts[v]
	return facts.block != nil && facts.room >= largestCount && !slices.ContainsFunc(g.origins(facts.repeats...), func(e ir.Expr) bool {
		return !isVariable(beforeStep(e), v)
	})
}

// magnitude returns that of e if every guess holds.
func (g *fixnumGuess) magnitude(e ir.Expr) magnitude {
	switch e := e.(type) {
	case *ir.Const:
		if n, ok := constantFixnum(e); ok && magnitudeOf(n) <= largestSafe {
			return magnitudeOf(n)
		}
	case *ir.Local:
		return g.variableMagnitude(e.Var)
	case *ir.Prim:
		if a, b := g.operandMagnitudes(e); a > 0 && resultMagnitude(e, a, b) <= largestSafe {
			return resultMagnitude(e, a, b)
		}
		return measureOf(e)
	case *ir.If, *ir.Let, *ir.Loop:
		var most magnitude
		for _, tail := range tailsOf(e) {
			m := g.magnitude(tail)
			if m == 0 {
				return 0
			}
			most = max(most, m)
		}
		return most
	}
	return 0
}

// operandMagnitudes returns zeros unless e is numeric and its operands are fixnums.
func (g *fixnumGuess) operandMagnitudes(e *ir.Prim) (first, last magnitude) {
	if !isNumeric(e) {
		return 0, 0
	}
	first = g.magnitude(e.Args[0])
	if first == 0 || len(e.Args) == 1 {
		return first, first
	}
	last = g.magnitude(e.Args[1])
	if last == 0 {
		return 0, 0
	}
	return first, last
}

func (g *fixnumGuess) variableMagnitude(v *ir.Var) magnitude {
	m, known := g.magnitudes[v]
	facts := g.facts[v]
	if known || facts == nil {
		return m
	}
	if facts.init != nil && isPlainVariable(v) {
		m = g.magnitude(facts.init)
	}
	if m == 0 && facts.guessed {
		m = g.allowance(v)
		if g.isCounter(v) {
			m = largestCount
		}
	}
	g.magnitudes[v] = m
	return m
}

// isOnFixnums reports whether Go can do e on integers if every guess holds.
func (g *fixnumGuess) isOnFixnums(e *ir.Prim) bool {
	first, _ := g.operandMagnitudes(e)
	return first > 0 && (e.Result == rt.ResultBool || g.magnitude(e) > 0)
}

// drop gives up the guesses that are no use, and reports whether there were any.
func (g *fixnumGuess) drop() (dropped bool) {
	g.magnitudes = map[*ir.Var]magnitude{}
	pays := map[*ir.Var]bool{}
	for _, use := range g.uses {
		for i := 0; i < len(use.Args) && g.isOnFixnums(use.Prim); i++ {
			if local, ok := use.Args[i].(*ir.Local); ok {
				facts := g.facts[local.Var]
				pays[local.Var] = pays[local.Var] || use.level > facts.level || facts.block != nil && !facts.block.Escape ||
					facts.init == nil && facts.block == nil && g.clause.Recurses && g.clause.Lambda.Lifted
			}
		}
	}
	var useless []*variableFacts
	for v, facts := range g.facts {
		if facts.guessed && (!pays[v] || slices.ContainsFunc(g.origins(facts.repeats...), g.isDoubtful)) {
			useless = append(useless, facts)
		}
	}
	for _, facts := range useless {
		facts.guessed = false
	}
	return useless != nil
}

// isDoubtful reports whether e, as the next value of a loop's variable, may well be no small fixnum.
func (g *fixnumGuess) isDoubtful(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Call, *ir.Op, *ir.SlotRef:
		return false
	case *ir.Prim:
		if e.Accessor {
			return false
		}
	}
	return g.magnitude(e) == 0
}
