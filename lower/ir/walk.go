package ir

// Children calls f on the place of each expression directly inside e, in the
// order of evaluation. The bodies of procedures and blocks count, and tail
// says which are in tail position in e. A procedure's body is not.
func Children(e Expr, f func(child *Expr, tail bool)) {
	operands := func(args []Expr) {
		for i := range args {
			f(&args[i], false)
		}
	}
	switch e := e.(type) {
	case *SetLocal:
		f(&e.Value, false)
	case *SetSlot:
		f(&e.Value, false)
	case *If:
		f(&e.Test, false)
		f(&e.Then, true)
		f(&e.Else, true)
	case *Let:
		f(&e.Init, false)
		f(&e.Body, true)
	case *Letrec:
		for _, binding := range e.Bindings {
			f(&binding.Init, false)
		}
		f(&e.Body, true)
	case *Fix:
		for _, v := range e.Vars {
			var lambda Expr = v.Lambda
			f(&lambda, false)
		}
		f(&e.Body, true)
	case *Lambda:
		for _, clause := range e.Clauses {
			f(&clause.Body, false)
		}
	case *Call:
		f(&e.Operator, false)
		operands(e.Args)
	case *Prim:
		operands(e.Args)
	case *Op:
		operands(e.Args)
	case *Loop:
		f(&e.Body, true)
		for _, block := range e.Blocks {
			f(&block.Body, true)
		}
	case *Jump:
		operands(e.Args)
	}
}

// Inspect calls f on e and, where that returns true, on what is inside it.
func Inspect(e Expr, f func(Expr) bool) {
	var visit func(*Expr, bool)
	visit = func(child *Expr, _ bool) {
		if f(*child) {
			Children(*child, visit)
		}
	}
	visit(&e, false)
}

// Walk calls f on e and on everything inside it.
func Walk(e Expr, f func(Expr)) {
	Inspect(e, func(e Expr) bool {
		f(e)
		return true
	})
}

// Contains reports whether e, or anything inside it, passes wanted.
func Contains(e Expr, wanted func(Expr) bool) bool {
	found := false
	Inspect(e, func(e Expr) bool {
		found = found || wanted(e)
		return !found
	})
	return found
}

// WalkOwn calls f on what a procedure with the body e evaluates itself, and
// says whether each part is in tail position. It does not enter lambdas.
func WalkOwn(e Expr, f func(e Expr, tail bool)) { walkOwn(e, true, f) }

func walkOwn(e Expr, tail bool, f func(Expr, bool)) {
	f(e, tail)
	if _, isLambda := e.(*Lambda); !isLambda {
		Children(e, func(child *Expr, inTail bool) { walkOwn(*child, tail && inTail, f) })
	}
}

// Rewrite replaces each expression by f's result, from the leaves up. It must
// return a Lambda unchanged.
func Rewrite(e Expr, f func(Expr) Expr) Expr {
	var visit func(*Expr, bool)
	visit = func(child *Expr, _ bool) {
		Children(*child, visit)
		*child = f(*child)
	}
	visit(&e, false)
	return e
}

// Binders calls f on each variable that e itself binds.
func Binders(e Expr, f func(*Var)) {
	each := func(vars []*Var) {
		for _, v := range vars {
			f(v)
		}
	}
	switch e := e.(type) {
	case *Let:
		each(e.Vars)
	case *Letrec:
		for _, binding := range e.Bindings {
			each(binding.Vars)
		}
	case *Fix:
		each(e.Vars)
	case *Lambda:
		for _, clause := range e.Clauses {
			each(clause.Params)
		}
	case *Loop:
		for _, block := range e.Blocks {
			if !block.InPlace {
				each(block.Params)
			}
		}
	}
}

// Census counts the references to each variable that e binds.
func Census(e Expr) {
	Walk(e, func(e Expr) {
		Binders(e, func(v *Var) { v.Refs = 0 })
		if local, ok := e.(*Local); ok {
			local.Refs++
		}
	})
}

// Size returns the number of nodes in e, or limit if there are at least that many.
func Size(e Expr, limit int) int {
	size := 0
	Inspect(e, func(Expr) bool {
		size++
		return size < limit
	})
	return min(size, limit)
}
