package num

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/scheme2go/scheme2go/rt"
)

// Expt is expt.
//
//scheme:primitive expt reads flonum=kept
func Expt(base, power rt.Value) rt.Value {
	const small = 64
	if count := uint64(power.Fixnum()); base.IsFixnum() && power.IsFixnum() && count < small && count*uint64(bitLength(base)) < small {
		return naturalPower(base, count)
	}
	switch k := commonKind("expt", base, power); {
	case isExactZero(power) || base == rt.Int(1):
		return rt.Int(1)
	case power == rt.Int(1):
		return base
	case power == rt.Int(2):
		return Mul(base, base)
	case isExactZero(base):
		return powerOfZero(power)
	case IsExactInteger(power):
		return integerPower(base, power)
	case isOneHalf(power):
		return Sqrt(base)
	case isNaN(base) || isNaN(power):
		return rt.Float(math.NaN())
	case k <= kindFlonum && (sign(base) >= 0 || IsInteger(power)):
		return rt.Float(realPower(base, clampedFloat(power)))
	case IsZero(base) && IsPositive(RealPart(power)):
		return rt.Float(0)
	case IsStandardReal(power):
		return MakePolar(rt.Float(realPower(Magnitude(base), toFloat(power))), Mul(Angle(base), power))
	}
	return Exp(Mul(power, Log(base)))
}

func isOneHalf(v rt.Value) bool {
	n, d := fraction(v)
	return n == rt.Int(1) && d == rt.Int(2)
}

func powerOfZero(power rt.Value) rt.Value {
	switch {
	case isBadPowerOfZero(power):
		panic(rt.Fail(rt.ExnDivideByZero, "expt: undefined for 0 and %v", power))
	case isNaN(power):
		return power
	case power.IsFlonum() && power.Flonum() == 0:
		return rt.Float(1)
	}
	return rt.Int(0)
}

func isBadPowerOfZero(power rt.Value) bool {
	re, im := parts(power)
	return !IsPositive(re) && (!isExactZero(im) || IsNegative(re))
}

func realPower(base rt.Value, power float64) float64 {
	x := clampedFloat(base)
	if base.IsFlonum() || isModerate(x) || !isModerate(power) {
		return pow(x, power)
	}
	size := wideExp(realLog(Abs(base)).times(wide{power, 0}))
	return math.Copysign(size, pow(float64(sign(base)), power))
}

// integerPower raises a number that is not exact 0 to an exact integer.
func integerPower(base, power rt.Value) rt.Value {
	switch {
	case base.IsFlonum():
		// A huge power loses its parity as a flonum.
		result := pow(math.Abs(base.Flonum()), toFloat(power))
		if IsOdd(power) {
			result = math.Copysign(result, base.Flonum())
		}
		return rt.Float(result)
	case IsNegative(power):
		return reciprocal(integerPower(base, Negate(power)))
	case isUnit(base):
		return naturalPower(base, lowWord(power)%4)
	case hasFlonum(base) && !power.IsFixnum():
		return Exp(Mul(power, Log(base)))
	}
	checkSize("expt", bitsPerFactor(base)*toFloat(power))
	count := uint64(power.Fixnum())
	switch kindOf(base) {
	case kindComplex:
		return naturalPower(base, count)
	case kindRatio:
		n, d := fraction(base)
		return fromCoprime(shiftedPower(n, count), shiftedPower(d, count))
	}
	return shiftedPower(base, count)
}

// isUnit reports whether v is exactly 1, -1, +i or -i, whose powers do not grow.
func isUnit(v rt.Value) bool {
	re, im := parts(v)
	if isExactZero(re) {
		re, im = im, re
	}
	return isExactZero(im) && (re == rt.Int(1) || re == rt.Int(-1))
}

// bitsPerFactor bounds how much a product grows when multiplied by v.
func bitsPerFactor(v rt.Value) float64 {
	switch x := v.Object().(type) {
	case *ratio:
		return bitsPerFactor(x.numerator) + bitsPerFactor(x.denominator)
	case *complexNumber:
		return bitsPerFactor(x.re) + bitsPerFactor(x.im)
	}
	if v.IsFlonum() {
		return 0
	}
	return float64(bitLength(v))
}

// shiftedPower is [naturalPower] for an exact integer, whose factors of two need only a shift.
func shiftedPower(base rt.Value, count uint64) rt.Value {
	twos := bigOr(base, big.NewInt(base.Fixnum())).TrailingZeroBits()
	if twos == 0 {
		return naturalPower(base, count)
	}
	return shiftLeft(naturalPower(shiftRight(base, twos), count), twos*uint(count))
}

// naturalPower multiplies count copies of a number, by repeated squaring.
func naturalPower(base rt.Value, count uint64) rt.Value {
	result := rt.Int(1)
	for bit := bits.Len64(count) - 1; bit >= 0; bit-- {
		result = Mul(result, result)
		if count>>bit&1 != 0 {
			result = Mul(result, base)
		}
	}
	return result
}
