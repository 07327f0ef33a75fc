package rt

import "unsafe"

// These make a list one pair at a time, from blocks where blocks.go allows it.

// A pairSource is what one list takes its pairs from.
type pairSource struct {
	spare    int            // cells of the latest block that are not in use
	kind     unsafe.Pointer // the pointer of the latest atom, which the next probably shares
	run      int            // cells in the blocks made for the latest run of atoms
	expected int            // pairs, up to a block; 0 if unknown
	made     int            // cells in all
}

const pairSize = 2 * valueSize

//go:noinline
func (s *pairSource) expect(list Value) {
	count := 0
	for ; blocksAllowed && count < maxBlock && list.IsPair(); list = Cdr(list) {
		count++
	}
	s.expected = count
}

// grow returns a new block. It starts small unless more is expected, since most lists are short.
func (s *pairSource) grow() []Pair {
	size := s.expected
	if size == 0 {
		size = min(max(s.run, 2), maxBlock)
	}
	s.spare, s.run, s.made = size, s.run+size, s.made+size
	return newBlock(size)
}

// endRun gives up the rest of the block, and the hope of more atoms.
func (s *pairSource) endRun() {
	if s.run != 0 {
		s.made -= s.spare
		s.spare, s.run, s.expected = 0, 0, 0
	}
}

// Recursion that builds a list is a loop by now, and must still end if it runs
// away. Its length is checked after about so many pairs.
const pairsBetweenChecks = 1 << 20

func (s *pairSource) isDueCheck() bool {
	return s.made >= pairsBetweenChecks && s.made%pairsBetweenChecks < maxBlock
}

func isRunaway(length int) bool { return uint64(length)*2*valueSize > MemoryLimit()/3 }

func runawayList() *Failure {
	return Fail(ExnOutOfMemory, "out of memory making a list, in a loop or recursion that may never end")
}

// Cells makes the pairs of one list that a loop conses onto. The zero value is ready.
type Cells struct {
	pairSource
	block unsafe.Pointer // the latest, which is filled from its end
}

// Expect says that about as many pairs will be wanted as list has.
func (c *Cells) Expect(list Value) { c.expect(list) }

// Cons is [Cons]. After the first call, cdr must be the pair that it last returned.
func (c *Cells) Cons(car, cdr Value) Value { return c.consOr(car, cdr, (*Cells).consOther) }

// consOr takes other as a parameter so that it inlines; see arithmetic.go.
func (c *Cells) consOr(car, cdr Value, other func(*Cells, Value, Value) Value) Value {
	if c.spare == 0 || car.p != c.kind {
		return other(c, car, cdr)
	}
	c.spare--
	p := unsafe.Add(c.block, c.spare*pairSize)
	*(*Pair)(p) = Pair{car, cdr}
	return Value{p: unsafe.Add(p, tagPair)}
}

func (c *Cells) consOther(car, cdr Value) Value {
	shares := blocksAllowed && car.isAtom()
	if !shares || c.spare == 0 {
		if c.isDueCheck() {
			c.checkLength(cdr)
		}
		if !shares {
			c.endRun()
			c.block, c.made = nil, c.made+1
			p := newPair()
			*p = Pair{car, cdr}
			return p.Value()
		}
		c.block = unsafe.Pointer(&c.grow()[0])
	}
	c.spare--
	p := (*Pair)(unsafe.Add(c.block, c.spare*pairSize))
	p.Car, p.Cdr, c.kind = car, cdr, car.p
	return p.Value()
}

// checkLength measures the list before it fails, since the loop may have cut it short.
func (c *Cells) checkLength(list Value) {
	if !isRunaway(c.made) {
		return
	}
	length, _ := ListLength(list)
	if isRunaway(length + 1) {
		panic(runawayList())
	}
	// Half, so that a list that stays just short enough is seldom measured.
	c.made = length / 2
}

// A ListBuilder makes a list from the front. The zero value is ready.
type ListBuilder struct {
	pairSource
	first, last *Pair
}

// Expect is [Cells.Expect].
func (b *ListBuilder) Expect(list Value) { b.expect(list) }

// Add puts an element at the end.
func (b *ListBuilder) Add(item Value) { b.addOr(item, (*ListBuilder).addOther) }

func (b *ListBuilder) addOr(item Value, other func(*ListBuilder, Value)) {
	if b.spare == 0 || item.p != b.kind {
		other(b, item)
		return
	}
	b.spare--
	b.last.Cdr.p = unsafe.Add(unsafe.Pointer(b.last), pairSize+tagPair)
	b.last = (*Pair)(unsafe.Add(unsafe.Pointer(b.last), pairSize))
	b.last.Car = item
}

func (b *ListBuilder) addOther(item Value) {
	if b.isDueCheck() && isRunaway(b.made) {
		panic(runawayList())
	}
	var p *Pair
	shares := blocksAllowed && item.isAtom()
	switch {
	case b.spare != 0:
		b.spare--
		p = (*Pair)(unsafe.Add(unsafe.Pointer(b.last), pairSize))
	case shares:
		p = &b.grow()[0]
		b.spare--
	default:
		p = newPair()
		b.made++
	}
	p.Car = item
	if shares {
		b.kind = item.p
	} else {
		b.endRun()
	}
	if b.last == nil {
		b.first = p
	} else {
		b.last.Cdr.p = unsafe.Add(unsafe.Pointer(p), tagPair)
	}
	b.last = p
}

// End returns the list, with tail after its elements.
func (b *ListBuilder) End(tail Value) Value {
	if b.last == nil {
		return tail
	}
	b.last.Cdr = tail
	return b.first.Value()
}

// Value returns the state of b, for [BuilderOf].
func (b *ListBuilder) Value() Value {
	if b.last == nil {
		return Null
	}
	return Cons(b.first.Value(), b.last.Value())
}

// BuilderOf returns a builder that takes over from another.
func BuilderOf(state Value) ListBuilder {
	if state.IsNull() {
		return ListBuilder{}
	}
	return ListBuilder{first: Car(state).Pair(), last: Cdr(state).Pair()}
}
