package rt

import "slices"

// A Mark is one continuation mark.
type Mark struct{ Key, Content Value }

// A marks frame makes its body's tail calls itself. When one of them is a
// call of markProcedure, it changes its own marks instead of nesting.
var markProcedure Procedure

func init() {
	markProcedure.Code = &Code{Arity: Exactly(3), Fn3: func(t *Thread, d Depth, _ *Procedure, key, content, thunk Value) Value {
		t.push(markExtent(key, content))
		return continueMarked(t, d+1, nil, t.Tail0(thunk))
	}}
}

// WithMark calls thunk in tail position with a continuation mark set.
//
//scheme:primitive %with-mark once=2 handle
func WithMark(t *Thread, _ Depth, key, content, thunk Value) Value {
	return t.Tail3(markProcedure.Value(), key, content, thunk)
}

func continueMarked(t *Thread, d Depth, _ *Frame, result Value) Value {
	e := t.extent
	for result.IsTailCall() {
		if p := &t.pending; p.procedure == markProcedure.Value() {
			replaced := markExtent(p.a, p.b)
			for _, mark := range e.marks {
				if mark.Key != p.a {
					replaced.marks = append(replaced.marks, mark)
				}
			}
			t.extent = e.parent
			e = t.push(replaced)
			t.Tail0(p.c)
			p.a.p, p.b.p, p.c.p = nil, nil, nil
		}
		result = t.callPending(d, false)
	}
	if result.Unwinding() {
		return t.saveExtent(continueMarked, e)
	}
	t.extent = e.parent
	return result
}

// overlay returns the marks of top, and those of under that have other keys.
func overlay(top, under []Mark) []Mark {
	marks := slices.Clone(top)
	for _, mark := range under {
		if !slices.ContainsFunc(top, func(other Mark) bool { return other.Key == mark.Key }) {
			marks = append(marks, mark)
		}
	}
	return marks
}

// Marked runs Go code with a continuation mark set.
func (t *Thread) Marked(key, content Value, body func()) {
	e := t.push(markExtent(key, content))
	body()
	t.extent = e.parent
}

// FirstMark returns the innermost mark for key, looking past prompts.
func (t *Thread) FirstMark(key Value) (Value, bool) { return t.extent.firstMark(key) }

func (e *extent) delimits(tag Value) bool { return e.kind == extentPrompt && e.first == tag }

func (e *extent) mark(key Value) (Value, bool) {
	for _, mark := range e.marks {
		if mark.Key == key {
			return mark.Content, true
		}
	}
	return False, false
}

// A MarkSet is the marks of a continuation.
type MarkSet struct {
	Header
	extent *extent
	tag    Value // where the set ends
}

// TypeName implements [Object].
func (*MarkSet) TypeName() string { return "continuation-mark-set" }

// First returns the innermost mark for key, looking past prompts, or #f.
func (s *MarkSet) First(key Value) Value {
	content, _ := s.extent.firstMark(key)
	return content
}

// IsMarkSet is continuation-mark-set?.
//
//scheme:primitive continuation-mark-set? pure
func IsMarkSet(v Value) bool { return Is[*MarkSet](v) }

// CurrentMarks is current-continuation-marks.
//
//scheme:primitive current-continuation-marks optional=1
func CurrentMarks(t *Thread, tag Value) Value {
	const who = "current-continuation-marks"
	tag = tagArgument(who, tag)
	if tag != defaultTag {
		t.prompt(who, tag)
	}
	return ValueOf(&MarkSet{extent: t.extent, tag: tag})
}

// ContinuationMarks is continuation-marks.
//
//scheme:primitive continuation-marks optional=1
func ContinuationMarks(t *Thread, k, tag Value) Value {
	const who = "continuation-marks"
	return ValueOf(&MarkSet{extent: t.extentOf(who, k), tag: tagArgument(who, tag)})
}

// markSetArgument also checks the optional tag that goes with the set.
func markSetArgument(who string, v, tag Value) *MarkSet {
	set := ObjectArgument[*MarkSet](who, "continuation-mark-set", v)
	tagArgument(who, tag)
	return set
}

// markedExtents returns the extents of a mark set that have marks, innermost first.
func markedExtents(who string, v, tag Value) []*extent {
	set := markSetArgument(who, v, tag)
	var marked []*extent
	for e := set.extent; e != nil && !e.delimits(set.tag) && !e.delimits(tag); e = e.parent {
		if len(e.marks) > 0 {
			marked = append(marked, e)
		}
	}
	return marked
}

// MarkList is continuation-mark-set->list.
//
//scheme:primitive continuation-mark-set->list optional=1 needs=marks
func MarkList(set, key, tag Value) Value {
	var contents []Value
	for _, e := range markedExtents("continuation-mark-set->list", set, tag) {
		if content, ok := e.mark(key); ok {
			contents = append(contents, content)
		}
	}
	return List(contents...)
}

// MarkVectors is continuation-mark-set->list*.
//
//scheme:primitive continuation-mark-set->list* optional=2 needs=marks
func MarkVectors(set, keyList, missing, tag Value) Value {
	const who = "continuation-mark-set->list*"
	keys := ListArgument(who, keyList)
	var rows []Value
	for _, e := range markedExtents(who, set, tag) {
		row, contents := NewVector(len(keys))
		marked := false
		for i, key := range keys {
			content, ok := e.mark(key)
			if !ok {
				content = missing.Or(False)
			}
			contents[i], marked = content, marked || ok
		}
		if marked {
			rows = append(rows, row)
		}
	}
	return List(rows...)
}

// MarkFirst is continuation-mark-set-first.
//
//scheme:primitive continuation-mark-set-first optional=2
func MarkFirst(t *Thread, set, key, missing, tag Value) Value {
	const who = "continuation-mark-set-first"
	if set.IsFalse() {
		tagArgument(who, tag) // as in MzScheme 372, this search looks past every prompt
		if content, ok := t.extent.firstMark(key); ok {
			return content
		}
		return missing.Or(False)
	}
	marks := markSetArgument(who, set, tag)
	if content, ok := marks.extent.firstMark(key, marks.tag, tag); ok {
		return content
	}
	return missing.Or(False)
}
