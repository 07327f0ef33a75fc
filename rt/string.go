package rt

import (
	"unicode/utf8"
	"unsafe"
)

// A String is a Scheme string. Its length never changes.
type String struct {
	Runes     []rune
	Immutable bool
}

// Value returns s as a Value.
func (s *String) Value() Value { return Value{p: unsafe.Add(unsafe.Pointer(s), tagString)} }

// StringOf returns a mutable string that takes over runes.
func StringOf(runes []rune) Value { return (&String{Runes: runes}).Value() }

type stringWith[Array any] struct {
	String
	storage Array
}

// BlankString returns a mutable string of n nuls. A short one takes a single allocation.
func BlankString(n int) *String {
	switch {
	case n <= 4:
		s := (*stringWith[[4]rune])(otherShelves[string4Shelf].take())
		s.Runes = s.storage[:n:n]
		return &s.String
	case n <= 12:
		s := (*stringWith[[12]rune])(otherShelves[string12Shelf].take())
		s.Runes = s.storage[:n:n]
		return &s.String
	case n <= 24:
		s := (*stringWith[[24]rune])(otherShelves[string24Shelf].take())
		s.Runes = s.storage[:n:n]
		return &s.String
	}
	return &String{Runes: make([]rune, n)}
}

// NewString returns a mutable string with the characters of text.
func NewString(text string) Value { return StringOf([]rune(text)) }

// ImmutableString returns an immutable string with the characters of text. A
// program may call it for thousands of constants, which would be slow to compile in line.
//
//go:noinline
func ImmutableString(text string) Value {
	return (&String{Runes: []rune(text), Immutable: true}).Value()
}

// Text returns the characters of s as a Go string.
func (s *String) Text() string {
	// Go's conversion encodes every character twice, and most text is ASCII.
	var few [64]byte
	ascii := few[:0]
	if len(s.Runes) > len(few) {
		ascii = make([]byte, 0, len(s.Runes))
	}
	for _, r := range s.Runes {
		if r >= utf8.RuneSelf {
			return string(s.Runes)
		}
		ascii = append(ascii, byte(r))
	}
	return string(ascii)
}

// Str returns the string that v is, or nil.
func (v Value) Str() *String {
	if uintptr(v.p)&tagMask != tagString {
		return nil
	}
	return (*String)(unsafe.Add(v.p, -tagString))
}

// IsString is string?.
//
//scheme:primitive string? pure foldable
func IsString(v Value) bool { return uintptr(v.p)&tagMask == tagString }

// StringLength is string-length.
//
//scheme:primitive string-length common reads inspects bits=48
func StringLength(v Value) int {
	if uintptr(v.p)&tagMask != tagString {
		panic(stringLengthFault(v))
	}
	return len((*String)(unsafe.Add(v.p, -tagString)).Runes)
}

// StringRef is string-ref.
//
//scheme:primitive string-ref common reads inspects
func StringRef(v, i Value) rune {
	if uintptr(v.p)&tagMask == tagString && i.p == nil {
		if runes := (*String)(unsafe.Add(v.p, -tagString)).Runes; uint64(i.n) < uint64(len(runes)) {
			return runes[i.n]
		}
	}
	panic(stringRefFault{v, i})
}

type (
	stringLengthFault Value
	stringRefFault    struct{ text, index Value }
)

func (f stringLengthFault) Failure(*Thread) *Failure {
	return WrongType("string-length", "string", Value(f))
}

func (f stringRefFault) Failure(*Thread) *Failure {
	s := f.text.Str()
	if s == nil {
		return WrongArgument("string-ref", "string", 0, f.text, f.index)
	}
	return BadIndex("string-ref", "string", f.text, f.index, len(s.Runes))
}

// Bytes is a byte string, which is also a bytevector.
type Bytes struct {
	Header
	Data      []byte
	Immutable bool
}

// TypeName implements [Object].
func (*Bytes) TypeName() string { return "bytes" }

// BytesOf returns a mutable byte string that takes over data.
func BytesOf(data []byte) Value { return ValueOf(&Bytes{Data: data}) }

// ImmutableBytes returns an immutable byte string with the bytes of data.
func ImmutableBytes(data string) Value {
	return ValueOf(&Bytes{Data: []byte(data), Immutable: true})
}

// Bytes returns the byte string that v is, or nil.
func (v Value) Bytes() *Bytes {
	b, _ := v.Object().(*Bytes)
	return b
}
