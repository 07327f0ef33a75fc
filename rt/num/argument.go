package num

import "github.com/scheme2go/scheme2go/rt"

// What messages call the types of arguments.
const (
	aNumber        = "number"
	aReal          = "real number"
	anInteger      = "integer"
	anExactInteger = "exact integer"
)

// checkAll fails on the first of args that does not pass test.
func checkAll(who, expected string, test func(rt.Value) bool, args ...rt.Value) {
	for i, arg := range args {
		if !test(arg) {
			panic(rt.WrongArgument(who, expected, i, args...))
		}
	}
}

func numberArgument(who string, v rt.Value) rt.Value {
	if !IsNumber(v) {
		panic(rt.WrongType(who, aNumber, v))
	}
	return v
}

// realArgument requires a real number, and returns it with no imaginary part.
func realArgument(who string, v rt.Value) rt.Value {
	x, ok := asReal(v)
	if !ok {
		panic(rt.WrongType(who, aReal, v))
	}
	return x
}

func realArguments(who string, a, b rt.Value) (x, y rt.Value) {
	x, firstOK := asReal(a)
	y, secondOK := asReal(b)
	if !firstOK || !secondOK {
		checkAll(who, aReal, IsReal, a, b)
	}
	return x, y
}

// commonKind requires two numbers, and returns the kind at which they combine.
func commonKind(who string, a, b rt.Value) kind {
	k := max(kindOf(a), kindOf(b))
	if k == notNumber {
		checkAll(who, aNumber, IsNumber, a, b)
	}
	return k
}

func undefinedFor(who string, v rt.Value) *rt.Failure {
	return rt.Fail(rt.ExnDivideByZero, "%s: undefined for %v", who, v)
}

// combine folds args into first from the left.
func combine(operation func(a, b rt.Value) rt.Value, first rt.Value, args []rt.Value) rt.Value {
	for _, arg := range args {
		first = operation(first, arg)
	}
	return first
}

// checkOperands is [checkAll] for a primitive that takes at least one argument.
func checkOperands(who, expected string, test func(rt.Value) bool, first rt.Value, rest []rt.Value) {
	ok := test(first)
	for _, arg := range rest {
		ok = ok && (arg.IsFixnum() || test(arg))
	}
	if !ok {
		checkAll(who, expected, test, append([]rt.Value{first}, rest...)...)
	}
}
