package list

import "github.com/scheme2go/scheme2go/rt"

// A pathFault is the failure of a composition of car and cdr.
type pathFault struct {
	who   string
	given rt.Value
}

func (f pathFault) Failure(*rt.Thread) *rt.Failure {
	return rt.WrongType(f.who, f.who+"able value", f.given)
}

// A step takes one field of v, or panics with fault.
type step func(fault pathFault, v rt.Value) rt.Value

func car(fault pathFault, v rt.Value) rt.Value {
	if !v.IsPair() {
		panic(fault)
	}
	return rt.Car(v)
}

func cdr(fault pathFault, v rt.Value) rt.Value {
	if !v.IsPair() {
		panic(fault)
	}
	return rt.Cdr(v)
}

// These take their steps as parameters so that they inline; see rt.AddOr.

func compose2(fault pathFault, v rt.Value, second, first step) rt.Value {
	return second(fault, first(fault, v))
}

func compose3(fault pathFault, v rt.Value, third, second, first step) rt.Value {
	return third(fault, second(fault, first(fault, v)))
}

// follow applies the composition that who spells.
func follow(who string, v rt.Value) rt.Value {
	part := v
	for i := len(who) - 2; i > 0; i-- {
		p := part.Pair()
		if p == nil {
			panic(pathFault{who, v})
		}
		part = p.Cdr
		if who[i] == 'a' {
			part = p.Car
		}
	}
	return part
}

// Caar is caar.
//
//scheme:primitive caar common accessor
func Caar(v rt.Value) rt.Value { return compose2(pathFault{"caar", v}, v, car, car) }

// Cadr is cadr.
//
//scheme:primitive cadr common accessor handle
func Cadr(v rt.Value) rt.Value { return compose2(pathFault{"cadr", v}, v, car, cdr) }

// Cdar is cdar.
//
//scheme:primitive cdar accessor
func Cdar(v rt.Value) rt.Value { return compose2(pathFault{"cdar", v}, v, cdr, car) }

// Cddr is cddr.
//
//scheme:primitive cddr common accessor
func Cddr(v rt.Value) rt.Value { return compose2(pathFault{"cddr", v}, v, cdr, cdr) }

// Caaar is caaar.
//
//scheme:primitive caaar accessor
func Caaar(v rt.Value) rt.Value { return compose3(pathFault{"caaar", v}, v, car, car, car) }

// Caadr is caadr.
//
//scheme:primitive caadr accessor
func Caadr(v rt.Value) rt.Value { return compose3(pathFault{"caadr", v}, v, car, car, cdr) }

// Cadar is cadar.
//
//scheme:primitive cadar accessor
func Cadar(v rt.Value) rt.Value { return compose3(pathFault{"cadar", v}, v, car, cdr, car) }

// Caddr is caddr.
//
//scheme:primitive caddr accessor
func Caddr(v rt.Value) rt.Value { return compose3(pathFault{"caddr", v}, v, car, cdr, cdr) }

// Cdaar is cdaar.
//
//scheme:primitive cdaar accessor
func Cdaar(v rt.Value) rt.Value { return compose3(pathFault{"cdaar", v}, v, cdr, car, car) }

// Cdadr is cdadr.
//
//scheme:primitive cdadr accessor
func Cdadr(v rt.Value) rt.Value { return compose3(pathFault{"cdadr", v}, v, cdr, car, cdr) }

// Cddar is cddar.
//
//scheme:primitive cddar accessor
func Cddar(v rt.Value) rt.Value { return compose3(pathFault{"cddar", v}, v, cdr, cdr, car) }

// Cdddr is cdddr.
//
//scheme:primitive cdddr accessor
func Cdddr(v rt.Value) rt.Value { return compose3(pathFault{"cdddr", v}, v, cdr, cdr, cdr) }

// Caaaar is caaaar.
//
//scheme:primitive caaaar accessor
func Caaaar(v rt.Value) rt.Value { return follow("caaaar", v) }

// Caaadr is caaadr.
//
//scheme:primitive caaadr accessor
func Caaadr(v rt.Value) rt.Value { return follow("caaadr", v) }

// Caadar is caadar.
//
//scheme:primitive caadar accessor
func Caadar(v rt.Value) rt.Value { return follow("caadar", v) }

// Caaddr is caaddr.
//
//scheme:primitive caaddr accessor
func Caaddr(v rt.Value) rt.Value { return follow("caaddr", v) }

// Cadaar is cadaar.
//
//scheme:primitive cadaar accessor
func Cadaar(v rt.Value) rt.Value { return follow("cadaar", v) }

// Cadadr is cadadr.
//
//scheme:primitive cadadr accessor
func Cadadr(v rt.Value) rt.Value { return follow("cadadr", v) }

// Caddar is caddar.
//
//scheme:primitive caddar accessor
func Caddar(v rt.Value) rt.Value { return follow("caddar", v) }

// Cadddr is cadddr.
//
//scheme:primitive cadddr accessor
func Cadddr(v rt.Value) rt.Value { return follow("cadddr", v) }

// Cdaaar is cdaaar.
//
//scheme:primitive cdaaar accessor
func Cdaaar(v rt.Value) rt.Value { return follow("cdaaar", v) }

// Cdaadr is cdaadr.
//
//scheme:primitive cdaadr accessor
func Cdaadr(v rt.Value) rt.Value { return follow("cdaadr", v) }

// Cdadar is cdadar.
//
//scheme:primitive cdadar accessor
func Cdadar(v rt.Value) rt.Value { return follow("cdadar", v) }

// Cdaddr is cdaddr.
//
//scheme:primitive cdaddr accessor
func Cdaddr(v rt.Value) rt.Value { return follow("cdaddr", v) }

// Cddaar is cddaar.
//
//scheme:primitive cddaar accessor
func Cddaar(v rt.Value) rt.Value { return follow("cddaar", v) }

// Cddadr is cddadr.
//
//scheme:primitive cddadr accessor
func Cddadr(v rt.Value) rt.Value { return follow("cddadr", v) }

// Cdddar is cdddar.
//
//scheme:primitive cdddar accessor
func Cdddar(v rt.Value) rt.Value { return follow("cdddar", v) }

// Cddddr is cddddr.
//
//scheme:primitive cddddr accessor
func Cddddr(v rt.Value) rt.Value { return follow("cddddr", v) }
