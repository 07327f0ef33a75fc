package reader

import "github.com/scheme2go/scheme2go/rt"

// A graph is the state of #n= and #n#, which a recursive read shares with the
// read that it is part of.
type graph struct {
	rt.Header
	labels       map[int]*label
	plainDemands int // open frames that need the plain form of their elements
	cycles       int // open labels that have been referred to
	patched      map[rt.Value]bool
	unfilled     []tableLiteral
	inCycle      []rt.Value // the data of labels that finished inside an open cycle
}

// TypeName implements [rt.Object].
func (*graph) TypeName() string { return "graph" }

// A label is one #n=. Until it is finished it stands in for its own datum.
type label struct {
	rt.Header
	datum    datum // wrapped is Absent if it finished inside a cycle
	finished bool
	cyclic   bool
}

// TypeName implements [rt.Object].
func (*label) TypeName() string { return "placeholder" }

func (r *reader) beginLabel(number int, at place) {
	if r.labels[number] != nil {
		panic(r.fail(at, "the label `#%d=` is defined twice", number))
	}
	if r.labels == nil {
		r.labels = map[int]*label{}
	}
	r.labels[number] = &label{}
	r.push(labelFrame, "", at).number = number
}

func (r *reader) reference(number int, at place) datum {
	l := r.labels[number]
	switch {
	case l == nil:
		panic(r.fail(at, "no `#%d=` comes before `#%d#`", number, number))
	case !l.finished:
		if !l.cyclic {
			l.cyclic = true
			r.cycles++
		}
		return datum{plain: rt.ValueOf(l)}
	case l.datum.wrapped.IsAbsent():
		l.datum = r.atom(resolved(l.datum.plain), at)
	case r.options.Share != nil:
		r.options.Share(l.datum.wrapped, l.datum.plain)
	}
	return l.datum
}

func (r *reader) finishLabel(f *frame, d datum) datum {
	l := r.labels[f.number]
	if d.plain == rt.ValueOf(l) {
		panic(r.fail(f.at, "the label `#%d=` refers to nothing but itself", f.number))
	}
	l.finished, l.datum = true, d
	if l.cyclic {
		r.cycles--
	}
	switch {
	case r.cycles > 0:
		l.datum.wrapped = rt.Absent
		r.inCycle = append(r.inCycle, d.plain)
	case l.cyclic:
		r.tie(d.plain)
		l.datum = r.atom(d.plain, f.at)
	}
	return l.datum
}

// resolved returns the datum that v stands for, if v is a finished label.
func resolved(v rt.Value) rt.Value {
	for {
		l, ok := rt.As[*label](v)
		if !ok || !l.finished {
			return v
		}
		v = l.datum.plain
	}
}

// tie replaces the placeholders in root, whose labels are all finished.
func (r *reader) tie(root rt.Value) {
	if r.patched == nil {
		r.patched = map[rt.Value]bool{}
	}
	work := []rt.Value{root}
	for _, literal := range r.unfilled {
		work = append(work, literal.entries...)
	}
	// A label inside a datum comment is not reachable from the root.
	work = append(work, r.inCycle...)
	patch := func(slot *rt.Value) {
		if rt.Is[*label](*slot) {
			*slot = resolved(*slot)
		}
		work = append(work, *slot)
	}
	for len(work) > 0 {
		v := work[len(work)-1]
		work = work[:len(work)-1]
		if isContainer := v.IsPair() || rt.IsVector(v) || rt.IsBox(v); !isContainer || r.patched[v] {
			continue
		}
		r.patched[v] = true
		if pair := v.Pair(); pair != nil {
			patch(&pair.Cdr)
			patch(&pair.Car)
		} else if box, ok := rt.As[*rt.Box](v); ok {
			patch(&box.Content)
		}
		elements, _ := v.Vector()
		for i := range elements {
			patch(&elements[i])
		}
	}
	for _, literal := range r.unfilled {
		literal.fill(r.t)
	}
	r.unfilled, r.inCycle = nil, nil
}
