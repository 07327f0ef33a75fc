package num

import "github.com/scheme2go/scheme2go/rt"

// Generated code calls these where it has proved that the operands and the
// result are fixnums, and Go has no operator that will do.

// zeroDivisor names the primitive that was given one.
type zeroDivisor string

func (who zeroDivisor) Failure(*rt.Thread) *rt.Failure { return undefinedFor(string(who), rt.Int(0)) }

// QuotientOfInts is quotient.
func QuotientOfInts(a, b int64) int64 {
	if b == 0 {
		panic(zeroDivisor("quotient"))
	}
	return a / b
}

// RemainderOfInts is remainder.
func RemainderOfInts(a, b int64) int64 {
	if b == 0 {
		panic(zeroDivisor("remainder"))
	}
	return a % b
}

// ModuloOfInts is modulo.
func ModuloOfInts(a, b int64) int64 {
	if b == 0 {
		panic(zeroDivisor("modulo"))
	}
	r := a % b
	if r != 0 && (r < 0) != (b < 0) {
		return r + b
	}
	return r
}

// ModOfInts is the mod of R6RS.
func ModOfInts(a, b int64) int64 {
	if b == 0 {
		panic(zeroDivisor("mod"))
	}
	r := a % b
	if r < 0 {
		return r + AbsOfInt(b)
	}
	return r
}

// AbsOfInt is abs.
func AbsOfInt(n int64) int64 { return max(n, -n) }
