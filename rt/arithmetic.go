package rt

// The fixnum paths of arithmetic. Each takes its general case as a parameter
// because Go's inliner charges little for calling a parameter: that lets
// these, and the functions of package num that wrap them, inline. Taking the
// parameter's address spares Go a search of the whole caller for assignments to
// it, at each use, which is a ninth of the time to compile a large program.

// AddOr adds two fixnums, or calls general.
func AddOr(a, b Value, general func(a, b Value) Value) Value {
	if sum := a.n + b.n; a.p == nil && b.p == nil && (sum > a.n) == (b.n > 0) {
		return Value{n: sum}
	}
	_ = &general
	return general(a, b)
}

// SubOr subtracts two fixnums, or calls general.
func SubOr(a, b Value, general func(a, b Value) Value) Value {
	if diff := a.n - b.n; a.p == nil && b.p == nil && (diff < a.n) == (b.n > 0) {
		return Value{n: diff}
	}
	_ = &general
	return general(a, b)
}

// MulOr multiplies two 32-bit fixnums, or calls general.
func MulOr(a, b Value, general func(a, b Value) Value) Value {
	if a.p == nil && b.p == nil && uint64((a.n+1<<31)|(b.n+1<<31)) < 1<<32 {
		return Value{n: a.n * b.n}
	}
	_ = &general
	return general(a, b)
}

// QuotientOr divides a fixnum by a positive fixnum, or calls general.
func QuotientOr(a, b Value, general func(a, b Value) Value) Value {
	if a.p == nil && b.p == nil && b.n > 0 {
		return Value{n: a.n / b.n}
	}
	_ = &general
	return general(a, b)
}

// RemainderOr handles the fixnums for which remainder and modulo agree, or
// calls general.
func RemainderOr(a, b Value, general func(a, b Value) Value) Value {
	if a.p == nil && b.p == nil && a.n >= 0 && b.n > 0 {
		return Value{n: a.n % b.n}
	}
	_ = &general
	return general(a, b)
}

// AndOr is the bitwise and of two fixnums, or calls general.
func AndOr(a, b Value, general func(a, b Value) Value) Value {
	if a.p == nil && b.p == nil {
		return Value{n: a.n & b.n}
	}
	_ = &general
	return general(a, b)
}

// IorOr is the bitwise or of two fixnums, or calls general.
func IorOr(a, b Value, general func(a, b Value) Value) Value {
	if a.p == nil && b.p == nil {
		return Value{n: a.n | b.n}
	}
	_ = &general
	return general(a, b)
}

// XorOr is the bitwise exclusive or of two fixnums, or calls general.
func XorOr(a, b Value, general func(a, b Value) Value) Value {
	if a.p == nil && b.p == nil {
		return Value{n: a.n ^ b.n}
	}
	_ = &general
	return general(a, b)
}

// EqualOr compares two fixnums with =, or calls general.
func EqualOr(a, b Value, general func(a, b Value) bool) bool {
	if a.p == nil && b.p == nil {
		return a.n == b.n
	}
	_ = &general
	return general(a, b)
}

// LessOr compares two fixnums with <, or calls general.
func LessOr(a, b Value, general func(a, b Value) bool) bool {
	if a.p == nil && b.p == nil {
		return a.n < b.n
	}
	_ = &general
	return general(a, b)
}

// GreaterOr compares two fixnums with >, or calls general.
func GreaterOr(a, b Value, general func(a, b Value) bool) bool {
	if a.p == nil && b.p == nil {
		return a.n > b.n
	}
	_ = &general
	return general(a, b)
}

// AtMostOr compares two fixnums with <=, or calls general.
func AtMostOr(a, b Value, general func(a, b Value) bool) bool {
	if a.p == nil && b.p == nil {
		return a.n <= b.n
	}
	_ = &general
	return general(a, b)
}

// AtLeastOr compares two fixnums with >=, or calls general.
func AtLeastOr(a, b Value, general func(a, b Value) bool) bool {
	if a.p == nil && b.p == nil {
		return a.n >= b.n
	}
	_ = &general
	return general(a, b)
}
