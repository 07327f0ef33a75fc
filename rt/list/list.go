// Package list holds the primitives on lists beyond those of the kernel. It is
// for generated code and the runtime, not for users.
package list

import "github.com/scheme2go/scheme2go/rt"

// IsList is list?.
//
//scheme:primitive list? pure
func IsList(v rt.Value) bool {
	_, ok := rt.ListLength(v)
	return ok
}

// Length is length.
//
//scheme:primitive length reads bits=48 handle
func Length(v rt.Value) int { return properLength("length", v) }

func properLength(who string, v rt.Value) int {
	length, ok := rt.ListLength(v)
	if !ok {
		panic(rt.WrongType(who, "proper list", v))
	}
	return length
}

// Ref is list-ref.
//
//scheme:primitive list-ref accessor
func Ref(list, index rt.Value) rt.Value {
	rest := drop("list-ref", list, index)
	p := rest.Pair()
	if p == nil {
		panic(indexTooLarge("list-ref", list, index, rest))
	}
	return p.Car
}

// Tail is list-tail.
//
//scheme:primitive list-tail reads
func Tail(list, index rt.Value) rt.Value { return drop("list-tail", list, index) }

func drop(who string, list, index rt.Value) rt.Value {
	count := int(index.Fixnum())
	if !index.IsFixnum() || count < 0 {
		count = rt.IndexArgument(who, index)
	}
	rest := list
	for ; count > 0; count-- {
		p := rest.Pair()
		if p == nil {
			panic(indexTooLarge(who, list, index, rest))
		}
		rest = p.Cdr
	}
	return rest
}

func indexTooLarge(who string, list, index, end rt.Value) *rt.Failure {
	remark := ""
	if !end.IsNull() {
		remark = " (not a proper list)"
	}
	return rt.Fail(rt.ExnContract, "%s: index %v too large for list%s: %v", who, index, remark, list)
}

// Star is list*.
//
//scheme:primitive list* pure handle=ListStar
func Star(first rt.Value, more ...rt.Value) rt.Value {
	if len(more) == 0 {
		return first
	}
	last := len(more) - 1
	return rt.Cons(first, rt.ListOnto(more[:last], more[last]))
}

// Immutable is list-immutable.
//
//scheme:primitive list-immutable pure
func Immutable(items ...rt.Value) rt.Value { return immutableOnto(items, rt.Null) }

// ImmutableStar is list*-immutable.
//
//scheme:primitive list*-immutable pure
func ImmutableStar(first rt.Value, more ...rt.Value) rt.Value {
	if len(more) == 0 {
		return first
	}
	last := len(more) - 1
	return rt.ConsImmutable(first, immutableOnto(more[:last], more[last]))
}

func immutableOnto(items []rt.Value, tail rt.Value) rt.Value {
	for i := len(items) - 1; i >= 0; i-- {
		tail = rt.ConsImmutable(items[i], tail)
	}
	return tail
}
