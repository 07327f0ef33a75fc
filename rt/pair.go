package rt

import "unsafe"

// A Pair is a cons cell. It has no header: its tag is in the pointer to it.
type Pair struct{ Car, Cdr Value }

// Value returns p as a mutable pair.
func (p *Pair) Value() Value { return Value{p: unsafe.Add(unsafe.Pointer(p), tagPair)} }

// IsPair reports whether v is a pair.
func (v Value) IsPair() bool { return uintptr(v.p)&tagMask == tagPair }

// Pair returns the cell of v, or nil if v is not a pair.
func (v Value) Pair() *Pair {
	if uintptr(v.p)&tagMask != tagPair {
		return nil
	}
	return (*Pair)(unsafe.Add(v.p, -tagPair))
}

// IsPair is pair?.
//
//scheme:primitive pair? pure foldable common handle
func IsPair(v Value) bool { return uintptr(v.p)&tagMask == tagPair }

// IsNull is null?.
//
//scheme:primitive null? pure foldable common handle
func IsNull(v Value) bool { return v.IsNull() }

// Cons is cons.
//
//scheme:primitive cons pure common holds handle
//go:noinline
func Cons(car, cdr Value) Value {
	p := newPair()
	*p = Pair{car, cdr}
	return p.Value()
}

// ConsImmutable is cons-immutable.
//
//scheme:primitive cons-immutable pure
func ConsImmutable(car, cdr Value) Value { return Value{Cons(car, cdr).p, immutable} }

// Car is car.
//
//scheme:primitive car common accessor handle
func Car(v Value) Value {
	if uintptr(v.p)&tagMask != tagPair {
		panic(carFault(v))
	}
	return *(*Value)(unsafe.Add(v.p, -tagPair))
}

// Cdr is cdr.
//
//scheme:primitive cdr common accessor handle
func Cdr(v Value) Value {
	if uintptr(v.p)&tagMask != tagPair {
		panic(cdrFault(v))
	}
	return *(*Value)(unsafe.Add(v.p, valueSize-tagPair))
}

// SetCar is set-car!.
//
//scheme:primitive set-car! common stores needs=lone-pairs
func SetCar(pair, v Value) {
	if uintptr(pair.p)&tagMask != tagPair || pair.n != 0 {
		panic(setCarFault(pair))
	}
	*(*Value)(unsafe.Add(pair.p, -tagPair)) = v
}

// SetCdr is set-cdr!.
//
//scheme:primitive set-cdr! common stores needs=lone-pairs
func SetCdr(pair, v Value) {
	if uintptr(pair.p)&tagMask != tagPair || pair.n != 0 {
		panic(setCdrFault(pair))
	}
	*(*Value)(unsafe.Add(pair.p, valueSize-tagPair)) = v
}

type (
	carFault    Value
	cdrFault    Value
	setCarFault Value
	setCdrFault Value
)

func (f carFault) Failure(*Thread) *Failure { return WrongType("car", "pair", Value(f)) }
func (f cdrFault) Failure(*Thread) *Failure { return WrongType("cdr", "pair", Value(f)) }
func (f setCarFault) Failure(*Thread) *Failure {
	return WrongType("set-car!", "mutable-pair", Value(f))
}

func (f setCdrFault) Failure(*Thread) *Failure {
	return WrongType("set-cdr!", "mutable-pair", Value(f))
}

// List is list.
//
//scheme:primitive list pure holds sized=1-4 handle
func List(items ...Value) Value { return ListOnto(items, Null) }

// ListLength returns the length of v, and false if v is improper or cyclic.
func ListLength(v Value) (int, bool) {
	const unguarded = 1 << 10 // steps, before it looks out for a cycle
	length := 0
	for ; v.IsPair(); length++ {
		if length == unguarded {
			return longListLength(v, length)
		}
		v = Cdr(v)
	}
	return length, v.IsNull()
}

func longListLength(v Value, length int) (int, bool) {
	slow := v
	for p := v.Pair(); p != nil; p = v.Pair() {
		v = p.Cdr
		length++
		if length&(length-1) == 0 {
			slow = v
		} else if v == slow {
			return length, false
		}
	}
	return length, v.IsNull()
}

// ListItems returns the elements of v, and false if v is not a proper list.
func ListItems(v Value) ([]Value, bool) {
	length, ok := ListLength(v)
	if !ok {
		return nil, false
	}
	items := make([]Value, length)
	for i := range items {
		items[i], v = Car(v), Cdr(v)
	}
	return items, true
}
