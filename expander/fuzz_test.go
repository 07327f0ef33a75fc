package expander_test

import (
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/scheme2go/scheme2go"
)

// A tree is a token, or an opening bracket and what it holds.
type tree struct {
	text   string
	isList bool
	parts  []*tree
}

var (
	token = regexp.MustCompile(`#\\.\pL*|"(?:\\.|[^"\\])*"|;.*|#?['\x60]|#?,@?|#?[(\[]|[)\]]|[^\s()\[\]";]+`)
	// Transformers run, so a program that might reach outside is no seed.
	outward = regexp.MustCompile(`file|load|process|system|directory|tcp|udp|exit`)

	intruders = append(strings.Fields(`. ... _ () #() 1 "s" #f else => (begin) (values) (define)
		define define-syntax define-for-syntax begin begin-for-syntax lambda set! quote syntax quasisyntax unquote unsyntax-splicing
		module require provide import export library package open define* #%app #%top #%module-begin`),
		"(define-values () (values))", "#0=(a . #0#)")
)

// parse returns the lists of a text, the whole first.
func parse(text string) []*tree {
	lists := []*tree{{isList: true}}
	open := slices.Clone(lists)
	for _, word := range token.FindAllString(text, -1) {
		inner := open[len(open)-1]
		switch word {
		case ")", "]":
			open = open[:max(1, len(open)-1)]
		case "(", "[", "#(", "#[":
			list := &tree{text: strings.Replace(word, "[", "(", 1), isList: true}
			inner.parts, open, lists = append(inner.parts, list), append(open, list), append(lists, list)
		default:
			if word[0] != ';' {
				inner.parts = append(inner.parts, &tree{text: word})
			}
		}
	}
	return lists
}

func (t *tree) inside() string {
	var words []string
	for _, part := range t.parts {
		words = append(words, part.String())
	}
	return strings.Join(words, " ")
}

func (t *tree) String() string {
	if t.isList {
		return t.text + t.inside() + ")"
	}
	return t.text
}

// mutate drops, adds, replaces or wraps a few elements, so that most results still read.
func mutate(text string, random *rand.Rand) string {
	lists := slices.DeleteFunc(parse(text), func(t *tree) bool { return len(t.parts) == 0 })
	whole := lists[0]
	for range 1 + random.IntN(3) {
		target, donor := lists[random.IntN(len(lists))], lists[random.IntN(len(lists))]
		if len(target.parts) == 0 || len(donor.parts) == 0 {
			continue
		}
		i, other := random.IntN(len(target.parts)), &tree{text: intruders[random.IntN(len(intruders))]}
		if random.IntN(3) > 0 {
			other.text = donor.parts[random.IntN(len(donor.parts))].String()
		}
		switch random.IntN(5) {
		case 0:
			target.parts = slices.Delete(target.parts, i, i+1)
		case 1:
			target.parts = slices.Insert(target.parts, i, other)
		case 2:
			target.parts[i] = &tree{text: "(", isList: true, parts: []*tree{other, target.parts[i]}}
		default:
			target.parts[i] = other
		}
	}
	return whole.inside()
}

func seedPrograms(f *testing.F) (programs []string) {
	for group := range strings.FieldsSeq("macros modules packages wg1 r6rs r7rs") {
		names, _ := filepath.Glob(filepath.Join("..", "golden", "conformance", group, "*.scm"))
		for _, name := range names {
			text, err := os.ReadFile(name)
			if err != nil {
				f.Fatal(err)
			}
			if !outward.Match(text) {
				programs = append(programs, string(text))
			}
		}
	}
	if programs == nil {
		f.Fatal("there are no programs to start from")
	}
	return programs
}

// FuzzMutatedPrograms requires that a damaged program compiles, or gets errors that say where they are.
func FuzzMutatedPrograms(f *testing.F) {
	programs, file := seedPrograms(f), filepath.Join(f.TempDir(), "mutant.scm")
	f.Setenv("SCHEME2GO_CACHE", f.TempDir())
	// A mutant's transformer may recur without end, and should soon be stopped.
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(512 << 20))
	for seed := range uint64(20) {
		f.Add(seed, seed)
	}
	f.Fuzz(func(t *testing.T, a, b uint64) {
		random := rand.New(rand.NewPCG(a, b))
		text := mutate(programs[random.IntN(len(programs))], random)
		if err := os.WriteFile(file, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		err := scheme2go.Check(file, scheme2go.Options{})
		if err == nil {
			return
		}
		problems, ok := errors.AsType[*scheme2go.Error](err)
		if !ok || strings.Contains(err.Error(), "bug in scheme2go") ||
			slices.ContainsFunc(problems.Diagnostics, func(d scheme2go.Diagnostic) bool { return d.File == "" || d.Line < 1 || d.Column < 1 }) {
			t.Fatalf("%.2000s\nfrom\n%s", err, text)
		}
	})
}
