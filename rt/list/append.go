package list

import "github.com/scheme2go/scheme2go/rt"

// Append is append.
//
//scheme:primitive append binary=AppendTwo reads handle
func Append(lists ...rt.Value) rt.Value {
	if len(lists) == 0 {
		return rt.Null
	}
	result := lists[len(lists)-1]
	for i := len(lists) - 2; i >= 0; i-- {
		result = AppendTwo(lists[i], result)
	}
	return result
}

// AppendTwo is append on two arguments.
func AppendTwo(front, back rt.Value) rt.Value {
	switch {
	case front.IsNull():
		return back
	case front.IsPair() && rt.Cdr(front).IsNull():
		return rt.Cons(rt.Car(front), back)
	}
	return rt.CopyOnto(front, properLength("append", front), back)
}

// Reverse is reverse.
//
//scheme:primitive reverse reads
func Reverse(list rt.Value) rt.Value {
	return rt.ReverseOnto(list, properLength("reverse", list), rt.Null)
}

// AppendInPlace is append!.
//
//scheme:primitive append! needs=lone-pairs
func AppendInPlace(lists ...rt.Value) rt.Value {
	if len(lists) == 0 {
		return rt.Null
	}
	result := lists[len(lists)-1]
	for i := len(lists) - 2; i >= 0; i-- {
		length := properLength("append!", lists[i])
		if length == 0 {
			continue
		}
		last := drop("append!", lists[i], rt.Int(int64(length-1)))
		if last.IsFrozen() {
			panic(rt.WrongType("append!", "mutable proper list", lists[i]))
		}
		rt.SetCdr(last, result)
		result = lists[i]
	}
	return result
}

// ReverseInPlace is reverse!.
//
//scheme:primitive reverse! needs=lone-pairs
func ReverseInPlace(list rt.Value) rt.Value {
	rest, guard := list, cycleGuard{}
	for p := rest.Pair(); p != nil && !rest.IsFrozen() && !guard.repeats(p); p = rest.Pair() {
		rest = p.Cdr
	}
	if !rest.IsNull() {
		panic(rt.WrongType("reverse!", "mutable proper list", list))
	}
	result := rt.Null
	for p := list.Pair(); p != nil; p = list.Pair() {
		p.Cdr, result, list = result, list, p.Cdr
	}
	return result
}
