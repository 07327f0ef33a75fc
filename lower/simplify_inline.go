package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/internal/prim"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// The sizes, in IR nodes, up to which a procedure is copied to its calls.
const (
	smallProcedure = 24
	// higherOrder applies if it is passed a known procedure, which it then calls directly.
	higherOrder = 90
	// largeProcedure applies instead while the budget lasts.
	largeProcedure = 240
	maxInlineNest  = 6
	// maxNestedCopies bounds the small procedures that are copied into one copy, and so on inwards.
	maxNestedCopies = 72
)

// leastBudget is what copies of large or recursive procedures may add to any
// program, in IR nodes. They may also add half its size.
const leastBudget = 3000

// largeUnit is the size past which Go's time to compile counts for more than the cost of a call, in IR nodes.
const largeUnit = 20_000

var structOperations = map[rt.Role]struct {
	kind  ir.OpKind
	arity rt.Arity
}{
	rt.RoleConstructor: {ir.Construct, rt.AtLeast(0)},
	rt.RolePredicate:   {ir.Recognize, rt.Exactly(1)},
	rt.RoleAccessor:    {ir.Access, rt.Exactly(1)},
	rt.RoleMutator:     {ir.Mutate, rt.Exactly(2)},
}

func (s *simplifier) call(e *ir.Call, in *scope, u use) ir.Expr {
	if r := in.recursionWith(e); r != nil {
		return s.callCopy(r, e.Args, e.At, in)
	}
	switch operator := e.Operator.(type) {
	case *ir.Lambda:
		if f := operator.Clause(len(e.Args)); f != nil {
			return s.inline(f, in, e, in, u)
		}
	case *ir.Let, *ir.Fix:
		if endsInLambda(operator) {
			return s.expr(floated(operator, func(l ir.Expr) ir.Expr { return &ir.Call{Operator: l, Args: e.Args, At: e.At} }), in, u)
		}
	case *ir.Local:
		m := in.lookup(operator.Var)
		if op, ok := structOperations[m.role]; ok && op.arity.Accepts(len(e.Args)) && !s.guardMayCapture(m.role, false) {
			return structOperation(op.kind, refer(m.fresh), s.exprs(e.Args, in), e.At)
		}
		if m.lambda != nil {
			if result := s.callLocal(m, e, in, u); result != nil {
				return result
			}
		}
	}
	operator := s.value(e.Operator, in)
	switch known := operator.(type) {
	case *ir.Builtin:
		if takes(known.Primitive, len(e.Args)) {
			return s.primitive(ir.Apply(known.Primitive, e.At, e.Args...), in, u)
		}
	case *ir.SlotRef:
		if op, ok := structOperations[known.Role]; ok && op.arity.Accepts(len(e.Args)) && !s.guardMayCapture(known.Role, known.Unguarded) {
			return structOperation(op.kind, known, s.exprs(e.Args, in), e.At)
		}
		if result := s.callModule(known, e, in, u); result != nil && known.Unit.BuiltIn && !s.unit.BuiltIn {
			return relocate(result, e.At)
		} else if result != nil {
			return result
		}
	}
	return &ir.Call{Operator: operator, Args: s.exprs(e.Args, in), At: e.At}
}

// guardMayCapture reports whether a constructor must stay a call, since an operation saves no frame.
func (s *simplifier) guardMayCapture(role rt.Role, unguarded bool) bool {
	return role == rt.RoleConstructor && !unguarded && s.program.Has(rt.NeedsCapture) && s.program.Has(rt.NeedsGuards)
}

func structOperation(kind ir.OpKind, procedure ir.Expr, args []ir.Expr, at ir.Pos) ir.Expr {
	if kind == ir.Construct {
		args = []ir.Expr{ir.Apply(prim.Vector, at, args...)}
	}
	return &ir.Op{Kind: kind, Args: append([]ir.Expr{procedure}, args...), At: at}
}

// callLocal returns nil if the call stays a call.
func (s *simplifier) callLocal(m *meaning, e *ir.Call, in *scope, u use) ir.Expr {
	f := m.lambda.Clause(len(e.Args))
	if f == nil || s.active[m.lambda] || !m.once && s.inlines >= maxInlineNest {
		return nil
	}
	if m.loop != nil && slices.ContainsFunc(e.Args, func(arg ir.Expr) bool { return s.isKnownProcedure(arg, in, anyCount) }) {
		r := recursionOf(f, func(e ir.Expr) bool { return isVariable(e, m.loop) })
		if r != nil && s.passesProcedure(f, r, e, in) && (m.once || s.afford(f)) {
			return s.specialize(f, r, m.scope, e, in)
		}
	}
	if !m.once && ir.Size(f.Body, smallProcedure) == smallProcedure && (m.recursive || !s.passesProcedure(f, nil, e, in) || !s.afford(f)) {
		return nil
	}
	if !m.recursive && m.once {
		return s.inline(f, m.scope, e, in, u)
	}
	if !m.recursive {
		return s.inlineCopy(f, m.scope, e, in, u)
	}
	if m.loop == nil {
		return nil
	}
	// A loop moves to its call, where it can become a Go loop.
	args, inner := s.exprs(e.Args, in), newScope(m.scope)
	fresh := inner.rename([]*ir.Var{m.loop})[0]
	fresh.Lambda = s.lambda(m.lambda, inner)
	return &ir.Fix{Vars: []*ir.Var{fresh}, Body: &ir.Call{Operator: refer(fresh), Args: args, At: e.At}}
}

// isSprawling reports whether one path through l is so long that it most likely runs once,
// as a list of tests does. Copying procedures into it would only make it slow to compile.
func isSprawling(l *ir.Lambda) bool {
	const longest = 1000 // IR nodes
	return slices.ContainsFunc(l.Clauses, func(f *ir.Func) bool { return longestPath(f.Body) > longest })
}

// longestPath counts anonymous procedures as run in place, and leaves out the others.
func longestPath(e ir.Expr) int {
	switch e := e.(type) {
	case *ir.If:
		return 1 + longestPath(e.Test) + max(longestPath(e.Then), longestPath(e.Else))
	case *ir.Lambda:
		if e.Name != "" {
			return 1
		}
	}
	length := 1
	ir.Children(e, func(child *ir.Expr, _ bool) { length += longestPath(*child) })
	return length
}

// inlineCopy is inline for a procedure that has other uses. It returns nil if copies have multiplied too far.
func (s *simplifier) inlineCopy(f *ir.Func, outer *scope, e *ir.Call, in *scope, u use) ir.Expr {
	if (s.sprawls || s.unit.Large && !s.passesProcedure(f, nil, e, in)) && ir.Contains(f.Body, func(e ir.Expr) bool { return isCall(e) || isLambda(e) }) {
		return nil
	}
	if in.copies == nil || s.passesProcedure(f, nil, e, in) {
		outer = newScope(outer)
		outer.copies = new(int)
		return s.inline(f, outer, e, in, u)
	}
	*in.copies += ir.Size(f.Body, largeProcedure)
	if *in.copies > maxNestedCopies {
		return nil
	}
	outer = newScope(outer)
	outer.copies = in.copies
	return s.inline(f, outer, e, in, u)
}

// inline copies the body of f, whose scope is outer, in place of a call.
func (s *simplifier) inline(f *ir.Func, outer *scope, e *ir.Call, in *scope, u use) ir.Expr {
	args, inner := packArguments(f, e), newScope(outer)
	return s.bind(f.Params, args, in, inner, func() ir.Expr {
		// A module's procedure is never recursive here, and may be inside one of its own arguments.
		s.active[f.Lambda] = f.Lambda.Slot == nil
		s.inlines++
		defer func() { s.active[f.Lambda], s.inlines = false, s.inlines-1 }()
		return s.expr(f.Body, inner, u)
	})
}

// callModule copies a module's procedure to a call, or returns nil.
func (s *simplifier) callModule(callee *ir.SlotRef, e *ir.Call, in *scope, u use) ir.Expr {
	l := knownLambda(callee)
	if l == nil || callee.Early || s.active[l] || s.inlines >= maxInlineNest || l.Clause(len(e.Args)) == nil {
		return nil
	}
	f, limit := l.Clause(len(e.Args)), smallProcedure
	size, passes := ir.Size(f.Body, largeProcedure), false
	if size < largeProcedure && s.passesProcedure(f, nil, e, in) {
		limit, passes = higherOrder, true
	} else if s.lambdas == 0 || u == forValue && isPlainAccessor(f.Body) {
		// The first runs once. Go inlines the second, which keeps its name in the code and in traces.
		return nil
	}
	if size >= limit && !passes || !s.canMove(f.Body, callee.Unit) {
		return nil
	}
	isSelf := func(e ir.Expr) bool {
		ref, ok := e.(*ir.SlotRef)
		return ok && ref.Slot == callee.Slot
	}
	if !ir.Contains(f.Body, isSelf) && (size < limit || s.afford(f)) {
		return s.inlineCopy(f, nil, e, in, u)
	}
	if r := recursionOf(f, isSelf); passes && r != nil && s.passesProcedure(f, r, e, in) && s.afford(f) {
		return s.specialize(f, r, nil, e, in)
	}
	return nil
}

// afford takes a copy of f out of the budget, if it can.
func (s *simplifier) afford(f *ir.Func) bool {
	size := ir.Size(f.Body, largeProcedure)
	if size == largeProcedure || size > s.budget || s.sprawls {
		return false
	}
	s.budget -= size
	return true
}

// passesProcedure reports whether a known procedure goes to a parameter that f
// calls. If there is a recursion, the parameter must be static in it.
func (s *simplifier) passesProcedure(f *ir.Func, r *recursion, e *ir.Call, in *scope) bool {
	const maxHandOvers = 2
	for i, arg := range e.Args[:f.Arity().Min] {
		if (r == nil || r.static[i]) && s.isKnownProcedure(arg, in, anyCount) && callsParameter(f, i, maxHandOvers) {
			return true
		}
	}
	return false
}

// callsParameter reports whether f calls its ith parameter, itself or through
// up to so many module procedures.
func callsParameter(f *ir.Func, i, handOvers int) bool {
	return ir.Size(f.Body, largeProcedure) < largeProcedure && ir.Contains(f.Body, func(e ir.Expr) bool {
		call, ok := e.(*ir.Call)
		if !ok || isVariable(call.Operator, f.Params[i]) {
			return ok
		}
		j := slices.IndexFunc(call.Args, func(arg ir.Expr) bool { return isVariable(arg, f.Params[i]) })
		l := knownLambda(call.Operator)
		if j < 0 || l == nil || l == f.Lambda || handOvers == 0 {
			return false
		}
		callee := l.Clause(len(call.Args))
		return callee != nil && j < callee.Arity().Min && callsParameter(callee, j, handOvers-1)
	})
}

func anyCount(int) bool { return true }

// isKnownProcedure reports whether e is certainly a procedure that takes some
// number of arguments, up to a few, that passes wanted.
func (s *simplifier) isKnownProcedure(e ir.Expr, in *scope, wanted func(n int) bool) bool {
	l, _ := e.(*ir.Lambda)
	if local, ok := e.(*ir.Local); ok {
		m := in.lookup(local.Var)
		l, e = m.lambda, m.atom
	}
	if ref, ok := e.(*ir.SlotRef); ok && !ref.Early {
		e = s.slot(ref)
		l = knownLambda(e)
	}
	builtin, _ := e.(*ir.Builtin)
	const few = 4
	for n := range few {
		if wanted(n) && (l != nil && l.Clause(n) != nil || builtin != nil && takes(builtin.Primitive, n)) {
			return true
		}
	}
	return false
}

// canMove reports whether the body of a unit's procedure can be copied here: it
// uses nothing that only its own Go package has.
func (s *simplifier) canMove(body ir.Expr, owner *ir.Unit) bool {
	if owner == s.unit {
		return true
	}
	movable := true
	ir.Inspect(body, func(e ir.Expr) bool {
		switch e := e.(type) {
		case *ir.SlotRef:
			movable = movable && e.Kind == ir.Field
		case *ir.Const:
			movable = movable && hasNoIdentity(e.Value)
		case *ir.Prim:
			// Nothing can compare the constants that only go into a message.
			if e.Never && e.Inspects {
				movable = movable && !slices.ContainsFunc(e.Args, func(arg ir.Expr) bool { return !isConst(arg) && !s.canMove(arg, owner) })
				return false
			}
		}
		return movable
	})
	return movable
}
