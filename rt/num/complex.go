package num

import (
	"math"

	"github.com/scheme2go/scheme2go/rt"
)

type complexNumber struct {
	rt.Header
	re, im rt.Value
}

// TypeName implements [rt.Object].
func (*complexNumber) TypeName() string { return "complex-number" }

// parts returns the real and imaginary parts of a number.
func parts(v rt.Value) (re, im rt.Value) {
	if z, ok := v.Object().(*complexNumber); ok {
		return z.re, z.im
	}
	return v, rt.Int(0)
}

// fromParts returns re+im*i.
func fromParts(re, im rt.Value) rt.Value {
	if isExactZero(im) {
		return re
	}
	if re.IsFlonum() != im.IsFlonum() && !isExactZero(re) {
		re, im = rt.Float(toFloat(re)), rt.Float(toFloat(im))
	}
	return rt.ValueOf(&complexNumber{re: re, im: im})
}

// inexactParts returns the parts of a complex number whose parts are flonums.
func inexactParts(v rt.Value) (re, im float64, ok bool) {
	z, ok := v.Object().(*complexNumber)
	if !ok || !z.re.IsFlonum() || !z.im.IsFlonum() {
		return 0, 0, false
	}
	return z.re.Flonum(), z.im.Flonum(), true
}

func inexactComplex(re, im float64) rt.Value {
	return rt.ValueOf(&complexNumber{re: rt.Float(re), im: rt.Float(im)})
}

// IsInexactComplex recognises a complex number whose parts are flonums.
//
//scheme:primitive %inexact-complex? pure handle
func IsInexactComplex(v rt.Value) bool {
	_, _, ok := inexactParts(v)
	return ok
}

// InexactRealPart is real-part, as a flonum.
//
//scheme:primitive %inexact-real-part reads handle
func InexactRealPart(v rt.Value) float64 { return toFloat(RealPart(v)) }

// InexactImagPart is imag-part, as a flonum.
//
//scheme:primitive %inexact-imag-part reads handle
func InexactImagPart(v rt.Value) float64 { return toFloat(ImagPart(v)) }

// InexactMagnitude is the magnitude of a complex number that has those flonums for parts.
//
//scheme:primitive %inexact-magnitude pure handle
func InexactMagnitude(re, im rt.Value) float64 {
	x, y := re.Flonum(), im.Flonum()
	if square := float64(x*x) + float64(y*y); isModerate(square) {
		return math.Sqrt(square)
	}
	return math.Hypot(x, y)
}

// partwise applies an operation to the real parts and to the imaginary parts.
func partwise(operation func(a, b rt.Value) rt.Value, x, y rt.Value) rt.Value {
	a, b := parts(x)
	c, d := parts(y)
	return fromParts(operation(a, c), operation(b, d))
}

func mulComplex(x, y rt.Value) rt.Value {
	a, b := parts(x)
	c, d := parts(y)
	return fromParts(Sub(Mul(a, c), Mul(b, d)), Add(Mul(a, d), Mul(b, c)))
}

// divComplex scales by the divisor's larger part, so that no square overflows.
func divComplex(x, y rt.Value) rt.Value {
	a, b := parts(x)
	c, d := parts(y)
	if isExactZero(c) || Less(Abs(c), Abs(d)) {
		a, b, c, d = b, Negate(a), d, Negate(c)
	}
	slope := Div(d, c)
	scale := Add(c, Mul(d, slope))
	return fromParts(Div(Add(a, Mul(b, slope)), scale), Div(Sub(b, Mul(a, slope)), scale))
}

// MakeRectangular is make-rectangular.
//
//scheme:primitive make-rectangular foldable handle
func MakeRectangular(re, im rt.Value) rt.Value {
	return fromParts(realArguments("make-rectangular", re, im))
}

// MakePolar is make-polar.
//
//scheme:primitive make-polar foldable
func MakePolar(magnitude, angle rt.Value) rt.Value {
	magnitude, angle = realArguments("make-polar", magnitude, angle)
	if isExactZero(angle) {
		return magnitude
	}
	radians := toFloat(angle)
	return fromParts(Mul(magnitude, rt.Float(cos(radians))), Mul(magnitude, rt.Float(sin(radians))))
}

// RealPart is real-part.
//
//scheme:primitive real-part foldable handle
func RealPart(v rt.Value) rt.Value {
	if z, ok := v.Object().(*complexNumber); ok {
		return z.re
	}
	return numberArgument("real-part", v)
}

// ImagPart is imag-part.
//
//scheme:primitive imag-part foldable handle
func ImagPart(v rt.Value) rt.Value {
	if z, ok := v.Object().(*complexNumber); ok {
		return z.im
	}
	numberArgument("imag-part", v)
	return rt.Int(0)
}

// Magnitude is magnitude.
//
//scheme:primitive magnitude foldable handle
func Magnitude(v rt.Value) rt.Value {
	re, im := parts(numberArgument("magnitude", v))
	if isExactZero(im) {
		return Abs(re)
	}
	if im.IsFlonum() {
		return rt.Float(InexactMagnitude(rt.Float(toFloat(re)), im))
	}
	return Sqrt(Add(Mul(re, re), Mul(im, im)))
}

// Angle is angle.
//
//scheme:primitive angle foldable
func Angle(v rt.Value) rt.Value {
	switch re, im := parts(numberArgument("angle", v)); {
	case !isExactZero(im):
		return slopeAngle(im, re)
	case isExactZero(re):
		panic(undefinedFor("angle", v))
	case isNaN(re):
		return re
	case math.Signbit(toFloat(re)):
		return rt.Float(math.Pi)
	}
	return rt.Int(0)
}

func toComplex128(v rt.Value) complex128 {
	re, im := parts(v)
	return complex(toFloat(re), toFloat(im))
}

func fromComplex128(z complex128) rt.Value { return fromParts(rt.Float(real(z)), rt.Float(imag(z))) }
