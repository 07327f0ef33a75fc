package text

import (
	"strconv"
	"sync/atomic"
	"unicode/utf8"

	"github.com/scheme2go/scheme2go/rt"
)

// SymbolToString is symbol->string.
//
//scheme:primitive symbol->string reads handle
func SymbolToString(symbol rt.Value) rt.Value {
	name := rt.SymbolArgument("symbol->string", symbol).Name
	s, i := rt.BlankString(utf8.RuneCountInString(name)), 0
	for _, r := range name {
		s.Runes[i] = r
		i++
	}
	return s.Value()
}

// StringToSymbol is string->symbol.
//
//scheme:primitive string->symbol reads inspects
func StringToSymbol(s rt.Value) rt.Value {
	return rt.Sym(rt.StringArgument("string->symbol", s).Text())
}

// StringToUninterned is string->uninterned-symbol.
//
//scheme:primitive string->uninterned-symbol
func StringToUninterned(s rt.Value) rt.Value {
	return rt.Uninterned(rt.StringArgument("string->uninterned-symbol", s).Text()).Value()
}

// IsInterned reports whether a symbol belongs to a symbol space.
//
//scheme:primitive %symbol-interned?
func IsInterned(symbol rt.Value) bool {
	return rt.SymbolArgument("symbol-interned?", symbol).Space != nil
}

var gensyms atomic.Int64

// Gensym is gensym.
//
//scheme:primitive gensym optional=1 pure=bare stores
func Gensym(base rt.Value) rt.Value {
	prefix := "g"
	switch {
	case rt.IsSymbol(base):
		prefix = base.Symbol().Name
	case rt.IsString(base):
		prefix = base.Str().Text()
	case !base.IsAbsent():
		panic(rt.WrongType("gensym", "symbol or string", base))
	}
	return rt.Uninterned(prefix + strconv.FormatInt(gensyms.Add(1), 10)).Value()
}

// IsKeyword is keyword?.
//
//scheme:primitive keyword? pure foldable
func IsKeyword(v rt.Value) bool { return rt.Is[*rt.Keyword](v) }

// KeywordToString is keyword->string.
//
//scheme:primitive keyword->string
func KeywordToString(keyword rt.Value) rt.Value {
	if !IsKeyword(keyword) {
		panic(rt.WrongType("keyword->string", "keyword", keyword))
	}
	return rt.NewString(keywordName(keyword))
}

func keywordName(keyword rt.Value) string { return keyword.Object().(*rt.Keyword).Name }

// StringToKeyword is string->keyword.
//
//scheme:primitive string->keyword
func StringToKeyword(s rt.Value) rt.Value {
	return rt.InternKeyword(rt.StringArgument("string->keyword", s).Text())
}
