package rt

import "unsafe"

// Where the compiler can prove that a closure is called at most once, and is
// used in no other way, the call recycles it, and the next such closure takes
// its place. Code in continuation-passing style then seldom allocates.

// MaxRecycled is the most values that a recycled closure captures.
const MaxRecycled = 8

// maxSpare bounds what a thread keeps after a long chain of continuations.
const maxSpare = 1 << 12

// spareClosures has a list for each size of closure, linked through their data.
type spareClosures struct {
	first [MaxRecycled + 1]*Procedure
	count int
}

// Recycle takes over p, which captured an array of values and can no longer be reached.
func Recycle[Array any](t *Thread, p *Procedure) {
	if t.spare.count < maxSpare {
		var none Array
		first := &t.spare.first[unsafe.Sizeof(none)/valueSize]
		(*closure[Array])(unsafe.Pointer(p)).free = none
		t.spare.count++
		p.data, *first = unsafe.Pointer(*first), p
	}
}

// Become makes v, a closure that would have been recycled, into one of other code.
func (v Value) Become(code *Code, instance *Header) Value {
	*(*Procedure)(unsafe.Add(v.p, -tagProcedure)) = Procedure{code, unsafe.Pointer(instance)}
	return v
}

// take returns a closure with room for n values, or nil.
func (s *spareClosures) take(n int, code *Code, instance *Header) *Procedure {
	p := s.first[n]
	if p != nil {
		s.count--
		s.first[n], p.Code, p.data = (*Procedure)(p.data), code, unsafe.Pointer(instance)
	}
	return p
}

// Once1 is [Close1] for a closure that will be recycled.
func (t *Thread) Once1(code *Code, instance *Header, a Value) Value {
	if p := t.spare.take(1, code, instance); p != nil {
		*p.free(0) = a
		return p.Value()
	}
	return Close1(code, instance, a)
}

// Once2 is [Close2] for a closure that will be recycled.
func (t *Thread) Once2(code *Code, instance *Header, a, b Value) Value {
	if p := t.spare.take(2, code, instance); p != nil {
		*p.free(0), *p.free(1) = a, b
		return p.Value()
	}
	return Close2(code, instance, a, b)
}

// Once3 is [Close3] for a closure that will be recycled.
func (t *Thread) Once3(code *Code, instance *Header, a, b, c Value) Value {
	if p := t.spare.take(3, code, instance); p != nil {
		*p.free(0), *p.free(1), *p.free(2) = a, b, c
		return p.Value()
	}
	return Close3(code, instance, a, b, c)
}

// Once4 is [Close4] for a closure that will be recycled.
func (t *Thread) Once4(code *Code, instance *Header, a, b, c, e Value) Value {
	if p := t.spare.take(4, code, instance); p != nil {
		*p.free(0), *p.free(1), *p.free(2), *p.free(3) = a, b, c, e
		return p.Value()
	}
	return Close4(code, instance, a, b, c, e)
}

// Once is [Close] for a closure that will be recycled.
func (t *Thread) Once(code *Code, instance *Header, captured ...Value) Value {
	p := t.spare.take(len(captured), code, instance)
	if p == nil {
		p = newClosure(len(captured))
		p.Code, p.data = code, unsafe.Pointer(instance)
	}
	for i, v := range captured {
		*p.free(i) = v
	}
	return p.Value()
}

func newClosure(n int) *Procedure { return (*Procedure)(closureShelves[n].take()) }
