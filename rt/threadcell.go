package rt

import (
	"maps"
	"slices"
	"sync/atomic"
	"weak"
)

// A ThreadCell holds one value for each thread. That of the thread that made it
// is in the cell, and dies with it, since a thread may make cells without end,
// as parameterize does. Those of other threads are in the threads.
type ThreadCell struct {
	Header
	initial   Value
	maker     threadID // 0 if it has none
	ownValue  Value    // the maker's value
	listed    bool     // it is among its maker's changed cells
	preserved bool     // a new thread starts with its creator's value

	key atomic.Pointer[cellKey] // nil until a thread other than its maker sets it
}

// A cellKey stands for a cell without keeping it alive.
type cellKey struct{ cell weak.Pointer[ThreadCell] }

// A threadID names a thread without keeping it alive.
type threadID uint64

var threadsMade atomic.Uint64

// cellValues is what a thread has given to cells.
type cellValues struct {
	id      threadID
	changed []weak.Pointer[ThreadCell] // the preserved ones that it made
	foreign map[*cellKey]Value
	sweepAt int // the size of foreign at which its dead cells are dropped

	inherited *Snapshot // for the cells that foreign lacks; may be nil
	written   bool
}

// TypeName implements [Object].
func (*ThreadCell) TypeName() string { return "thread-cell" }

// NewThreadCell returns a cell that holds initial in every thread.
func NewThreadCell(initial Value, preserved bool) *ThreadCell {
	return &ThreadCell{initial: initial, preserved: preserved}
}

// NewThreadCell is like the function, but the value of t is in the cell itself.
func (t *Thread) NewThreadCell(initial Value, preserved bool) *ThreadCell {
	c := (*ThreadCell)(otherShelves[threadCellShelf].take())
	c.initial, c.preserved, c.maker, c.ownValue = initial, preserved, t.cells.id, initial
	return c
}

// Get returns the cell's value in t.
func (c *ThreadCell) Get(t *Thread) Value {
	if c.maker == t.cells.id {
		return c.ownValue
	}
	if key := c.key.Load(); key != nil {
		if v, ok := t.cells.foreign[key]; ok {
			return v
		}
	}
	return t.cells.inherited.valueOf(c)
}

// Set changes the cell's value in t.
func (c *ThreadCell) Set(t *Thread, v Value) {
	t.cells.written = true
	if c.maker == t.cells.id {
		c.ownValue = v
		if c.preserved && !c.listed {
			t.cells.list(c)
		}
		return
	}
	if c.key.Load() == nil {
		c.key.CompareAndSwap(nil, &cellKey{weak.Make(c)})
	}
	if len(t.cells.foreign) >= t.cells.sweepAt {
		t.cells.sweepForeign()
	}
	t.cells.foreign[c.key.Load()] = v
}

// sweepForeign makes a new table, since one of Go's never shrinks.
func (s *cellValues) sweepForeign() {
	live := map[*cellKey]Value{}
	for key, v := range s.foreign {
		if key.cell.Value() != nil {
			live[key] = v
		}
	}
	s.foreign, s.sweepAt = live, 2*len(live)+8
}

func (s *cellValues) list(c *ThreadCell) {
	if len(s.changed) == cap(s.changed) {
		s.dropDead()
		s.changed = slices.Grow(s.changed, len(s.changed))
	}
	s.changed, c.listed = append(s.changed, weak.Make(c)), true
}

func (s *cellValues) dropDead() {
	s.changed = slices.DeleteFunc(s.changed, func(p weak.Pointer[ThreadCell]) bool { return p.Value() == nil })
}

func (s *cellValues) eachChanged(visit func(*ThreadCell)) {
	if len(s.changed) == 0 {
		return // without a write, since callbacks fork one idle thread from many goroutines
	}
	s.dropDead()
	for _, p := range s.changed {
		if c := p.Value(); c != nil {
			visit(c)
		}
	}
}

// PreservedCells returns the values that t has given to preserved cells.
func (t *Thread) PreservedCells() map[*ThreadCell]Value {
	preserved := map[*ThreadCell]Value{}
	if s := t.cells.inherited; s != nil {
		maps.Copy(preserved, s.values)
	}
	for key, v := range t.cells.foreign {
		if c := key.cell.Value(); c != nil && c.preserved {
			preserved[c] = v
		}
	}
	t.cells.eachChanged(func(c *ThreadCell) { preserved[c] = c.ownValue })
	t.Charge(4 * valueSize * len(preserved))
	return preserved
}

// RestoreCells gives the preserved cells in t the values from [Thread.PreservedCells].
func (t *Thread) RestoreCells(preserved map[*ThreadCell]Value) {
	t.cells.inherited = nil
	maps.DeleteFunc(t.cells.foreign, func(key *cellKey, _ Value) bool {
		c := key.cell.Value()
		return c == nil || c.preserved
	})
	t.cells.eachChanged(func(c *ThreadCell) { c.ownValue = c.initial })
	for c, v := range preserved {
		c.Set(t, v)
	}
}
