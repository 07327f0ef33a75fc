package scheme2go

// Linking costs more than anything else that the tests do, so many programs go
// into one binary, which picks one by an environment variable. A package is
// named by its content, so that those that programs share are compiled once.

import (
	"bytes"
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/scheme2go/scheme2go/codegen"
	"github.com/scheme2go/scheme2go/internal/gobind"
)

const (
	programVariable = "SCHEME2GO_TEST_PROGRAM"
	// quickly halves the compiler's work on the cases: no debug information, and no inlining into them.
	quickly = "-gcflags=" + outputPath + "/...=-dwarf=false -l"
)

// A batch is a Go module with two commands: one for the programs that can call
// eval, and one for the others, which must work without it.
type batch struct {
	files    map[string][]byte
	programs []*batched
	built    sync.Once
	err      error
}

// A batched is one program of a batch.
type batched struct {
	command  string
	root     string            // the import path of what was its main package
	packages map[string]string // the new import paths, by the folders they had
	err      error             // if its Go does not compile
}

func (b *batch) dir() string { return filepath.Join(scratch, "batch") }

func (b *batch) add(c *compilation) *batched {
	p := &batched{command: "closed", packages: map[string]string{}}
	if c.lowered.Open() {
		p.command = "open"
	}
	p.root = b.addPackage(p, c.files, ".")
	b.programs = append(b.programs, p)
	return p
}

var (
	ownImport   = regexp.MustCompile(`(?m)^(?:import |\t)(?:\w+ )?"` + outputPath + `/([^"]+)"$`)
	mainPackage = regexp.MustCompile(`(?m)^package main$`)
	mainFunc    = regexp.MustCompile(`(?m)^func main\(\)`)
)

// addPackage adds the package in one folder after those that it imports, and returns its new path.
func (b *batch) addPackage(p *batched, generated map[string][]byte, folder string) string {
	if known, ok := p.packages[folder]; ok {
		return known
	}
	own := map[string][]byte{}
	for name, text := range generated {
		if path.Dir(name) == folder && path.Ext(name) == ".go" {
			for _, match := range ownImport.FindAllSubmatch(text, -1) {
				imported := string(match[1])
				text = bytes.ReplaceAll(text, []byte(`"`+outputPath+"/"+imported+`"`), []byte(`"`+b.addPackage(p, generated, imported)+`"`))
			}
			own[path.Base(name)] = text
		} else if path.Dir(name) == path.Join(folder, "data") && path.Ext(name) != ".go" {
			own[path.Join("data", path.Base(name))] = text
		}
	}
	home := path.Join("packages", digestOfFiles(own), folder)
	p.packages[folder] = path.Join(outputPath, home)
	for name, text := range own {
		if path.Ext(name) == ".go" {
			text = mainFunc.ReplaceAll(mainPackage.ReplaceAll(text, []byte("package batched")), []byte("func BatchedMain()"))
		}
		b.files[path.Join(home, name)] = text
	}
	return p.packages[folder]
}

// dispatcher returns the main package of one command.
func (b *batch) dispatcher(command string) []byte {
	roots := map[string]bool{}
	for _, p := range b.programs {
		if p.command == command && p.err == nil {
			roots[p.root] = true
		}
	}
	var imports, cases strings.Builder
	for i, root := range slices.Sorted(maps.Keys(roots)) {
		fmt.Fprintf(&imports, "import p%d %q\n", i, root)
		fmt.Fprintf(&cases, "case %q:\np%d.BatchedMain()\n", root, i)
	}
	const layout = "%s\npackage main\nimport \"os\"\n%sfunc main() {\nswitch os.Getenv(%q) {\n%s}\n}\n"
	return fmt.Appendf(nil, layout, codegen.Header, &imports, programVariable, &cases)
}

// build makes both commands, leaving out the programs whose Go does not compile.
func (b *batch) build() error {
	b.built.Do(func() {
		for b.err = b.link(); b.err != nil && b.blame(b.err.Error()); {
			b.err = b.link()
		}
	})
	return b.err
}

func (b *batch) link() error {
	for _, command := range []string{"closed", "open"} {
		b.files[command+"/main.go"] = b.dispatcher(command)
	}
	module, err := (&compilation{files: b.files, binder: gobind.New()}).selfContained()
	if err != nil {
		return err
	}
	if err := writeOutput(b.dir(), module); err != nil {
		return err
	}
	return runGo(b.dir(), []string{fasterAllocation}, "build", "-mod=mod", "-trimpath", quickly, "-ldflags=-s -w", "-o", "bin/", "./closed", "./open")
}

// blame gives each part of the compiler's output to the programs that it is
// about, and reports whether there were any.
func (b *batch) blame(output string) (blamed bool) {
	for _, part := range strings.Split("\n"+output, "\n# ")[1:] {
		importPath, _, _ := strings.Cut(part, "\n")
		for _, p := range b.programs {
			if p.err == nil && slices.Contains(slices.Collect(maps.Values(p.packages)), importPath) {
				p.err, blamed = fmt.Errorf("the generated Go does not compile: %.1500s", part), true
			}
		}
	}
	return blamed
}

// executable returns the binary that holds a program, and the setting that picks it.
func (b *batch) executable(p *batched) (exe, setting string, err error) {
	if err := b.build(); err != nil {
		return "", "", err
	}
	return filepath.Join(b.dir(), "bin", p.command), programVariable + "=" + p.root, p.err
}

func (b *batch) vet() error {
	if err := b.build(); err != nil || len(b.programs) == 0 {
		return err
	}
	return runGo(b.dir(), []string{fasterAllocation}, "vet", "-trimpath", quickly, "./packages/...")
}
