package text

import (
	"slices"

	"github.com/scheme2go/scheme2go/rt"
)

func copyOf(runes []rune) *rt.String {
	s := rt.BlankString(len(runes))
	copy(s.Runes, runes)
	return s
}

// MakeString is make-string.
//
//scheme:primitive make-string optional=1 reads
func MakeString(length, char rt.Value) rt.Value {
	const who = "make-string"
	n, r := lengthArgument(who, length, runeSize), rt.CharArgument(who, char.Or(rt.Char(0)))
	s := rt.BlankString(n)
	if r != 0 {
		fill(s.Runes, r)
	}
	return s.Value()
}

// String is string.
//
//scheme:primitive string
func String(chars ...rt.Value) rt.Value { return stringOfChars("string", chars) }

func stringOfChars(who string, chars []rt.Value) rt.Value {
	s := rt.BlankString(len(chars))
	for i, c := range chars {
		if !c.IsChar() {
			panic(rt.WrongArgument(who, "character", i, chars...))
		}
		s.Runes[i] = c.Rune()
	}
	return s.Value()
}

// Substring is substring.
//
//scheme:primitive substring optional=1 reads
func Substring(s, start, end rt.Value) rt.Value {
	return copyOf(runesBetween("substring", s, start, end)).Value()
}

// StringAppend is string-append.
//
//scheme:primitive string-append reads inspects
func StringAppend(parts ...rt.Value) rt.Value {
	const who = "string-append"
	length := 0
	for i, part := range parts {
		s := part.Str()
		if s == nil {
			panic(rt.WrongArgument(who, stringKind, i, parts...))
		}
		length += len(s.Runes)
	}
	rt.CheckAllocation(who, length, runeSize)
	result := rt.BlankString(length)
	rest := result.Runes
	for _, part := range parts {
		rest = rest[copy(rest, part.Str().Runes):]
	}
	return result.Value()
}

// StringCopy is string-copy.
//
//scheme:primitive string-copy reads
func StringCopy(s rt.Value) rt.Value {
	return copyOf(rt.StringArgument("string-copy", s).Runes).Value()
}

// StringCopyRange is R7RS's string-copy.
//
//scheme:primitive %string-copy optional=2
func StringCopyRange(s, start, end rt.Value) rt.Value {
	return copyOf(runesBetween("string-copy", s, start, end)).Value()
}

// StringCopyInto is string-copy!.
//
//scheme:primitive string-copy! optional=2
func StringCopyInto(target, at, source, start, end rt.Value) {
	const who = "string-copy!"
	room := runesBetween(who, mutableString(who, target), at, rt.Absent)
	copyAll(who, target, room, runesBetween(who, source, start, end))
}

// StringFill is string-fill!.
//
//scheme:primitive string-fill!
func StringFill(s, char rt.Value) { StringFillRange(s, char, rt.Absent, rt.Absent) }

// StringFillRange is R7RS's string-fill!.
//
//scheme:primitive %string-fill! optional=2
func StringFillRange(s, char, start, end rt.Value) {
	const who = "string-fill!"
	fill(runesBetween(who, mutableString(who, s), start, end), rt.CharArgument(who, char))
}

// StringToImmutable is string->immutable-string.
//
//scheme:primitive string->immutable-string
func StringToImmutable(v rt.Value) rt.Value {
	s := rt.StringArgument("string->immutable-string", v)
	if !s.Immutable {
		s = copyOf(s.Runes)
		s.Immutable = true
	}
	return s.Value()
}

// StringToList is string->list.
//
//scheme:primitive string->list reads
func StringToList(s rt.Value) rt.Value { return StringRangeToList(s, rt.Absent, rt.Absent) }

// StringRangeToList is R7RS's string->list.
//
//scheme:primitive %string->list optional=2
func StringRangeToList(s, start, end rt.Value) rt.Value {
	const who = "string->list"
	return listOf(who, runesBetween(who, s, start, end), rt.Char)
}

// ListToString is list->string.
//
//scheme:primitive list->string reads
func ListToString(list rt.Value) rt.Value {
	const who = "list->string"
	s := rt.BlankString(listLength(who, list))
	for i := range s.Runes {
		s.Runes[i], list = rt.CharArgument(who, rt.Car(list)), rt.Cdr(list)
	}
	return s.Value()
}

// StringToVector is R7RS's string->vector.
//
//scheme:primitive %string->vector optional=2
func StringToVector(s, start, end rt.Value) rt.Value {
	const who = "string->vector"
	runes := runesBetween(who, s, start, end)
	rt.CheckAllocation(who, len(runes), valueSize)
	vector, items := rt.NewVector(len(runes))
	for i, r := range runes {
		items[i] = rt.Char(r)
	}
	return vector
}

// VectorToString is R7RS's vector->string.
//
//scheme:primitive %vector->string optional=2
func VectorToString(vector, start, end rt.Value) rt.Value {
	const who = "vector->string"
	items, ok := vector.Vector()
	if !ok {
		panic(rt.WrongType(who, "vector", vector))
	}
	from, to := rt.RangeArguments(who, "vector", vector, start, end, len(items))
	return stringOfChars(who, items[from:to])
}

// StringIndexOf returns the first index in s, from start and before end, at
// which pattern occurs, or #f.
//
//scheme:primitive %string-index-of optional=2
func StringIndexOf(s, pattern, start, end rt.Value) rt.Value {
	const who = "string-index-of"
	runes, wanted := runesBetween(who, s, start, end), rt.StringArgument(who, pattern).Runes
	for i := 0; i+len(wanted) <= len(runes); i++ {
		if slices.Equal(runes[i:i+len(wanted)], wanted) {
			return rt.Int(start.Or(rt.Int(0)).Fixnum() + int64(i))
		}
	}
	return rt.False
}
