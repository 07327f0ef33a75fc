package ir

// Children calls f on the place of each expression directly inside e, in the
// order of evaluation. The bodies of procedures and blocks count, and tail
// says which are in tail position in e. A procedure's body is not.
func Children(e Expr, f func(child *Expr, tail bool)) { e.children(f) }

func operands(args []Expr, f visitor) {
	for i := range args {
		f(&args[i], false)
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

// EachTail calls f on the place of each expression in tail position that has none inside it.
func EachTail(place *Expr, f func(*Expr)) {
	leaf := true
	Children(*place, func(child *Expr, tail bool) {
		if tail {
			leaf = false
			EachTail(child, f)
		}
	})
	if leaf {
		f(place)
	}
}

// Rewrite replaces each expression by f's result, from the leaves up. For the
// Lambda of a Fix, that must be a Lambda.
func Rewrite(e Expr, f func(Expr) Expr) Expr {
	var visit func(*Expr, bool)
	visit = func(child *Expr, _ bool) {
		Children(*child, visit)
		*child = f(*child)
	}
	visit(&e, false)
	return e
}

// EachOwnPlace calls f on the place of each expression that a procedure with the body at
// place evaluates itself, from the leaves up. It leaves out lambdas.
func EachOwnPlace(place *Expr, f func(*Expr)) {
	if _, isLambda := (*place).(*Lambda); !isLambda {
		Children(*place, func(child *Expr, _ bool) { EachOwnPlace(child, f) })
		f(place)
	}
}

// binderLists calls f on the place of each list of variables that e itself binds.
func binderLists(e Expr, f func(*[]*Var)) {
	switch e := e.(type) {
	case *Let:
		f(&e.Vars)
	case *Letrec:
		for _, binding := range e.Bindings {
			f(&binding.Vars)
		}
	case *Fix:
		f(&e.Vars)
	case *Lambda:
		for _, clause := range e.Clauses {
			f(&clause.Params)
		}
	case *Loop:
		for _, block := range e.Blocks {
			if !block.InPlace {
				f(&block.Params)
			}
		}
	}
}

// Binders calls f on each variable that e itself binds.
func Binders(e Expr, f func(*Var)) {
	binderLists(e, func(vars *[]*Var) {
		for _, v := range *vars {
			f(v)
		}
	})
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
