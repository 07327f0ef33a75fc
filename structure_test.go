package scheme2go

// This file checks the shape of the project: who imports whom, which names are bound, and what the manual quotes.

import (
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

// rooms lists folders so that imports point down the list. The root is "".
var rooms = []string{"cmd", "", "internal", "scheme", "codegen", "frontend", "lower", "expander", "rt", "collects"}

// roomOf returns the place in rooms of a package, or -1.
func roomOf(importPath string) int {
	folder, ours := strings.CutPrefix(importPath, projectPath)
	if !ours {
		return -1
	}
	top, _, _ := strings.Cut(strings.TrimPrefix(folder, "/"), "/")
	return slices.Index(rooms, top)
}

func isEmbedded(importPath string) bool {
	_, err := fs.Stat(sources, strings.TrimPrefix(importPath, projectPath+"/"))
	return err == nil && roomOf(importPath) >= 0
}

func TestImports(t *testing.T) {
	all, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedImports}, "./...")
	check(t, err)
	for _, p := range all {
		for imported := range p.Imports {
			// A command is above everything, wherever it is kept.
			if room := roomOf(imported); p.Name != "main" && room >= 0 && room < roomOf(p.PkgPath) {
				t.Errorf("%s imports %s, which is above it", p.PkgPath, imported)
			}
			host, _, _ := strings.Cut(imported, "/")
			if isEmbedded(p.PkgPath) && !isEmbedded(imported) && (strings.Contains(host, ".") || imported == "C") {
				t.Errorf("%s is copied into output modules, so it cannot import %s", p.PkgPath, imported)
			}
		}
	}
}

var (
	firstCell  = regexp.MustCompile("(?m)^\\| `[^|]*")
	quotedName = regexp.MustCompile("`([^`]+)`")

	lineDirective = regexp.MustCompile(`(//\s+)?//line .*`)
)

func TestMissingNamesAreDocumented(t *testing.T) {
	const leastBound = 980
	dir := files{"names.scm": `(for-each (lambda (name) (printf "~a~n" name)) (namespace-mapped-symbols))`}.folder(t)
	bound := strings.Fields(tool(t, dir, "run", "--interpret", "names.scm").run().mustExit(t, 0).stdout)
	names := strings.Fields(read(t, "golden", "mzscheme-names.txt"))
	missing := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(bound, name) })
	if count := len(names) - len(missing); count < leastBound {
		t.Errorf("only %d names are bound", count)
	}
	var documented []string
	for _, cell := range firstCell.FindAllString(read(t, "docs", "missing-names.md"), -1) {
		for _, name := range quotedName.FindAllStringSubmatch(cell, -1) {
			documented = append(documented, name[1])
		}
	}
	if slices.Sort(missing); !slices.Equal(slices.Sorted(slices.Values(documented)), missing) {
		t.Errorf("docs/missing-names.md must list exactly %s", missing)
	}
}

// The manual's Go is quoted from code that other tests run.
func TestGoInTheManualIsQuoted(t *testing.T) {
	var tested []string
	for _, file := range []string{"examples/rules/main.go", "scheme/example_test.go", "golden/loops.txtar", "rt/text/string.go"} {
		tested = append(tested, strings.Join(strings.Fields(lineDirective.ReplaceAllString(read(t, file), "")), " "))
	}
	for _, page := range append(glob(t, "docs", "*.md"), "README.md") {
		for _, block := range fencedBlock.FindAllStringSubmatch(strings.ReplaceAll(read(t, page), "\r", ""), -1) {
			for passage := range strings.SplitSeq(block[2], "\n\n") {
				words := strings.Join(strings.Fields(passage), " ")
				if block[1] == "go" && !slices.ContainsFunc(tested, func(source string) bool { return strings.Contains(source, words) }) {
					t.Errorf("%s has Go that no test runs:\n%s", page, passage)
				}
			}
		}
	}
}
