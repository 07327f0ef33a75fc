package rt

import "unsafe"

// Go's allocator is what list programs wait for, so neighbouring pairs of one
// list may be made together, as a block. Go frees a block only as a whole: one
// live cell keeps the dead ones, and all that they hold. Two conditions make
// that harmless.
//
//  1. The program cannot change a pair. See [AllowBlocks].
//  2. Of the cells of a block that are in use, each but the last has an atom as
//     its car, and the next cell as its cdr. See [Value.isAtom].
//
// So a live cell always reaches the rest of its block, and the dead cells before
// it hold nothing that could be freed. A live pair costs at most maxBlock cells,
// and the program's space is within that factor of what it can reach. The
// argument uses no measure of the heap, and no state that threads share.
//
// Neither condition can be traded for a bound on the number of blocks, or on the
// size of the heap when they are made. One dead cell is enough to hold the head
// of a stream or a queue that grows for ever, whether it was made with it or
// was given it by set-car! or set-cdr!.

// maxBlock is the most cells in a block.
const maxBlock = 16

var blocksAllowed bool

// AllowBlocks promises that nothing in this process will change a pair once its
// list has been made. Until it is called every pair is made alone, so it is
// never called by a program that has eval, or Go code of its own. It must be
// called before a second thread starts.
func AllowBlocks() { blocksAllowed = true }

// isAtom reports whether a cell keeps no memory alive by holding v.
func (v Value) isAtom() bool {
	if v.tag() == tagSymbol {
		return (*Symbol)(unsafe.Add(v.p, -tagSymbol)).Space != nil
	}
	return v.tag() == tagObject && (v.p == nil || (*Header)(v.p).self == nil)
}

// newBlock returns so many cells, from 1 to maxBlock. A large block is not stocked:
// fetching it from another processor's cache can take longer than allocating it.
func newBlock(wanted int) []Pair {
	switch wanted {
	case 9, 10:
		return new([10]Pair)[:wanted]
	case 11, 12:
		return new([12]Pair)[:wanted]
	case 13, 14:
		return new([14]Pair)[:wanted]
	case 15, maxBlock:
		return new([maxBlock]Pair)[:wanted]
	}
	return unsafe.Slice((*Pair)(valueShelves[2*wanted].take()), wanted)
}

// List1 is [List] of one element.
func List1(a Value) Value { return Cons(a, Null) }

// List2 is [List] of two elements.
func List2(a, b Value) Value {
	if !blocksAllowed || !a.isAtom() {
		return Cons(a, List1(b))
	}
	cells := (*[2]Pair)(valueShelves[4].blank())
	if cells == nil {
		cells = new([2]Pair)
	}
	cells[0], cells[1] = Pair{a, cells[1].Value()}, Pair{b, Null}
	return cells[0].Value()
}

// List3 is [List] of three elements.
func List3(a, b, c Value) Value {
	switch {
	case !blocksAllowed:
		return Cons(a, Cons(b, List1(c)))
	case !a.isAtom():
		return Cons(a, List2(b, c))
	case !b.isAtom():
		cells := (*[2]Pair)(valueShelves[4].blank())
		if cells == nil {
			cells = new([2]Pair)
		}
		cells[0], cells[1] = Pair{a, cells[1].Value()}, Pair{b, List1(c)}
		return cells[0].Value()
	}
	cells := (*[3]Pair)(valueShelves[6].blank())
	if cells == nil {
		cells = new([3]Pair)
	}
	cells[0], cells[1], cells[2] = Pair{a, cells[1].Value()}, Pair{b, cells[2].Value()}, Pair{c, Null}
	return cells[0].Value()
}

// List4 is [List] of four elements.
func List4(a, b, c, d Value) Value {
	if !blocksAllowed || !a.isAtom() || !b.isAtom() || !c.isAtom() {
		return Cons(a, List3(b, c, d))
	}
	cells := (*[4]Pair)(valueShelves[8].blank())
	if cells == nil {
		cells = new([4]Pair)
	}
	cells[0], cells[1] = Pair{a, cells[1].Value()}, Pair{b, cells[2].Value()}
	cells[2], cells[3] = Pair{c, cells[3].Value()}, Pair{d, Null}
	return cells[0].Value()
}

// ListOnto returns fresh pairs that hold items and end in tail.
func ListOnto(items []Value, tail Value) Value {
	for end := len(items); end > 0; {
		start := end - 1
		for blocksAllowed && start > 0 && end-start < maxBlock && items[start-1].isAtom() {
			start--
		}
		if start == end-1 {
			tail = Cons(items[start], tail)
		} else {
			cells := newBlock(end - start)
			for i := len(cells) - 1; i >= 0; i-- {
				cells[i] = Pair{items[start+i], tail}
				tail = cells[i].Value()
			}
		}
		end = start
	}
	return tail
}

// leadingAtoms counts those at the front of list, as far as fit a block with one more cell.
func leadingAtoms(list Value, most int) int {
	if !blocksAllowed || most == 0 {
		return 0
	}
	return countAtoms(list, most)
}

func countAtoms(list Value, most int) (count int) {
	for most = min(most, maxBlock-1); count < most && Car(list).isAtom(); list = Cdr(list) {
		count++
	}
	return count
}

// CopyOnto returns fresh pairs that hold the first length items of list and end in tail.
func CopyOnto(list Value, length int, tail Value) Value {
	var result Value
	link := &result
	for length > 0 {
		atoms := leadingAtoms(list, length-1)
		if atoms == 0 {
			p := newPair()
			p.Car = Car(list)
			*link, link, list = p.Value(), &p.Cdr, Cdr(list)
		} else {
			cells := newBlock(atoms + 1)
			for i := range cells {
				p := &cells[i]
				p.Car, *link, link, list = Car(list), p.Value(), &p.Cdr, Cdr(list)
			}
		}
		length -= atoms + 1
	}
	*link = tail
	return result
}

// ReverseOnto is [CopyOnto] with the items in reverse.
func ReverseOnto(list Value, length int, tail Value) Value {
	for length > 0 {
		atoms := leadingAtoms(Cdr(list), length-1)
		if atoms == 0 {
			tail, list = Cons(Car(list), tail), Cdr(list)
		} else {
			cells := newBlock(atoms + 1)
			for i := atoms; i >= 0; i-- {
				cells[i] = Pair{Car(list), tail}
				tail, list = cells[i].Value(), Cdr(list)
			}
		}
		length -= atoms + 1
	}
	return tail
}
