package scheme2go

// This file runs every test program, compiled and interpreted.
// golden/README.md describes the cases.

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A testProgram is a program and what it must do.
type testProgram struct {
	name     string
	main     string
	sources  files
	output   string
	failure  []string // if not nil, it must fail with all of these in its error output
	inManual bool
}

func TestPrograms(t *testing.T) {
	b := &batch{files: map[string][]byte{}}
	programs := slices.Concat(programsUnder(t, "golden/conformance"), programsUnder(t, "golden/libraries"),
		programsUnder(t, "golden/passes"), programsUnder(t, "examples"), snapshotPrograms(t), documentedPrograms(t))
	for _, p := range programs {
		t.Run(p.name+"/compiled", func(t *testing.T) { p.runCompiled(t, b) })
		if !p.mentions(goImport) {
			t.Run(p.name+"/interpreted", p.runInterpreted)
		}
	}
	t.Run("vet", func(t *testing.T) {
		t.Parallel()
		check(t, b.vet())
	})
}

var (
	goImport    = regexp.MustCompile(`\(go "`) // which only compiled code can satisfy
	memoryBound = regexp.MustCompile(`;; peak memory: (\d+) MB`)
)

func (p testProgram) mentions(pattern *regexp.Regexp) bool {
	for _, text := range p.sources {
		if pattern.MatchString(text) {
			return true
		}
	}
	return false
}

func (p testProgram) runCompiled(t *testing.T, b *batch) {
	dir := p.sources.folder(t)
	c, err := compile(filepath.Join(dir, p.main), Options{})
	if err != nil {
		p.judge(t, result{status: 1, stderr: err.Error()})
		return
	}
	entry := b.add(c)
	// This waits until every selected program has joined the batch.
	t.Parallel()
	exe, setting, err := b.executable(entry)
	check(t, err)
	p.runAs(t, command(t, dir, exe).with(setting))
}

func (p testProgram) runInterpreted(t *testing.T) {
	t.Parallel()
	p.runAs(t, tool(t, p.sources.folder(t), "run", "--interpret", p.main))
}

func (p testProgram) runAs(t *testing.T, run process) {
	if p.failure != nil {
		run = run.with("GOMEMLIMIT=1GiB") // so that runaway recursion ends soon
	}
	p.judge(t, run.run())
}

func (p testProgram) judge(t *testing.T, r result) {
	if p.failure != nil {
		r.mustFail(t, p.failure...)
		return
	}
	if p.inManual && !strings.HasSuffix(r.stdout, "\n") {
		r.stdout += "\n" // a fenced block cannot show its absence
	}
	r.mustPrint(t, p.output)
	if bound := numberIn(memoryBound, p.sources[p.main]); bound > 0 && r.peakMB > bound {
		t.Errorf("peak memory is %d MB, over %d MB", r.peakMB, bound)
	}
}
