package rt

import "unsafe"

// Each shelf names its type in a function of its own, since Go allocates a
// type that it knows faster than a slice or a type parameter.

// valueShelves holds arrays of values, by length. Pairs, cells, vectors,
// structs and frames are all such arrays. Past maxShelved they are for blocks.
var valueShelves = [...]shelf{
	1:  {kind: kind{size: 1 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([1]Value)) }}},
	2:  {kind: kind{size: 2 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([2]Value)) }}},
	3:  {kind: kind{size: 3 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([3]Value)) }}},
	4:  {kind: kind{size: 4 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([4]Value)) }}},
	5:  {kind: kind{size: 5 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([5]Value)) }}},
	6:  {kind: kind{size: 6 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([6]Value)) }}},
	7:  {kind: kind{size: 7 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([7]Value)) }}},
	8:  {kind: kind{size: 8 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([8]Value)) }}},
	9:  {kind: kind{size: 9 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([9]Value)) }}},
	10: {kind: kind{size: 10 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([10]Value)) }}},
	12: {kind: kind{size: 12 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([12]Value)) }}},
	14: {kind: kind{size: 14 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([14]Value)) }}},
	16: {kind: kind{size: 16 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new([16]Value)) }}},
}

const maxShelved = 10

// closureShelves holds closures, by the number of values that they capture.
var closureShelves = [MaxRecycled + 1]shelf{
	0: {kind: kind{size: 1 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new(Procedure)) }}},
	1: {kind: kind{size: 2 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new(closure[[1]Value])) }}},
	2: {kind: kind{size: 3 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new(closure[[2]Value])) }}},
	3: {kind: kind{size: 4 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new(closure[[3]Value])) }}},
	4: {kind: kind{size: 5 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new(closure[[4]Value])) }}},
	5: {kind: kind{size: 6 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new(closure[[5]Value])) }}},
	6: {kind: kind{size: 7 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new(closure[[6]Value])) }}},
	7: {kind: kind{size: 8 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new(closure[[7]Value])) }}},
	8: {kind: kind{size: 9 * valueSize, new: func() unsafe.Pointer { return unsafe.Pointer(new(closure[[8]Value])) }}},
}

// The indices of otherShelves.
const (
	boxShelf = iota
	continuationShelf
	escapeShelf
	extentShelf
	parameterizationShelf
	threadCellShelf
	string4Shelf
	string12Shelf
	string24Shelf
)

// headerLink is the second word of a [Header]. The collector does not follow the first word of an interface.
const headerLink = valueSize / 2

var otherShelves = [...]shelf{
	boxShelf:              {kind: kind{size: int(unsafe.Sizeof(Box{})), link: headerLink, new: func() unsafe.Pointer { return unsafe.Pointer(new(Box)) }}},
	continuationShelf:     {kind: kind{size: int(unsafe.Sizeof(continuation{})), new: func() unsafe.Pointer { return unsafe.Pointer(new(continuation)) }}},
	escapeShelf:           {kind: kind{size: int(unsafe.Sizeof(escapeContinuation{})), new: func() unsafe.Pointer { return unsafe.Pointer(new(escapeContinuation)) }}},
	extentShelf:           {kind: kind{size: int(unsafe.Sizeof(extent{})), new: func() unsafe.Pointer { return unsafe.Pointer(new(extent)) }}},
	parameterizationShelf: {kind: kind{size: int(unsafe.Sizeof(Parameterization{})), link: headerLink, new: func() unsafe.Pointer { return unsafe.Pointer(new(Parameterization)) }}},
	threadCellShelf:       {kind: kind{size: int(unsafe.Sizeof(ThreadCell{})), link: headerLink, new: func() unsafe.Pointer { return unsafe.Pointer(new(ThreadCell)) }}},
	string4Shelf:          {kind: kind{size: int(unsafe.Sizeof(stringWith[[4]rune]{})), new: func() unsafe.Pointer { return unsafe.Pointer(new(stringWith[[4]rune])) }}},
	string12Shelf:         {kind: kind{size: int(unsafe.Sizeof(stringWith[[12]rune]{})), new: func() unsafe.Pointer { return unsafe.Pointer(new(stringWith[[12]rune])) }}},
	string24Shelf:         {kind: kind{size: int(unsafe.Sizeof(stringWith[[24]rune]{})), new: func() unsafe.Pointer { return unsafe.Pointer(new(stringWith[[24]rune])) }}},
}

const shelfCount = len(valueShelves) + len(closureShelves) + len(otherShelves)

// newPair returns a pair whose car the caller must set.
func newPair() *Pair {
	if p := valueShelves[2].blank(); p != nil {
		return (*Pair)(p)
	}
	return new(Pair)
}

// newMark returns room for one mark, which is two values as a pair is.
func newMark() *[1]Mark { return (*[1]Mark)(valueShelves[2].take()) }

// newValues is make([]Value, n), for n above 0.
func newValues(n int) []Value {
	if n > maxShelved {
		return make([]Value, n)
	}
	return unsafe.Slice((*Value)(valueShelves[n].take()), n)
}
