package rt

import (
	"sync"
	"unsafe"
)

// A Box is the value that box makes.
type Box struct {
	Header
	Content   Value
	Immutable bool
	lock      sync.Mutex // for the atomic operations only
}

// TypeName implements [Object].
func (*Box) TypeName() string { return "box" }

// NewBox is box.
//
//scheme:primitive box pure holds
func NewBox(v Value) Value {
	box := (*Box)(otherShelves[boxShelf].take())
	box.self, box.Content = box, v
	return box.Self()
}

// ImmutableBox is box-immutable.
//
//scheme:primitive box-immutable pure
func ImmutableBox(v Value) Value { return ValueOf(&Box{Content: v, Immutable: true}) }

// IsBox is box?.
//
//scheme:primitive box? pure
func IsBox(v Value) bool { return Is[*Box](v) }

// Unbox is unbox.
//
//scheme:primitive unbox accessor
func Unbox(v Value) Value {
	box, ok := v.Object().(*Box)
	if !ok {
		panic(WrongType("unbox", "box", v))
	}
	return box.Content
}

// SetBox is set-box!.
//
//scheme:primitive set-box! stores
func SetBox(v, content Value) {
	box, ok := v.Object().(*Box)
	if !ok || box.Immutable {
		panic(WrongArgument("set-box!", "mutable box", 0, v, content))
	}
	box.Content = content
}

// NewCell returns the shared home of an assigned variable. Programs never see
// a cell, so it borrows the tag of pairs and needs no header.
func NewCell(v Value) Value {
	cell := (*Value)(valueShelves[1].blank())
	if cell == nil {
		cell = new(Value)
	}
	*cell = v
	return Value{p: unsafe.Add(unsafe.Pointer(cell), tagPair)}
}

// Get returns the content of a value made by [NewCell].
func (v Value) Get() Value { return *(*Value)(unsafe.Add(v.p, -tagPair)) }

// Set changes the content of a value made by [NewCell].
func (v Value) Set(content Value) { *(*Value)(unsafe.Add(v.p, -tagPair)) = content }
