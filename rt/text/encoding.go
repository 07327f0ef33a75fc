package text

import (
	"unicode"
	"unicode/utf8"

	"github.com/scheme2go/scheme2go/rt"
)

// noRune is a byte that starts no valid encoding, or the lack of a substitute for one.
const noRune = -1

func substituteChar(who string, v rt.Value) rune {
	if v.Or(rt.False).IsFalse() {
		return noRune
	}
	if !v.IsChar() {
		panic(rt.WrongType(who, "character or #f", v))
	}
	return v.Rune()
}

func substituteByte(who string, v rt.Value) rune {
	if v.Or(rt.False).IsFalse() {
		return noRune
	}
	if !IsByte(v) {
		panic(rt.WrongType(who, "byte or #f", v))
	}
	return rune(v.Fixnum())
}

// firstRune decodes the start of data. A bad byte decodes to substitute.
func firstRune(data []byte, substitute rune) (r rune, size int) {
	r, size = utf8.DecodeRune(data)
	if r == utf8.RuneError && size <= 1 {
		return substitute, size
	}
	return r, size
}

// StringToUTF8 is string->bytes/utf-8.
//
//scheme:primitive string->bytes/utf-8 optional=3
func StringToUTF8(s, substitute, start, end rt.Value) rt.Value {
	return encodeUTF8("string->bytes/utf-8", s, substitute, start, end)
}

// StringToLocale is string->bytes/locale.
//
//scheme:primitive string->bytes/locale optional=3
func StringToLocale(s, substitute, start, end rt.Value) rt.Value {
	return encodeUTF8("string->bytes/locale", s, substitute, start, end)
}

func encodeUTF8(who string, s, substitute, start, end rt.Value) rt.Value {
	runes := runesBetween(who, s, start, end)
	substituteByte(who, substitute)
	data := make([]byte, 0, len(runes))
	for _, r := range runes {
		data = utf8.AppendRune(data, r)
	}
	return rt.BytesOf(data)
}

// StringToLatin1 is string->bytes/latin-1.
//
//scheme:primitive string->bytes/latin-1 optional=3
func StringToLatin1(s, substitute, start, end rt.Value) rt.Value {
	const who = "string->bytes/latin-1"
	runes, fallback := runesBetween(who, s, start, end), substituteByte(who, substitute)
	data := make([]byte, len(runes))
	for i, r := range runes {
		if r > unicode.MaxLatin1 {
			r = fallback
		}
		if r == noRune {
			panic(rt.Fail(rt.ExnContract, "%s: string cannot be encoded in Latin-1: %v", who, s))
		}
		data[i] = byte(r)
	}
	return rt.BytesOf(data)
}

// UTF8ToString is bytes->string/utf-8.
//
//scheme:primitive bytes->string/utf-8 optional=3
func UTF8ToString(b, substitute, start, end rt.Value) rt.Value {
	return decodeUTF8("bytes->string/utf-8", b, substitute, start, end)
}

// LocaleToString is bytes->string/locale.
//
//scheme:primitive bytes->string/locale optional=3
func LocaleToString(b, substitute, start, end rt.Value) rt.Value {
	return decodeUTF8("bytes->string/locale", b, substitute, start, end)
}

func decodeUTF8(who string, b, substitute, start, end rt.Value) rt.Value {
	data, fallback := bytesBetween(who, b, start, end), substituteChar(who, substitute)
	length := utf8.RuneCount(data)
	rt.CheckAllocation(who, length, runeSize)
	s := rt.BlankString(length)
	for i := range s.Runes {
		r, size := firstRune(data, fallback)
		if r == noRune {
			panic(rt.Fail(rt.ExnContract, "%s: string is not a well-formed UTF-8 encoding: %v", who, b))
		}
		s.Runes[i], data = r, data[size:]
	}
	return s.Value()
}

// Latin1ToString is bytes->string/latin-1.
//
//scheme:primitive bytes->string/latin-1 optional=3
func Latin1ToString(b, substitute, start, end rt.Value) rt.Value {
	const who = "bytes->string/latin-1"
	data := bytesBetween(who, b, start, end)
	substituteChar(who, substitute)
	rt.CheckAllocation(who, len(data), runeSize)
	s := rt.BlankString(len(data))
	for i, item := range data {
		s.Runes[i] = rune(item)
	}
	return s.Value()
}

// StringUTF8Length is string-utf-8-length.
//
//scheme:primitive string-utf-8-length optional=2
func StringUTF8Length(s, start, end rt.Value) int {
	length := 0
	for _, r := range runesBetween("string-utf-8-length", s, start, end) {
		length += utf8.RuneLen(r)
	}
	return length
}

// BytesUTF8Length is bytes-utf-8-length.
//
//scheme:primitive bytes-utf-8-length optional=3
func BytesUTF8Length(b, substitute, start, end rt.Value) rt.Value {
	const who = "bytes-utf-8-length"
	data := bytesBetween(who, b, start, end)
	if substituteChar(who, substitute) == noRune && !utf8.Valid(data) {
		return rt.False
	}
	return rt.Int(int64(utf8.RuneCount(data)))
}

// BytesUTF8Ref is bytes-utf-8-ref.
//
//scheme:primitive bytes-utf-8-ref optional=4
func BytesUTF8Ref(b, skip, substitute, start, end rt.Value) rt.Value {
	if r, _ := nthRune("bytes-utf-8-ref", b, skip, substitute, start, end); r != noRune {
		return rt.Char(r)
	}
	return rt.False
}

// BytesUTF8Index is bytes-utf-8-index.
//
//scheme:primitive bytes-utf-8-index optional=4
func BytesUTF8Index(b, skip, substitute, start, end rt.Value) rt.Value {
	if r, offset := nthRune("bytes-utf-8-index", b, skip, substitute, start, end); r != noRune {
		return rt.Int(start.Or(rt.Int(0)).Fixnum() + int64(offset))
	}
	return rt.False
}

// nthRune returns the character after skip others and its offset from start,
// or noRune if the bytes end or go wrong first.
func nthRune(who string, b, skip, substitute, start, end rt.Value) (r rune, offset int) {
	data, fallback := bytesBetween(who, b, start, end), substituteChar(who, substitute)
	for n := rt.IndexArgument(who, skip.Or(rt.Int(0))); offset < len(data); n-- {
		r, size := firstRune(data[offset:], fallback)
		if n == 0 || r == noRune {
			return r, offset
		}
		offset += size
	}
	return noRune, offset
}
