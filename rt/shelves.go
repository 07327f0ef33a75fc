package rt

import "unsafe"

// Each shelf names its type in a function of its own, since Go allocates a
// type that it knows faster than a slice or a type parameter.

// valueShelves holds arrays of values, by length. Pairs, cells, vectors,
// structs and frames are all such arrays. Past maxShelved they are for blocks.
var valueShelves = [...]shelf{
	1:  {size: 1 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([1]Value)) }},
	2:  {size: 2 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([2]Value)) }},
	3:  {size: 3 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([3]Value)) }},
	4:  {size: 4 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([4]Value)) }},
	5:  {size: 5 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([5]Value)) }},
	6:  {size: 6 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([6]Value)) }},
	7:  {size: 7 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([7]Value)) }},
	8:  {size: 8 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([8]Value)) }},
	9:  {size: 9 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([9]Value)) }},
	10: {size: 10 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([10]Value)) }},
	12: {size: 12 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([12]Value)) }},
	14: {size: 14 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([14]Value)) }},
	16: {size: 16 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([16]Value)) }},
	20: {size: 20 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([20]Value)) }},
	24: {size: 24 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([24]Value)) }},
	28: {size: 28 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([28]Value)) }},
	32: {size: 32 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([32]Value)) }},
}

const maxShelved = 10

// closureShelves holds closures, by the number of values that they capture.
var closureShelves = [MaxRecycled + 1]shelf{
	0: {size: 1 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new(Procedure)) }},
	1: {size: 2 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new(closure[[1]Value])) }},
	2: {size: 3 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new(closure[[2]Value])) }},
	3: {size: 4 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new(closure[[3]Value])) }},
	4: {size: 5 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new(closure[[4]Value])) }},
	5: {size: 6 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new(closure[[5]Value])) }},
	6: {size: 7 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new(closure[[6]Value])) }},
	7: {size: 8 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new(closure[[7]Value])) }},
	8: {size: 9 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new(closure[[8]Value])) }},
}

var (
	continuationShelf = shelf{size: int(unsafe.Sizeof(continuation{})), new: func() unsafe.Pointer { return unsafe.Pointer(new(continuation)) }}
	escapeShelf       = shelf{size: int(unsafe.Sizeof(escapeContinuation{})), new: func() unsafe.Pointer { return unsafe.Pointer(new(escapeContinuation)) }}
	extentShelf       = shelf{size: int(unsafe.Sizeof(extent{})), new: func() unsafe.Pointer { return unsafe.Pointer(new(extent)) }}
)

const shelfCount = len(valueShelves) + len(closureShelves) + 3

// newPair returns a pair whose car the caller must set.
func newPair() *Pair {
	if p := valueShelves[2].blank(); p != nil {
		return (*Pair)(p)
	}
	return new(Pair)
}

// newValues is make([]Value, n), for n above 0.
func newValues(n int) []Value {
	if n > maxShelved {
		return make([]Value, n)
	}
	return unsafe.Slice((*Value)(valueShelves[n].take()), n)
}
