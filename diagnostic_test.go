package scheme2go

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/scheme2go/scheme2go/lower"
)

var expectation = regexp.MustCompile(`; (error|warning) (\d+): (.*)`)

func TestDiagnostics(t *testing.T) {
	linesBefore := 0
	for program := range strings.SplitSeq(read(t, "golden", "diagnostics.scm"), ";;; ---\n") {
		// Padding makes the lines of a program those of the file.
		text := strings.Repeat("\n", linesBefore) + program
		t.Run(fmt.Sprint("line", linesBefore+1), func(t *testing.T) { checkDiagnostics(t, text) })
		linesBefore += strings.Count(program, "\n") + 1
	}
}

func checkDiagnostics(t *testing.T, text string) {
	var found []Diagnostic
	err := Check(filepath.Join(files{"m.scm": text}.folder(t), "m.scm"), Options{Warn: func(d Diagnostic) { found = append(found, d) }})
	if problems := (*Error)(nil); errors.As(err, &problems) {
		found = append(found, problems.Diagnostics...)
	} else {
		check(t, err)
	}
	for i, line := range strings.Split(text, "\n") {
		want := expectation.FindStringSubmatch(line)
		if want == nil {
			continue
		}
		at := slices.IndexFunc(found, func(d Diagnostic) bool {
			said := d.Message
			for _, note := range d.Notes {
				said += "; " + note.Message
			}
			return d.Line == i+1 && string(d.Severity) == want[1] && fmt.Sprint(d.Column) == want[2] && strings.Contains(said, want[3])
		})
		if at < 0 {
			t.Errorf("line %d lacks its %s", i+1, want[0][2:])
		} else {
			found = slices.Delete(found, at, at+1)
		}
	}
	for _, d := range found {
		t.Errorf("unexpected: %s", d.Format(false))
	}
}

var misspelt = files{"m.scm": "(module m mzscheme\n  (dispaly 1))\n"}

func TestDiagnosticLayout(t *testing.T) {
	r := tool(t, misspelt.folder(t), "check", "m.scm").run()
	r.mustFail(t, "m.scm:2:4: error: dispaly: ", "\n 2 |   (dispaly 1))\n   |    ^~~~~~~\n", "note: did you mean display?")
}

func TestCheckAsJSON(t *testing.T) {
	var found []Diagnostic
	check(t, json.Unmarshal([]byte(tool(t, misspelt.folder(t), "check", "--json", "m.scm").run().mustExit(t, 1).stdout), &found))
	if len(found) != 1 || found[0].Severity != SeverityError || found[0].Range != (Range{"m.scm", 2, 4, 7, "  (dispaly 1))"}) {
		t.Errorf("got %+v", found)
	}
	tool(t, greeting.folder(t), "check", "--json", "main.scm").run().mustPrint(t, "[]\n")
}

func TestBugsSaySo(t *testing.T) {
	c, err := compile(filepath.Join(greeting.folder(t), "main.scm"), Options{})
	check(t, err)
	for want, stage := range map[string]func() error{
		"index out of range":  func() error { return []error{}[len(c.files)] },
		`the pass "simplify"`: func() error { panic(&lower.Bug{Pass: "simplify"}) },
		"no such case":        func() error { panic("no such case") },
	} {
		got := fmt.Sprint(c.guard(stage))
		if !strings.Contains(got, "this is a bug in scheme2go: while generating Go for "+c.file) || !strings.Contains(got, want) {
			t.Errorf("for %s the error is %.300s", want, got)
		}
	}
}

// The script command of Linux gives the tool a terminal. Elsewhere only a pipe is tried.
func TestColor(t *testing.T) {
	dir := misspelt.folder(t)
	piped := tool(t, dir, "check", "m.scm").with("TERM=xterm", "NO_COLOR=")
	if r := piped.run(); strings.Contains(r.stderr, "\x1b") {
		t.Errorf("a pipe got %q", r.stderr)
	}
	if !strings.Contains(command(t, dir, "script", "--version").run().stdout, "util-linux") {
		return
	}
	for setting, colored := range map[string]bool{"NO_COLOR=": true, "NO_COLOR=1": false} {
		r := command(t, dir, "script", "-qec", `"$TOOL" check m.scm`, os.DevNull).with("TERM=xterm", "TOOL="+piped.Path, setting).run()
		if strings.Contains(r.mustExit(t, 1).stdout, "\x1b[") != colored {
			t.Errorf("with %s a terminal got %q", setting, r.stdout)
		}
	}
}
