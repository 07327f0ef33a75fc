package expander

import (
	"github.com/scheme2go/scheme2go/expander/syntax"
)

// Taking forms apart.

const many = -1

// operands returns the parts of s after its keyword, and requires at least
// least of them and, unless most is many, at most most.
func operands(s *syntax.Syntax, least, most int) []*syntax.Syntax {
	items, end := s.Elements()
	switch count := len(items) - 1; {
	case count < 0:
		panic(badSyntax(s, nil, ""))
	case end != nil:
		panic(badSyntax(s, nil, "illegal use of `.'"))
	case count < least:
		panic(badSyntax(s, nil, "too few parts"))
	case most != many && count > most:
		panic(badSyntax(s, nil, "too many parts"))
	}
	return items[1:]
}

func badSyntax(form, detail *syntax.Syntax, reason string) *syntax.Error {
	if reason == "" {
		return syntax.Errorf(form, detail, "bad syntax")
	}
	return syntax.Errorf(form, detail, "bad syntax (%s)", reason)
}

// listIn requires part to be a list.
func listIn(form, part *syntax.Syntax) []*syntax.Syntax {
	items, ok := part.List()
	if !ok {
		panic(badSyntax(form, part, "not a list"))
	}
	return items
}

// identifierIn requires part to be an identifier.
func identifierIn(form, part *syntax.Syntax) *syntax.Syntax {
	if !part.IsIdentifier() {
		panic(badSyntax(form, part, "not an identifier"))
	}
	return part
}

func identifiersIn(form *syntax.Syntax, parts []*syntax.Syntax) []*syntax.Syntax {
	for _, part := range parts {
		identifierIn(form, part)
	}
	return parts
}

// distinctIdentifiers requires parts to be identifiers that can be bound together.
func distinctIdentifiers(form *syntax.Syntax, parts []*syntax.Syntax) []*syntax.Syntax {
	if len(identifiersIn(form, parts)) > 1 {
		if twice := syntax.FirstDuplicate(parts); twice != nil {
			panic(syntax.Errorf(form, twice, "duplicate binding name"))
		}
	}
	return parts
}

// pairsIn requires part to be a list of two-element lists, and returns the
// first and the second elements.
func pairsIn(form, part *syntax.Syntax) (firsts, seconds []*syntax.Syntax) {
	for _, pair := range listIn(form, part) {
		items, ok := pair.List()
		if !ok || len(items) != 2 {
			panic(badSyntax(form, pair, "not a binding of two parts"))
		}
		firsts, seconds = append(firsts, items[0]), append(seconds, items[1])
	}
	return firsts, seconds
}
