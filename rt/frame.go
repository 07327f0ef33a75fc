package rt

import "unsafe"

// A Frame is the rest of one procedure activation, moved to the heap. Frames
// are immutable once their capture is complete.
//
// A frame is the start of an array of values, so its pointers are where theirs
// would be. The rest of the array holds the live variables.
type Frame struct {
	next   *Frame
	Point  int // where to go on
	resume Resume
	count  uint32
	kind   frameKind
}

const frameValues = 2 // that a Frame takes the place of

// A Resume continues a saved frame with the result of the call that it was
// waiting for. It may return any signal.
type Resume func(t *Thread, d Depth, f *Frame, result Value) Value

type frameKind uint32

const (
	framePlain  frameKind = iota
	frameExtent           // ends the extent whose level is Point
	frameMarks            // likewise, and makes its callee's tail calls itself
)

// Saved returns the ith live variable.
func (f *Frame) Saved(i int) Value {
	return *(*Value)(unsafe.Add(unsafe.Pointer(f), (frameValues+i)*valueSize))
}

// AllSaved returns the live variables, which must not be changed.
func (f *Frame) AllSaved() []Value {
	return unsafe.Slice((*Value)(unsafe.Pointer(f)), frameValues+f.count)[frameValues:]
}

// FrameIn makes a frame, for its [Resume] to take at once, of two zero values
// and then the live variables.
func FrameIn(cells []Value, point int) *Frame {
	cells[0].n = int64(point)
	return (*Frame)(unsafe.Pointer(&cells[0]))
}

func newFrame(resume Resume, point int, live []Value) *Frame {
	var f *Frame
	size := frameValues + len(live)
	if size <= maxShelved {
		f = (*Frame)(valueShelves[size].blank())
	}
	if f == nil {
		f = (*Frame)(unsafe.Pointer(&newValues(size)[0]))
	}
	f.next, f.resume, f.Point, f.count = nil, resume, point, uint32(len(live))
	for i, v := range live {
		*(*Value)(unsafe.Add(unsafe.Pointer(f), (frameValues+i)*valueSize)) = v
	}
	return f
}

// Capturing reports whether frames that unwind must save themselves.
func (t *Thread) Capturing() bool { return t.unwind.capturing }

// Save records the caller's frame if a continuation is being captured, and
// returns the signal that the caller must return.
func (t *Thread) Save(resume Resume, point int, live ...Value) Value {
	u := &t.unwind
	if !u.capturing {
		return unwindSignal()
	}
	f := newFrame(resume, point, live)
	if u.last == nil {
		u.first = f
	} else {
		u.last.next = f
	}
	u.last = f
	return unwindSignal()
}

// Suspend is [Thread.Save] for a signal that came where one value was wanted.
//
//go:noinline
func (t *Thread) Suspend(signal Value, resume Resume, point int, live ...Value) Value {
	signal.Escape()
	return t.Save(resume, point, live...)
}

// Escape passes on a signal that came where one value was wanted, in code
// that never saves its frame.
//
//go:noinline
func (v Value) Escape() Value {
	if !v.Unwinding() {
		panic(singleFault(v))
	}
	return v
}

// Unwind returns the signal that passes an escape on.
func Unwind() Value { return unwindSignal() }

func (t *Thread) saveExtent(resume Resume, e *extent) Value {
	if t.Capturing() {
		t.Save(resume, e.level)
		t.unwind.last.kind = frameExtent
		if e.kind == extentMarks {
			t.unwind.last.kind = frameMarks
		}
	}
	return unwindSignal()
}
