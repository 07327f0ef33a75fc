package rt

import "unsafe"

// A vector is one []Value whose first element holds its length.

// NewVector returns a vector of n zeros, and its elements.
func NewVector(n int) (Value, []Value) {
	cells := newValues(n + 1)
	cells[0].n = int64(n)
	return Value{p: unsafe.Add(unsafe.Pointer(&cells[0]), tagVector)}, cells[1:]
}

// Vector is vector.
//
//scheme:primitive vector pure holds sized=1-6 handle
func Vector(items ...Value) Value {
	v, elements := NewVector(len(items))
	copy(elements, items)
	return v
}

// ImmutableVector is vector-immutable.
//
//scheme:primitive vector-immutable pure
func ImmutableVector(items ...Value) Value { return Value{Vector(items...).p, immutable} }

// IsVector is vector?.
//
//scheme:primitive vector? pure foldable
func IsVector(v Value) bool { return uintptr(v.p)&tagMask == tagVector }

// Vector returns the elements of v, and whether v is a vector.
func (v Value) Vector() ([]Value, bool) {
	if v.tag() != tagVector {
		return nil, false
	}
	first := (*Value)(unsafe.Add(v.p, -tagVector))
	return unsafe.Slice(first, first.n+1)[1:], true
}

// IsFrozen reports whether v is an immutable pair or vector.
func (v Value) IsFrozen() bool {
	return (v.tag() == tagPair || v.tag() == tagVector) && v.n == immutable
}

const vectorLengthOffset = 8 - tagVector

// VectorLength is vector-length.
//
//scheme:primitive vector-length common reads bits=48
func VectorLength(v Value) int {
	if uintptr(v.p)&tagMask != tagVector {
		panic(vectorLengthFault(v))
	}
	return *(*int)(unsafe.Add(v.p, vectorLengthOffset))
}

// VectorRef is vector-ref.
//
//scheme:primitive vector-ref common accessor handle
func VectorRef(v, i Value) Value {
	if uintptr(v.p)&tagMask != tagVector || i.p != nil ||
		uint64(i.n) >= *(*uint64)(unsafe.Add(v.p, vectorLengthOffset)) {
		panic(vectorRefFault{v, i})
	}
	return *(*Value)(unsafe.Add(v.p, i.n*valueSize+(valueSize-tagVector)))
}

// VectorSet is vector-set!.
//
//scheme:primitive vector-set! common stores handle
func VectorSet(v, i, item Value) {
	if uintptr(v.p)&tagMask != tagVector || v.n != 0 || i.p != nil ||
		uint64(i.n) >= *(*uint64)(unsafe.Add(v.p, vectorLengthOffset)) {
		panic(vectorSetFault{v, i})
	}
	*(*Value)(unsafe.Add(v.p, i.n*valueSize+(valueSize-tagVector))) = item
}

type (
	vectorLengthFault Value
	vectorRefFault    struct{ vector, index Value }
	vectorSetFault    struct{ vector, index Value }
)

func (f vectorLengthFault) Failure(*Thread) *Failure {
	return WrongType("vector-length", "vector", Value(f))
}

func (f vectorRefFault) Failure(*Thread) *Failure {
	items, ok := f.vector.Vector()
	if !ok {
		return WrongArgument("vector-ref", "vector", 0, f.vector, f.index)
	}
	return BadIndex("vector-ref", "vector", f.vector, f.index, len(items))
}

func (f vectorSetFault) Failure(*Thread) *Failure {
	items, ok := f.vector.Vector()
	if !ok || f.vector.IsFrozen() {
		return WrongArgument("vector-set!", "mutable vector", 0, f.vector, f.index)
	}
	return BadIndex("vector-set!", "vector", f.vector, f.index, len(items))
}

func vectorAt(length *Value) Value { return Value{p: unsafe.Add(unsafe.Pointer(length), tagVector)} }

// Vector1 is [Vector] of one element.
func Vector1(a Value) Value {
	cells := (*[2]Value)(valueShelves[2].blank())
	if cells == nil {
		cells = new([2]Value)
	}
	cells[0], cells[1] = Value{n: 1}, a
	return vectorAt(&cells[0])
}

// Vector2 is [Vector] of two elements.
func Vector2(a, b Value) Value {
	cells := (*[3]Value)(valueShelves[3].blank())
	if cells == nil {
		cells = new([3]Value)
	}
	cells[0], cells[1], cells[2] = Value{n: 2}, a, b
	return vectorAt(&cells[0])
}

// Vector3 is [Vector] of three elements.
func Vector3(a, b, c Value) Value {
	cells := (*[4]Value)(valueShelves[4].blank())
	if cells == nil {
		cells = new([4]Value)
	}
	cells[0], cells[1], cells[2], cells[3] = Value{n: 3}, a, b, c
	return vectorAt(&cells[0])
}

// Vector4 is [Vector] of four elements.
func Vector4(a, b, c, d Value) Value {
	cells := (*[5]Value)(valueShelves[5].blank())
	if cells == nil {
		cells = new([5]Value)
	}
	cells[0], cells[1], cells[2], cells[3], cells[4] = Value{n: 4}, a, b, c, d
	return vectorAt(&cells[0])
}

// Vector5 is [Vector] of five elements.
func Vector5(a, b, c, d, e Value) Value {
	cells := (*[6]Value)(valueShelves[6].blank())
	if cells == nil {
		cells = new([6]Value)
	}
	cells[0], cells[1], cells[2], cells[3], cells[4], cells[5] = Value{n: 5}, a, b, c, d, e
	return vectorAt(&cells[0])
}

// Vector6 is [Vector] of six elements.
func Vector6(a, b, c, d, e, f Value) Value {
	cells := (*[7]Value)(valueShelves[7].blank())
	if cells == nil {
		cells = new([7]Value)
	}
	cells[0], cells[1], cells[2], cells[3], cells[4], cells[5], cells[6] = Value{n: 6}, a, b, c, d, e, f
	return vectorAt(&cells[0])
}
