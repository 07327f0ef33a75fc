//go:build unix

package random

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/scheme2go/scheme2go/internal/harness"
	"github.com/scheme2go/scheme2go/internal/randprog"
	"github.com/scheme2go/scheme2go/internal/randprog/trial"
)

// faultyTool returns a scheme2go that compiles (opaque 3) as (opaque 33), unless the pass peel is skipped.
func faultyTool(t *testing.T, dir string) string {
	path, script := filepath.Join(dir, "faulty"), `#!/bin/sh
if [ "$1" = transpile ] && [ "$SCHEME2GO_SKIP_PASSES" != peel ]; then
	sed 's/(opaque 3)/(opaque 33)/g' main.scm >changed && mv changed main.scm
fi
exec '`+harness.ToolPath(t)+`' "$@"
`
	harness.Check(t, os.WriteFile(path, []byte(script), 0o755))
	return path
}

func isAffected(p *randprog.Program) bool { return strings.Contains(p.String(), "(opaque 3)") }

// halfAffected returns a batch in which the fault shows, whatever a change to the grammar does to the seed's programs.
func halfAffected() (programs []*randprog.Program) {
	counts := map[bool]int{}
	for _, p := range randprog.Generate(1, 20*batchSize, randprog.Profile{}) {
		plain := p.Plain()
		if affected := isAffected(plain); counts[affected] < batchSize/2 {
			counts[affected]++
			programs = append(programs, plain)
		}
	}
	return programs
}

func TestAPlantedFaultIsFoundAndShrunk(t *testing.T) {
	dir := t.TempDir()
	tester := &trial.Tester{Tool: faultyTool(t, dir), Dir: dir, Runtime: &trial.Runtime{}}
	programs := halfAffected()
	verdicts, err := tester.Check(t.Context(), programs)
	harness.Check(t, err)
	var failure *trial.Failure
	for i, v := range verdicts {
		if v.Fault != trial.None && !isAffected(programs[i]) {
			t.Errorf("a sound program was blamed:\n%s", &trial.Failure{Program: programs[i], Verdict: v})
		} else if v.Fault == trial.WrongAnswer && (failure == nil || programs[i].Size() < failure.Program.Size()) {
			failure = &trial.Failure{Program: programs[i], Verdict: v}
		}
	}
	if failure == nil {
		t.Fatal("no program gave a wrong answer")
	}
	reduced, err := tester.Reduce(t.Context(), failure)
	harness.Check(t, err)
	if !reduced.Alone || reduced.Program.Size() >= failure.Program.Size() || fmt.Sprint(reduced.Passes) != "[peel]" {
		t.Errorf("%s\nwas reduced to\n%s", failure, reduced)
	}
}
