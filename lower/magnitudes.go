package lower

import (
	"math"

	"github.com/scheme2go/scheme2go/lower/ir"
)

// A magnitude bounds the absolute value of an expression that is certainly a
// fixnum. Every fixnum's is at least 1, so that 0 can stand for anything else.
type magnitude float64

const (
	// largestSafe is far enough below 2^63 to cover the rounding of magnitudes.
	largestSafe magnitude = 9e18
	// largestCount bounds a variable that starts within widestGuess and moves in
	// steps of one: at five thousand million steps a second, passing it takes 14 years.
	largestCount magnitude = 1 << 61

	// A guess is that a fixnum's magnitude is at most two to the power of so many bits.
	widestGuess    = 56
	narrowestGuess = 30
)

// measures gives the magnitude of the primitives that return a Go int.
var measures = map[string]magnitude{
	"vector-length": 1 << 48, "string-length": 1 << 48, "bytes-length": 1 << 48, "length": 1 << 48,
	"char->integer": 1 << 21, "bytes-ref": 1 << 8,
}

// fixnumTests gives the argument counts of the predicates that Go can do on integers.
var fixnumTests = map[string]int{
	"=": 2, "<": 2, ">": 2, "<=": 2, ">=": 2, "zero?": 1, "positive?": 1, "negative?": 1, "even?": 1, "odd?": 1,
}

func magnitudeOf(n int64) magnitude { return magnitude(max(1, math.Abs(float64(n)))) }

// sum rounds up, or a loop could add a little for ever unnoticed.
func sum(a, b magnitude) magnitude { return magnitude(math.Nextafter(float64(a+b), math.Inf(1))) }

// resultMagnitude returns that of arithmetic that Go can do on integers, given
// those of its first two operands, and 0 for any other primitive.
func resultMagnitude(e *ir.Prim, a, b magnitude) magnitude {
	if len(e.Args) == 1 {
		switch e.Name {
		case "add1", "sub1", "bitwise-not", "-", "abs":
			return sum(a, 1)
		}
	}
	if len(e.Args) != 2 {
		return 0
	}
	second, isConstant := constantFixnum(e.Args[1])
	switch e.Name {
	case "+", "-":
		return sum(a, b)
	case "*":
		return a * b
	case "min", "max":
		return max(a, b)
	case "quotient", "remainder", "modulo", "%mod":
		if isConstant && second == 0 {
			return 0
		} else if e.Name != "quotient" {
			return b
		} else if isConstant {
			return a/b + 1
		}
		return a
	case "bitwise-and", "bitwise-ior", "bitwise-xor":
		if isConstant && second >= 0 && e.Name == "bitwise-and" {
			return b
		}
		return 4 * max(a, b)
	case "arithmetic-shift":
		if isConstant && second > -63 && second < 63 {
			return a*magnitude(math.Ldexp(1, int(second))) + 1
		}
	}
	return 0
}

func isArithmetic(e *ir.Prim) bool { return !e.Float && resultMagnitude(e, 1, 1) > 0 }

func isNumericTest(e *ir.Prim) bool {
	return !e.Float && len(e.Args) > 0 && fixnumTests[e.Name] == len(e.Args)
}

// operandRoom returns the magnitude that the ith operand of e can have, if e can have room.
func operandRoom(e *ir.Prim, i int, room magnitude) magnitude {
	other, isConstant := constantFixnum(e.Args[len(e.Args)-1-i])
	switch e.Name {
	case "+", "-":
		if isConstant {
			return room - magnitudeOf(other)
		}
		return room / magnitude(len(e.Args))
	case "*":
		if isConstant {
			return room / magnitudeOf(other)
		}
		return magnitude(math.Sqrt(float64(room)))
	case "arithmetic-shift":
		return min(largestSafe, room/magnitude(math.Ldexp(1, int(other))))
	case "bitwise-and", "bitwise-ior", "bitwise-xor":
		if isConstant && e.Name == "bitwise-and" {
			return largestSafe
		}
		return room / 4
	case "remainder", "modulo", "%mod":
		if i == 0 {
			return largestSafe
		}
	}
	return room
}
