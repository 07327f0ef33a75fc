package randprog

import (
	gotoken "go/token"
	"go/types"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// redefinable lists the primitives that a script may replace.
var redefinable = strings.Fields(`+ - * = < > <= >= min max abs car cdr cadr cons null? pair? not eq? eqv? equal? list length
	append reverse vector vector-ref vector-set! set-car! string-append string-length string-ref map for-each`)

// goWords are Go's keywords and predeclared names, and names that Go's tools treat specially.
var goWords = sync.OnceValue(func() []string {
	words := append(types.Universe.Names(), "main", "init", "internal", "vendor", "test", "unsafe", "C")
	for t := gotoken.BREAK; t <= gotoken.VAR; t++ {
		words = append(words, t.String())
	}
	return words
})

// firstNames names the variables before anything is known of the generated Go.
func firstNames(random *rand.Rand, root *node, replaceable []string) map[*variable]string {
	var used []string
	for n := range root.all() {
		if slices.Contains(replaceable, n.operator()) {
			used = append(used, n.operator())
		}
	}
	if used == nil {
		used = replaceable
	}
	names := map[*variable]string{}
	for _, v := range root.variables() {
		switch {
		case v.class == primitiveName:
			names[v] = pick(random, used)
		case v.class == literalText && random.IntN(2) == 0:
			names[v] = letter(random) + letter(random) + letter(random)
		case random.IntN(3) == 0:
			names[v] = respell(random, pick(random, goWords()))
		case random.IntN(4) == 0:
			names[v] = pick(random, []string{"t", "d", "rt"})
		default:
			names[v] = respell(random, letter(random))
		}
	}
	return names
}

func letter(random *rand.Rand) string { return string(rune('a' + random.IntN(26))) }

var wordStart = regexp.MustCompile(`([a-z0-9])([A-Z])`)

// respell returns a Scheme name that is likely to become the given one in Go.
func respell(random *rand.Rand, identifier string) string {
	hyphenated := strings.ToLower(wordStart.ReplaceAllString(identifier, "$1-$2"))
	switch random.IntN(8) {
	case 0:
		return strings.ToUpper(identifier[:1]) + identifier[1:]
	case 1:
		return pick(random, []string{hyphenated + "!", "*" + hyphenated + "*", hyphenated + "."})
	case 2, 3, 4:
		return identifier
	}
	if question, isPredicate := strings.CutPrefix(hyphenated, "is-"); isPredicate {
		return question + "?"
	}
	return strings.Replace(hyphenated, "-to-", "->", 1)
}

// Renamed returns the program with about half of its variables named after Go
// identifiers: mostly those near it in the generated code, or else any.
func (p *Program) Renamed(random *rand.Rand, near, all []string) *Program {
	names := maps.Clone(p.names)
	for _, v := range p.root.variables() {
		pool := near
		if len(near) == 0 || random.IntN(4) == 0 {
			pool = all
		}
		if v.class <= moduleName && len(pool) > 0 && random.IntN(2) == 0 {
			names[v] = respell(random, pick(random, pool))
		}
	}
	return &Program{p.Profile, p.root, names}
}

// Plain returns the program with names that are like nothing in Go.
func (p *Program) Plain() *Program {
	return p.plain(p.root.variables())
}

func (p *Program) plain(variables []*variable) *Program {
	names := maps.Clone(p.names)
	for i, v := range p.root.variables() {
		if v.class <= moduleName && slices.Contains(variables, v) {
			names[v] = "v" + strconv.Itoa(i+1)
		}
	}
	return &Program{p.Profile, p.root, names}
}

var serialNumber = regexp.MustCompile(`[0-9]+`)

// Renumbered returns the program with the numbers in its names replaced. A name
// that was taken from a batch's Go has a number that only suits that batch.
func (p *Program) Renumbered(replacement string) *Program {
	names := map[*variable]string{}
	for v, name := range p.names {
		names[v] = serialNumber.ReplaceAllString(name, replacement)
	}
	return &Program{p.Profile, p.root, names}
}

// reserved holds the names that a program must not bind, because the grammar relies on them.
var reserved = sync.OnceValue(func() map[string]bool {
	words := map[string]bool{}
	for _, word := range token.FindAllString(grammarText()+" finish quasiquote unquote unquote-splicing", -1) {
		words[strings.TrimSuffix(word, "(")] = true
	}
	// These stand in the grammar only as data or as sorts.
	for _, word := range []string{"a", "b", "x", "y", "num", "str", "sym", "char", "bool", "value", "text", "main", "init"} {
		delete(words, word)
	}
	return words
})

// A speller keeps apart the names of one batch. It does so with marks that Go's names drop.
type speller struct {
	globals map[string]bool
	labels  int
}

const marks = "$^~_"

// marked returns the name after the nth string of marks, the first of which is empty.
func marked(name string, n int) string {
	for ; n > 0; n = (n - 1) / len(marks) {
		name = string(marks[(n-1)%len(marks)]) + name
	}
	return name
}

var unfitForFile = regexp.MustCompile(`[^A-Za-z0-9_-]`)

func (s *speller) spell(p *Program) map[*variable]string {
	spellings, taken := map[*variable]string{}, map[string]bool{}
	for _, v := range p.root.variables() {
		name := p.names[v]
		switch v.class {
		case datumLabel:
			s.labels++
			name = strconv.Itoa(s.labels)
		case moduleName:
			name = "m"
			if fit := unfitForFile.ReplaceAllString(p.names[v], ""); fit != "" {
				name = fit
			}
			for taken[strings.ToLower(name)+".ss"] {
				name += "_"
			}
			taken[strings.ToLower(name)+".ss"] = true
		case localName, definedName, globalName:
			name = s.distinct(name, v.class, taken)
		}
		spellings[v] = name
	}
	return spellings
}

func (s *speller) distinct(stem string, c class, taken map[string]bool) string {
	n := 0
	if c != localName {
		n = 1 // no name of the language starts with a mark
	}
	for ; ; n++ {
		name := marked(stem, n)
		key := strings.TrimSuffix(name, "?")  // a struct's name takes its predicate's too
		family, _, _ := strings.Cut(key, "-") // and among globals, its accessors'
		if name == "" || taken[key] || reserved()[name] || c == globalName && s.globals[family] {
			continue
		}
		taken[key] = true
		if c == globalName {
			s.globals[family] = true
		}
		return name
	}
}
