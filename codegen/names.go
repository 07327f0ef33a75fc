package codegen

import (
	"go/token"
	"go/types"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/scheme2go/scheme2go/lower/ir"
)

// names hands out Go identifiers that differ from each other and from those of
// an enclosing scope.
type names struct {
	outer *names
	taken map[string]bool
	next  map[string]int
}

func newNames() *names { return &names{taken: map[string]bool{}, next: map[string]int{}} }

func (n *names) inner() *names {
	inner := newNames()
	inner.outer = n
	return inner
}

func (n *names) reserve(words ...string) {
	for _, word := range words {
		n.taken[word] = true
	}
}

func (n *names) isTaken(name string) bool {
	return n != nil && (n.taken[name] || n.outer.isTaken(name))
}

func (n *names) fresh(stem string) string {
	name := stem
	for n.isTaken(name) || token.IsKeyword(name) || types.Universe.Lookup(name) != nil {
		n.next[stem]++
		if name = stem + strconv.Itoa(n.next[stem]+1); unicode.IsDigit(rune(stem[len(stem)-1])) {
			name = stem + "_" + strconv.Itoa(n.next[stem]+1)
		}
	}
	n.taken[name] = true
	return name
}

var spelling = strings.NewReplacer(
	"->", "-to-", "<=", "-at-most-", ">=", "-at-least-", "<", "-less-", ">", "-greater-", "=", "-equal-",
	"*", "-star-", "+", "-plus-", "/", "-with-", "λ", "lambda",
)

// goName spells a Scheme name in camel case: null-list? is isNullList.
func goName(scheme string, exported bool) string {
	if trimmed := strings.Trim(scheme, "*<>"); len(trimmed) == len(scheme)-2 && trimmed != "" {
		scheme = trimmed // earmuffs, or the brackets of a record's name
	}
	if question, ok := strings.CutSuffix(scheme, "?"); ok && !strings.HasPrefix(scheme, "is-") {
		scheme = "is-" + question
	}
	words := strings.FieldsFunc(spelling.Replace(scheme), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	var name []rune
	for i, word := range words {
		letters := []rune(word)
		if letters[0] = unicode.ToUpper(letters[0]); i == 0 && !exported {
			letters[0] = unicode.ToLower(letters[0])
		}
		name = append(name, letters...)
	}
	const longest = 60
	switch name = name[:min(len(name), longest)]; {
	case exported && (len(name) == 0 || !unicode.IsUpper(name[0])):
		return "X" + string(name)
	case len(name) == 0 || unicode.IsDigit(name[0]):
		return "x" + string(name)
	}
	return string(name)
}

// packageStem is lower-case ASCII, so that it makes a folder on every system
// and never ends in _test or the name of a platform.
func packageStem(unit *ir.Unit) string {
	name := unit.Name.Name
	if strings.HasPrefix(name, ",") {
		if name = filepath.Base(name); unit.BuiltIn && unicode.IsDigit(rune(name[0])) {
			name = "srfi" + name
		}
	}
	stem := strings.Map(func(r rune) rune {
		if r = unicode.ToLower(r); r >= 'a' && r <= 'z' || r >= '0' && r <= '9' {
			return r
		}
		return -1
	}, name)
	if stem == "" || unicode.IsDigit(rune(stem[0])) || len(stem) == 4 && (stem[:3] == "com" || stem[:3] == "lpt") {
		stem = "module" + stem
	}
	const longest = 40
	return stem[:min(len(stem), longest)]
}

// The packages that generated code may use whatever primitives it calls.
var supportImports = []string{
	rtPath, rtPath + "/num", rtPath + "/literal", rtPath + "/regex", rtPath + "/program", rtPath + "/profile",
	projectPath + "/frontend", projectPath + "/frontend/eval", "math",
}

// runtimeImports returns the import paths of the run time that a program may use.
func runtimeImports(p *ir.Program) []string {
	imports := slices.Clone(supportImports)
	for _, primitive := range p.Primitives {
		imports = append(imports, primitive.Package)
	}
	slices.Sort(imports)
	return slices.Compact(imports)
}

func runtimePackages(p *ir.Program) []string {
	var packages []string
	for _, importPath := range runtimeImports(p) {
		packages = append(packages, path.Base(importPath))
	}
	return packages
}

// commentText makes a user's text safe inside a line comment or directive.
func commentText(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return '?'
		}
		return r
	}, text)
}

// lineName returns what a directive calls a place, or "" if it has none.
func lineName(at ir.Pos) string {
	if at == nil || at.Line < 1 || at.File() == "" {
		return ""
	}
	file := strings.ReplaceAll(commentText(filepath.Base(at.File())), ":", "_")
	if ext := filepath.Ext(file); ext == ".go" || ext == ".s" {
		file += ".scm" // traces tell Scheme from Go by this
	}
	return file + ":" + strconv.Itoa(at.Line)
}
