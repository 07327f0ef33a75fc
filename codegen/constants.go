package codegen

import (
	"math"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
	"github.com/scheme2go/scheme2go/rt/literal"
	"github.com/scheme2go/scheme2go/rt/num"
	"github.com/scheme2go/scheme2go/rt/regex"
)

var singletons = map[rt.Value]string{
	rt.False: "False", rt.True: "True", rt.Null: "Null", rt.Void: "Void", rt.EOF: "EOF", rt.Undefined: "Undefined",
}

// immediate returns the expression for a value that needs no memory, or nil.
func immediate(v rt.Value) *jen.Statement {
	switch {
	case singletons[v] != "":
		return rtName(singletons[v])
	case v.IsFixnum():
		return rtName("Int").Call(jen.Lit(int(v.Fixnum())))
	case v.IsChar():
		return rtName("Char").Call(jen.LitRune(v.Rune()))
	case v.IsFlonum():
		return rtName("Float").Call(floatLiteral(v.Flonum()))
	}
	return nil
}

func floatLiteral(f float64) *jen.Statement {
	switch {
	case math.IsNaN(f):
		return jen.Qual("math", "NaN").Call()
	case math.IsInf(f, 0):
		return jen.Qual("math", "Inf").Call(jen.Lit(int(math.Copysign(1, f))))
	case f == 0 && math.Signbit(f):
		return jen.Qual("math", "Copysign").Call(jen.Lit(0), jen.Lit(-1))
	}
	return jen.Lit(f)
}

// constant returns the expression for a quoted value. One that lives in memory
// is a variable of the package, so that it is eq? to itself.
func (p *goPackage) constant(v rt.Value, at ir.Pos) *jen.Statement {
	if code := immediate(v); code != nil {
		return code
	}
	if p.constants[v] == "" {
		code := (&speller{p, map[rt.Value]bool{}}).spell(v)
		if code == nil {
			data, ok := literal.Encode(v)
			if !ok {
				panic(&Error{at, "a macro put a value that cannot be compiled into the code: " + rt.NewThread().Describe(v)})
			}
			code = jen.Qual(rtPath+"/literal", "Decode").Call(jen.Lit(data))
		}
		p.constants[v] = p.names.fresh(constantStem(v))
		p.pool = append(p.pool, jen.Id(p.constants[v]).Op("=").Add(code))
	}
	return jen.Id(p.constants[v])
}

func constantStem(v rt.Value) string {
	const longest = 20
	switch {
	case rt.IsSymbol(v):
		return goName("sym-"+goName(v.Symbol().Name, true), false)
	case rt.IsString(v):
		words := []rune("str-")
		for _, r := range v.Str().Runes[:min(len(v.Str().Runes), longest)] {
			if !unicode.IsLetter(r) {
				r = '-'
			}
			words = append(words, r)
		}
		return goName(string(words), false)
	}
	return "quoted"
}

// maxSpelt is the most parts of a constant that is written as Go and not as data.
const maxSpelt = 64

// A speller writes small constants that share nothing as calls.
type speller struct {
	*goPackage
	seen map[rt.Value]bool
}

// spell returns nil if v must be stored as data.
func (s *speller) spell(v rt.Value) *jen.Statement {
	if code := immediate(v); code != nil {
		return code
	}
	if name := v.Symbol(); name != nil && name.Space != nil {
		return rtName("Sym").Call(jen.Lit(name.Name))
	} else if name != nil && len(s.seen) > 0 {
		return s.constant(v, nil)
	} else if name != nil {
		return rtName("Uninterned").Call(jen.Lit(name.Name)).Dot("Value").Call()
	}
	if s.seen[v] || len(s.seen) > maxSpelt {
		return nil
	}
	s.seen[v] = true
	switch o := v.Object().(type) {
	case *rt.Bytes:
		return rtName("ImmutableBytes").Call(jen.Lit(string(o.Data)))
	case *rt.Keyword:
		return rtName("InternKeyword").Call(jen.Lit(o.Name))
	case *regex.Regexp:
		return jen.Qual(rtPath+"/regex", "MustCompile").Call(s.spell(o.Source()), jen.Lit(o.IsPerl()))
	}
	if items, ok := v.Vector(); ok {
		return s.call("Vector", items...)
	}
	switch items, proper := rt.ListItems(v); {
	case rt.IsString(v):
		return rtName("ImmutableString").Call(jen.Lit(v.Str().Text()))
	case num.IsNumber(v):
		return jen.Qual(rtPath+"/literal", "Number").Call(jen.Lit(num.Format(v, 10)))
	case proper:
		for rest := rt.Cdr(v); rest.IsPair(); rest = rt.Cdr(rest) {
			if s.seen[rest] {
				return nil
			}
			s.seen[rest] = true
		}
		return s.call("List", items...)
	case v.IsPair():
		return s.call("Cons", rt.Car(v), rt.Cdr(v))
	}
	return nil
}

func (s *speller) call(maker string, parts ...rt.Value) *jen.Statement {
	if len(parts) > maxSpelt || len(s.seen) > maxSpelt {
		return nil
	}
	var args []jen.Code
	for _, part := range parts {
		code := s.spell(part)
		if code == nil {
			return nil
		}
		args = append(args, code)
	}
	return rtName(maker).Call(args...)
}
