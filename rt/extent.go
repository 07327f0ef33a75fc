package rt

// An extent is one link in a thread's dynamic context. Extents are immutable,
// so continuations share them.
type extent struct {
	parent *extent
	kind   extentKind
	level  int        // its distance from the root
	index  *markIndex // nil but at every few levels

	// What these hold depends on the kind.
	first, second Value
	marks         []Mark
	origin        *extent // of a winder or a guard: the extent that this is a copy of, or itself

	// The innermost of each, this extent included.
	barrier    *extent
	handler    *extent
	parameters *Parameterization
}

type extentKind uint8

const (
	extentMarks    extentKind = iota
	extentWinder              // first and second are the thunks
	extentEscape              // first is the escape continuation
	extentPrompt              // first is the tag, second the handler or #f
	extentCatch               // first gets the exception after unwinding
	extentGuard               // first chooses the thunk to call after unwinding, if any
	extentHandler             // first gets the exception at the raise; second is what follows its return, or #f
	extentHandling            // hides the innermost handler while it runs
	extentBarrier             // first is #t for the root of a Run
)

// newExtent returns one for [Thread.push].
func newExtent(kind extentKind, first, second Value) *extent {
	e := (*extent)(otherShelves[extentShelf].blank())
	if e == nil {
		e = new(extent)
	}
	e.parent, e.kind, e.first, e.second = nil, kind, first, second
	return e
}

// markExtent returns one that holds a single mark.
func markExtent(key, content Value) *extent {
	e := newExtent(extentMarks, False, False)
	e.marks = append(newMark()[:0], Mark{key, content})
	return e
}

// push makes e the innermost extent.
func (t *Thread) push(e *extent) *extent {
	parent := t.extent
	e.parent, e.level = parent, parent.level+1
	e.barrier, e.handler, e.parameters = parent.barrier, parent.handler, parent.parameters
	e.index = nil
	if e.level%indexSpacing == 0 {
		e.index = new(markIndex)
	}
	switch e.kind {
	case extentBarrier:
		e.barrier = e
		if e.first == True {
			e.handler = nil
		}
	case extentCatch, extentGuard, extentHandler:
		e.handler = e
	case extentHandling:
		if e.handler != nil {
			e.handler = e.handler.parent.handler
		}
	case extentMarks:
		for _, mark := range e.marks {
			if mark.Key == parameterizationKey {
				e.parameters, _ = As[*Parameterization](mark.Content)
			}
		}
	}
	t.extent = e
	return e
}

// within makes the pending call inside e, which is not a target of jumps.
func (t *Thread) within(d Depth, e *extent) Value {
	t.push(e)
	result := t.trampoline(d + 1)
	if result.Unwinding() {
		return t.saveExtent(resumeAfterExtent, e)
	}
	t.extent = e.parent
	return result
}

func resumeAfterExtent(t *Thread, _ Depth, _ *Frame, result Value) Value {
	t.extent = t.extent.parent
	return result
}

// innermost returns the closest extent of that kind with that first value.
func (e *extent) innermost(kind extentKind, first Value) *extent {
	for e != nil && (e.kind != kind || e.first != first) {
		e = e.parent
	}
	return e
}

// above returns the extents from e out to base, without base, outermost first.
func (e *extent) above(base *extent) []*extent {
	chain := make([]*extent, e.level-base.level)
	for i := len(chain) - 1; i >= 0; i-- {
		chain[i], e = e, e.parent
	}
	return chain
}

func commonExtent(a, b *extent) *extent {
	for a != b && a != nil && b != nil {
		if a.level >= b.level {
			a = a.parent
		} else {
			b = b.parent
		}
	}
	if a != b {
		return nil
	}
	return a
}
