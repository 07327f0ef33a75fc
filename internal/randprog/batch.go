package randprog

import (
	_ "embed"
	"fmt"
	"maps"
	"slices"
	"strings"
)

//go:embed support.ss
var support string

// The files that every batch has. The main one takes as its argument a number of programs to pass over.
const (
	MainFile    = "main.scm"
	SupportFile = "support.ss"
)

// A Batch is the source of one executable, which prints a line for each of its programs.
type Batch struct {
	Files map[string]string // by path, with slashes
	// Owners gives, for a line of the main file, the index of the program that it is part of.
	Owners map[int]int
}

// NewBatch prints programs of one profile, each top-level form on a line.
func NewBatch(programs []*Program) *Batch {
	b := &Batch{Files: map[string]string{SupportFile: support}, Owners: map[int]int{}}
	profile, names := programs[0].Profile, &speller{globals: map[string]bool{}}
	lines := heading(profile)
	for i, p := range programs {
		spellings := names.spell(p)
		for _, form := range p.root.forms() {
			lines = append(lines, b.line(form, spellings, profile, i))
			b.Owners[len(lines)] = i
		}
		lines = append(lines, "(finish)")
	}
	if profile.Dialect == Module {
		lines = append(lines, ")")
	}
	b.Files[MainFile] = strings.Join(lines, "\n") + "\n"
	return b
}

// line returns what stands for a form in the main file. A module goes to a file of its own.
func (b *Batch) line(form *node, spellings map[*variable]string, profile Profile, index int) string {
	var text strings.Builder
	form.print(&text, spellings)
	if form.operator() != "module" {
		return text.String()
	}
	path := fmt.Sprintf("p%d/%s.ss", index, spellings[form.items[1].text[0].variable])
	b.Files[path] = strings.Replace(text.String(), `"../support.ss"`, `"../support.ss"`+libraries(profile), 1) + "\n"
	return fmt.Sprintf("(require %q)", path)
}

func libraries(profile Profile) string {
	if profile.Control == Prompts {
		return ` (lib "control.ss")`
	}
	return ""
}

// heading also mentions what the profile allows, so that a program is compiled alone as it is in company.
func heading(profile Profile) []string {
	lines := []string{`(require "support.ss"` + libraries(profile) + ")"}
	switch profile.Dialect {
	case Module:
		lines[0] = "(module main mzscheme " + lines[0]
	case OpenScript:
		lines = append(lines, "(eval 0)")
	case R7RS:
		lines[0] = "(import (scheme base) (scheme char) (scheme case-lambda) (scheme complex) (scheme inexact) (scheme lazy) (support))"
	}
	switch profile.Control {
	case Escapes:
		lines = append(lines, "((opaque call/ec) values)")
	case Reentry:
		lines = append(lines, "((opaque call/cc) values)")
	case Prompts:
		lines = append(lines, "(delimit! (lambda (thunk) (prompt (thunk))))", "(attempt (lambda () (control k (k 0))))")
	}
	return lines
}

// String returns the program's files, other than the support module.
func (p *Program) String() string {
	b := NewBatch([]*Program{p})
	text := b.Files[MainFile]
	for _, path := range slices.Sorted(maps.Keys(b.Files)) {
		if path != MainFile && path != SupportFile {
			text += ";; " + path + "\n" + b.Files[path]
		}
	}
	return text
}
