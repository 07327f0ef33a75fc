package lower

import (
	"fmt"
	"math"
	"slices"

	"github.com/scheme2go/scheme2go/lower/internal/prim"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// simplify propagates constants and copies, folds, inlines, and drops what is
// unused, in one pass that copies the tree with fresh variables.
//
//	(let ([twice (lambda (x) (* x 2))]) (twice 21))    becomes    42
//
// A lambda that is bound to a variable is not copied until something needs it:
// a call may copy its body in place instead, and then it is never made.
//
// Sound since operands are still evaluated once and in order, only what is pure
// is dropped, only what is stable is propagated, and only a foldable call that
// succeeds is replaced by its result. A constant with an identity stays in its
// module, whose Go package has the one copy.
func simplify(p *ir.Program) {
	s := &simplifier{program: p, thread: rt.NewThread(), active: map[*ir.Lambda]bool{}, budget: leastBudget}
	const maxRounds = 4
	for _, unit := range p.Units {
		size := 0
		for _, form := range unit.Forms {
			countUses(form.Body)
			size += ir.Size(form.Body, math.MaxInt)
		}
		s.budget, unit.Large = s.budget+size/2, size > largeUnit
	}
	for _, unit := range p.Units {
		for _, form := range unit.Forms {
			s.unit, s.exposed, p.Working = unit, true, form.At
			for round := 0; s.exposed && round < maxRounds; round++ {
				s.exposed = false
				form.Body = s.expr(form.Body, newScope(nil), forValue)
				countUses(form.Body)
				noteDefinition(form.Body)
			}
		}
	}
}

// countUses takes a census that leaves out map's check of its procedure, since
// that check goes when the procedure is known.
func countUses(e ir.Expr) {
	ir.Census(e)
	ir.Walk(e, func(e ir.Expr) {
		if check := primCall(e, prim.CheckMapping); check != nil {
			if f, ok := check.Args[1].(*ir.Local); ok {
				f.Refs--
			}
		}
	})
}

type simplifier struct {
	program *ir.Program
	thread  *rt.Thread // for folding
	unit    *ir.Unit
	active  map[*ir.Lambda]bool // being copied, so that calls of them are recursive
	inlines int                 // nested at this point
	lambdas int                 // around this point; outside all, code runs once
	sprawls bool                // this point is in a very long procedure; see [isSprawling]
	budget  int                 // IR nodes that copies of large procedures may still add
	exposed bool                // an operand has turned out to be a lambda, which another round can use
}

// A use says how much of an expression's value matters.
type use uint8

const (
	forValue use = iota
	forTest
	forEffect
)

// A meaning is what a variable of the input stands for.
type meaning struct {
	atom  ir.Expr // if not nil, what replaces it
	fresh *ir.Var // otherwise, its counterpart

	lambda    *ir.Lambda // the input lambda that it is bound to, or nil
	scope     *scope     // of that lambda
	once      bool       // one reference leads to that lambda from outside it
	loop      *ir.Var    // the variable by which that lambda alone calls itself
	recursive bool

	role rt.Role // the kind of struct procedure that it holds
}

type scope struct {
	parent    *scope
	meanings  map[*ir.Var]*meaning
	recursion *recursion // whose procedure is being copied, or nil
	copies    *int       // inside a copy of a procedure, the IR nodes that have been copied into that
}

func newScope(parent *scope) *scope {
	in := &scope{parent: parent, meanings: map[*ir.Var]*meaning{}}
	if parent != nil {
		in.copies = parent.copies
	}
	return in
}

func (in *scope) lookup(v *ir.Var) *meaning {
	for in.meanings[v] == nil {
		in = in.parent
	}
	return in.meanings[v]
}

func (in *scope) rename(vars []*ir.Var) []*ir.Var {
	fresh := make([]*ir.Var, len(vars))
	for i, v := range vars {
		fresh[i] = v.Twin()
		in.meanings[v] = &meaning{fresh: fresh[i]}
	}
	return fresh
}

func refer(v *ir.Var) ir.Expr {
	v.Refs++
	return &ir.Local{Var: v}
}

func (s *simplifier) exprs(args []ir.Expr, in *scope) []ir.Expr {
	result := make([]ir.Expr, len(args))
	for i, arg := range args {
		result[i] = s.value(arg, in)
	}
	return result
}

// value simplifies an operand.
func (s *simplifier) value(arg ir.Expr, in *scope) ir.Expr {
	result := s.expr(arg, in, forValue)
	if endsInLambda(result) && isCall(arg) {
		s.exposed = true
	}
	return result
}

// endsInLambda reports whether e is a lambda, after any bindings.
func endsInLambda(e ir.Expr) bool {
	e = *afterLets(&e)
	if fix, ok := e.(*ir.Fix); ok {
		return endsInLambda(fix.Body)
	}
	return isLambda(e)
}

// floated returns what use makes of the expression that e ends in, inside the bindings
// that come before that. It must evaluate that expression first.
func floated(e ir.Expr, use func(ir.Expr) ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Let:
		return &ir.Let{Mode: e.Mode, Vars: e.Vars, Init: e.Init, Body: floated(e.Body, use), At: e.At}
	case *ir.Fix:
		return &ir.Fix{Vars: e.Vars, Body: floated(e.Body, use)}
	}
	return use(e)
}

func (s *simplifier) expr(e ir.Expr, in *scope, u use) ir.Expr {
	switch e := e.(type) {
	case *ir.Const, *ir.Builtin:
		return e
	case *ir.Local:
		m := in.lookup(e.Var)
		if m.atom != nil {
			return m.atom
		}
		return refer(m.fresh)
	case *ir.SlotRef:
		return s.slot(e)
	case *ir.SetLocal:
		return &ir.SetLocal{Var: in.lookup(e.Var).fresh, Value: s.expr(e.Value, in, forValue)}
	case *ir.SetSlot:
		return &ir.SetSlot{Slot: e.Slot, Value: s.expr(e.Value, in, forValue), Define: e.Define, At: e.At}
	case *ir.If:
		return s.conditional(e, in, u)
	case *ir.Let:
		return s.let(e, in, u)
	case *ir.Fix:
		return s.fix(e, in, u)
	case *ir.Lambda:
		return s.lambda(e, in)
	case *ir.Call:
		return s.call(e, in, u)
	case *ir.Prim:
		return s.primitive(e, in, u)
	case *ir.Op:
		return &ir.Op{Kind: e.Kind, Args: s.exprs(e.Args, in), At: e.At}
	}
	panic(fmt.Sprintf("simplify: unknown expression %T", e))
}

func (s *simplifier) slot(e *ir.SlotRef) ir.Expr {
	if e.Early {
		return e
	}
	switch known := e.Known.(type) {
	case *ir.Builtin:
		return known
	case *ir.SlotRef:
		return s.slot(known)
	case *ir.Const:
		// Each Go package has its own copy of its constants.
		if e.Unit == s.unit || hasNoIdentity(known.Value) {
			return aliased(known)
		}
	}
	return e
}

func aliased(c *ir.Const) ir.Expr { return &ir.Const{Value: c.Value, Aliased: true} }

func (s *simplifier) lambda(l *ir.Lambda, in *scope) *ir.Lambda {
	wasActive, sprawled := s.active[l], s.sprawls
	s.active[l] = true
	if l.Name != "" {
		s.sprawls = isSprawling(l)
	}
	s.lambdas++
	result := &ir.Lambda{Name: l.Name, Method: l.Method, At: l.At, Origin: l.Origin}
	for _, f := range l.Clauses {
		result.Clauses = append(result.Clauses, &ir.Func{Lambda: result, Params: in.rename(f.Params), Rest: f.Rest, Shortcut: f.Shortcut, Body: s.expr(f.Body, in, forValue)})
	}
	s.lambdas--
	s.active[l], s.sprawls = wasActive, sprawled
	return result
}

func (s *simplifier) conditional(e *ir.If, in *scope, u use) ir.Expr {
	test, then, otherwise := s.expr(e.Test, in, forTest), e.Then, e.Else
	for primCall(test, prim.Not) != nil {
		test, then, otherwise = test.(*ir.Prim).Args[0], otherwise, then
	}
	switch known := test.(type) {
	case *ir.Const:
		if known.Value.IsFalse() {
			then = otherwise
		}
		return s.expr(then, in, u)
	case *ir.Builtin, *ir.Lambda:
		return s.expr(then, in, u)
	}
	return &ir.If{Test: test, Then: s.expr(then, in, u), Else: s.expr(otherwise, in, u)}
}

func (s *simplifier) let(e *ir.Let, in *scope, u use) ir.Expr {
	switch {
	case e.Mode == ir.Discard:
		first := s.expr(e.Init, in, forEffect)
		if isPure(first) {
			return s.expr(e.Body, in, u)
		}
		return ir.Sequence(first, s.expr(e.Body, in, u))
	case soleVariable(e) != nil && !isLambda(e.Init) && endsInLambda(e.Init):
		return s.expr(floated(e.Init, func(l ir.Expr) ir.Expr { return ir.Binding(e.Vars[0], l, e.Body) }), in, u)
	case soleVariable(e) != nil:
		if _, rest := disjunction(e); rest != nil && (u != forValue || ir.TypeOf(e.Init) == ir.Bool) {
			return s.conditional(&ir.If{Test: e.Init, Then: &ir.Const{Value: rt.True}, Else: rest}, in, u)
		}
		return s.bind(e.Vars, []ir.Expr{e.Init}, in, in, func() ir.Expr { return s.expr(e.Body, in, u) })
	}
	if values := primCall(e.Init, prim.Values); values != nil && e.Mode == ir.Bind && len(values.Args) == len(e.Vars) {
		return s.bind(e.Vars, values.Args, in, in, func() ir.Expr { return s.expr(e.Body, in, u) })
	}
	return &ir.Let{Mode: e.Mode, Init: s.expr(e.Init, in, forValue), Vars: in.rename(e.Vars), Body: s.expr(e.Body, in, u), At: e.At}
}

// bind evaluates args in order, in the scope from, and then body with vars
// bound to them in the scope to.
func (s *simplifier) bind(vars []*ir.Var, args []ir.Expr, from, to *scope, body func() ir.Expr) ir.Expr {
	meanings, inits := make([]*meaning, len(vars)), make([]ir.Expr, len(vars))
	for i, v := range vars {
		meanings[i], inits[i] = s.operand(v, args[i], from)
	}
	for i, v := range vars {
		to.meanings[v] = meanings[i]
	}
	result := body()
	for i, m := range slices.Backward(meanings) {
		local, isLocal := result.(*ir.Local)
		switch _, deferred := args[i].(*ir.Lambda); {
		case deferred && m.lambda != nil && m.fresh.Refs > 0:
			m.fresh.Lambda = s.lambda(m.lambda, m.scope)
			result = &ir.Fix{Vars: []*ir.Var{m.fresh}, Body: result}
		case inits[i] == nil || m.fresh.Refs == 0 && !m.fresh.Assigned && isPure(inits[i]):
		case isLocal && local.Var == m.fresh && isSingle(inits[i]):
			result = inits[i]
		default:
			result = ir.Binding(m.fresh, inits[i], result)
		}
	}
	return result
}

// operand returns the meaning of v when it is bound to arg, and the expression
// that must be evaluated for it, if any.
func (s *simplifier) operand(v *ir.Var, arg ir.Expr, from *scope) (*meaning, ir.Expr) {
	m := &meaning{fresh: v.Twin()}
	if l, ok := arg.(*ir.Lambda); ok && !v.Assigned {
		m.lambda, m.scope, m.once = l, from, v.Refs == 1
		return m, nil
	}
	if local, ok := arg.(*ir.Local); ok && !v.Assigned && !local.Assigned {
		*m = *from.lookup(local.Var)
		m.once = m.once && v.Refs == 1
		return m, nil
	}
	init := s.value(arg, from)
	if v.Assigned {
		return m, init
	}
	switch known := init.(type) {
	case *ir.Const:
		m.atom = aliased(known)
	case *ir.Builtin:
		m.atom = known
	case *ir.SlotRef:
		if isStable(known) && (known.Known != nil || known.Role != rt.RoleLambda) {
			m.atom = known
		}
	case *ir.Prim:
		m.role = known.Makes
	}
	if m.atom != nil {
		return m, nil
	}
	return m, init
}

func (s *simplifier) fix(e *ir.Fix, in *scope, u use) ir.Expr {
	meanings := make([]*meaning, len(e.Vars))
	for i, fresh := range in.rename(e.Vars) {
		v := e.Vars[i]
		m := in.meanings[v]
		meanings[i], m.fresh, m.lambda, m.scope, m.recursive = m, fresh, v.Lambda, in, true
		if len(e.Vars) == 1 {
			inside, called := selfReferences(v)
			m.once, m.recursive = v.Refs-inside == 1, inside > 0
			if m.recursive && inside == called {
				m.loop = v
			}
		}
	}
	result := &ir.Fix{Body: s.expr(e.Body, in, u)}
	for again := true; again; {
		again = false
		for _, m := range meanings {
			if m.fresh.Refs > 0 && m.fresh.Lambda == nil {
				m.fresh.Lambda, again = s.lambda(m.lambda, in), true
				result.Vars = append(result.Vars, m.fresh)
			}
		}
	}
	if result.Vars == nil {
		return result.Body
	}
	return result
}

// selfReferences counts the references to v in its own lambda, and the calls among them.
func selfReferences(v *ir.Var) (all, calls int) {
	ir.Walk(v.Lambda, func(e ir.Expr) {
		if isVariable(e, v) {
			all++
		} else if call, ok := e.(*ir.Call); ok && isVariable(call.Operator, v) {
			calls++
		}
	})
	return all, calls
}
