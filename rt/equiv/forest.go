package equiv

import "github.com/scheme2go/scheme2go/rt"

// A forest is a union-find structure of heap objects. It has its own open-addressed
// table, since with Go's map most of a comparison of cyclic data is hashing.
type forest struct {
	links []couple // a node and its parent, or zeros; the length is a power of two
	count int
}

// link returns the place of the link from v, which holds zeros if v is a root.
func (f *forest) link(v rt.Value) *couple {
	const multiplier = 0x9e3779b97f4a7c15
	mask := uint64(len(f.links) - 1)
	for i := v.Identity() * multiplier >> 32; ; i++ {
		if link := &f.links[i&mask]; link.a == v || link.a.IsFixnum() {
			return link
		}
	}
}

// root returns that of v, and the free place for a link from it. It halves the path.
func (f *forest) root(v rt.Value) (rt.Value, *couple) {
	for {
		link := f.link(v)
		if link.a != v {
			return v, link
		}
		next := f.link(link.b)
		if next.a != link.b {
			return link.b, next
		}
		link.b, v = next.b, next.b
	}
}

// unite joins the classes of a and b, and reports whether they were one already.
func (f *forest) unite(a, b rt.Value) (already bool) {
	if 2*f.count >= len(f.links) {
		f.grow()
	}
	a, free := f.root(a)
	b, _ = f.root(b)
	if a != b {
		*free = couple{a, b}
		f.count++
	}
	return a == b
}

func (f *forest) grow() {
	const least = 64
	old := f.links
	f.links = make([]couple, max(least, 2*len(old)))
	for _, link := range old {
		if !link.a.IsFixnum() {
			*f.link(link.a) = link
		}
	}
}
