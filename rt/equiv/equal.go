package equiv

import (
	"bytes"
	"slices"

	"github.com/scheme2go/scheme2go/rt"
)

// A comparison alternates between two modes, as in Adams and Dybvig,
// "Efficient Nondestructive Equality Checking for Trees and Graphs". The
// trusting mode walks the data as trees. The wary mode also records which
// nodes it has assumed equal, and so ends on cycles; it lasts until it has met
// enough new nodes in a row.
const (
	trustingSteps = 4000
	warySteps     = 20
	maxNesting    = 200 // of Go calls; what lies deeper is postponed
)

// A Comparison is the state of one call of equal?.
type Comparison struct {
	thread    *rt.Thread
	steps     int // left in the trusting mode if positive; else minus the new nodes in a row
	postponed []couple
	classes   forest // of the nodes assumed equal
	enclosing *enclosure
}

type couple struct{ a, b rt.Value }

// An enclosure is a call of [Comparison.Now] that is in progress.
type enclosure struct {
	couple
	outer *enclosure
}

// Equal is equal?.
//
//scheme:primitive equal? handle
func Equal(t *rt.Thread, a, b rt.Value) bool { return equalOr(t, a, b, compare) }

// equalOr takes general as a parameter so that it inlines; see rt.AddOr.
func equalOr(t *rt.Thread, a, b rt.Value, general func(t *rt.Thread, a, b rt.Value) bool) bool {
	return a == b || !a.IsFixnum() && general(t, a, b)
}

func compare(t *rt.Thread, a, b rt.Value) bool {
	c := Comparison{thread: t, steps: trustingSteps}
	return c.finish(a, b)
}

// Thread returns the thread that is comparing.
func (c *Comparison) Thread() *rt.Thread { return c.thread }

// Later makes the outcome depend on a and b being equal?.
func (c *Comparison) Later(a, b rt.Value) {
	if a != b {
		c.postponed = append(c.postponed, couple{a, b})
	}
}

// Now reports whether a and b are equal?, and leaves the outcome alone.
func (c *Comparison) Now(a, b rt.Value) bool {
	for e := c.enclosing; e != nil; e = e.outer {
		if e.a == a && e.b == b {
			return true
		}
	}
	inner := Comparison{thread: c.thread, steps: trustingSteps, enclosing: &enclosure{couple{a, b}, c.enclosing}}
	return inner.finish(a, b)
}

func (c *Comparison) finish(a, b rt.Value) bool {
	for c.match(a, b, 0) {
		last := len(c.postponed) - 1
		if last < 0 {
			return true
		}
		a, b, c.postponed = c.postponed[last].a, c.postponed[last].b, c.postponed[:last]
	}
	return false
}

func (c *Comparison) match(a, b rt.Value, nesting int) bool {
	if nesting > maxNesting {
		c.Later(a, b)
		return true
	}
	for ; a.IsPair(); a, b = rt.Cdr(a), rt.Cdr(b) {
		if !b.IsPair() {
			return false
		}
		if a == b || c.assumed(a, b, 1) {
			return true
		}
		if x, y := rt.Car(a), rt.Car(b); x != y && (x.IsFixnum() || !c.match(x, y, nesting+1)) {
			return false
		}
	}
	return a == b || c.matchOther(a, b, nesting)
}

func (c *Comparison) matchOther(a, b rt.Value, nesting int) bool {
	if s := a.Str(); s != nil {
		other := b.Str()
		return other != nil && slices.Equal(s.Runes, other.Runes)
	}
	if items, ok := a.Vector(); ok {
		others, ok := b.Vector()
		return ok && len(items) == len(others) && (c.assumed(a, b, len(items)) || c.matchAll(items, others, nesting))
	}
	if s := a.StructType(); s != nil {
		return s == b.StructType() && isInspectable(c.thread, s) &&
			(c.assumed(a, b, s.Size()) || c.matchAll(a.Fields(), b.Fields(), nesting))
	}
	switch o := a.Object().(type) {
	case *rt.Bytes:
		other := b.Bytes()
		return other != nil && bytes.Equal(o.Data, other.Data)
	case *rt.Box:
		other, ok := rt.As[*rt.Box](b)
		return ok && (c.assumed(a, b, 1) || c.match(o.Content, other.Content, nesting+1))
	case Atom:
		return o.EqualTo(b)
	case Container:
		return c.assumed(a, b, o.Len()+1) || c.matchContainer(o, b)
	}
	return sameNumber(a, b)
}

func (c *Comparison) matchAll(items, others []rt.Value, nesting int) bool {
	for i, item := range items {
		if item != others[i] && !c.match(item, others[i], nesting+1) {
			return false
		}
	}
	return true
}

// matchContainer lends out a copy of c, so that c itself stays on the stack.
func (c *Comparison) matchContainer(container Container, other rt.Value) bool {
	lent := *c
	same := container.EqualParts(&lent, other)
	c.postponed = lent.postponed
	return same
}

// assumed reports whether the nodes a and b, with that many parts, need not be
// compared because that is under way or done.
func (c *Comparison) assumed(a, b rt.Value, parts int) bool {
	if c.steps > parts {
		c.steps -= parts
		return false
	}
	return c.unite(a, b)
}

func (c *Comparison) unite(a, b rt.Value) (already bool) {
	if c.classes.unite(a, b) {
		c.steps = 0
		return true
	}
	c.steps = min(c.steps, 0) - 1
	if c.steps < -warySteps {
		c.steps = trustingSteps
	}
	return false
}

// isInspectable reports whether t may see every field of an instance of s.
func isInspectable(t *rt.Thread, s *rt.StructType) bool {
	for ; s != nil; s = s.Parent {
		if s.Inspector.IsTrue() && !t.CanInspect(s) {
			return false
		}
	}
	return true
}
