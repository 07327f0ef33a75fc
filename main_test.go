package scheme2go

// This file has what all the tests share: a scratch folder, the command, and
// a way to run processes.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"
)

// scratch is a folder that lasts as long as the tests do.
var scratch string

func TestMain(m *testing.M) {
	checkPasses = true
	var err error
	if scratch, err = os.MkdirTemp("", "scheme2go-test-"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(scratch)
	if err := os.Setenv("SCHEME2GO_CACHE", scratch); err != nil {
		panic(err)
	}
	m.Run()
}

var buildTool = sync.OnceValues(func() (string, error) {
	exe := filepath.Join(scratch, "tool", "scheme2go.exe")
	if output, err := exec.Command("go", "build", "-o", exe, "./cmd/scheme2go").CombinedOutput(); err != nil {
		return "", fmt.Errorf("building the command: %w\n%s", err, output)
	}
	return exe, nil
})

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// files holds the content of files by their slash-separated paths.
type files map[string]string

// folder writes the files in a new folder.
func (f files) folder(t *testing.T) string {
	t.Helper()
	dir, err := os.MkdirTemp(scratch, "case")
	check(t, err)
	f.write(t, dir)
	return dir
}

func (f files) write(t *testing.T, dir string) {
	t.Helper()
	for name, text := range f {
		path := filepath.Join(dir, name)
		check(t, os.MkdirAll(filepath.Dir(path), 0o755))
		check(t, os.WriteFile(path, []byte(text), 0o644))
	}
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	check(t, err)
	return string(text)
}

func glob(t *testing.T, pattern ...string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(pattern...))
	check(t, err)
	return paths
}

// A process is a command that has not been started.
type process struct{ *exec.Cmd }

func command(t *testing.T, dir, name string, args ...string) process {
	const timeLimit = 5 * time.Minute
	ctx, cancel := context.WithTimeout(t.Context(), timeLimit)
	t.Cleanup(cancel)
	p := process{exec.CommandContext(ctx, name, args...)}
	p.Dir = dir
	return p
}

// tool returns a run of the scheme2go command.
func tool(t *testing.T, dir string, args ...string) process {
	t.Helper()
	exe, err := buildTool()
	check(t, err)
	return command(t, dir, exe, args...)
}

// bothWays holds the flags that make run interpret and compile.
var bothWays = []string{"--interpret", "--interpret=false"}

func (p process) with(env ...string) process {
	p.Env = append(p.Environ(), env...)
	return p
}

func (p process) reading(input string) process {
	p.Stdin = strings.NewReader(input)
	return p
}

// A result is how a process ended. The status is -1 after a signal.
type result struct {
	status         int
	stdout, stderr string
	peakMB         int // 0 where the system has no /proc
}

func (p process) run() result {
	var stdout, stderr bytes.Buffer
	p.Stdout, p.Stderr = &stdout, &stderr
	if err := p.Start(); err != nil {
		return result{status: -1, stderr: err.Error()}
	}
	ended := make(chan error)
	go func() { ended <- p.Wait() }()
	for peak := 0; ; {
		select {
		case err := <-ended:
			if exit := (*exec.ExitError)(nil); err != nil && !errors.As(err, &exit) {
				fmt.Fprintln(&stderr, err)
			}
			return result{p.ProcessState.ExitCode(), stdout.String(), stderr.String(), peak}
		case <-time.After(20 * time.Millisecond):
			peak = max(peak, peakMB(p.Process.Pid))
		}
	}
}

var highWaterMark = regexp.MustCompile(`VmHWM:\s*(\d+) kB`)

// peakMB asks /proc, because the figure that wait reports starts from the parent's size.
func peakMB(pid int) int {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	return numberIn(highWaterMark, string(status)) / 1024
}

// numberIn returns the number that the pattern's group matches, or 0.
func numberIn(pattern *regexp.Regexp, text string) (n int) {
	if match := pattern.FindStringSubmatch(text); match != nil {
		n, _ = strconv.Atoi(match[1])
	}
	return n
}

var goCrash = regexp.MustCompile(`(?m)^(panic:|fatal error:|goroutine \d+ )|a bug in scheme2go`)

func (r result) mustExit(t *testing.T, status int) result {
	t.Helper()
	if r.status != status || goCrash.MatchString(r.stderr) {
		t.Fatalf("exit status %d, want %d\n%.1500s", r.status, status, r.stderr)
	}
	return r
}

// mustPrint requires success and exactly that output.
func (r result) mustPrint(t *testing.T, want string) {
	t.Helper()
	mustEqual(t, "output", r.mustExit(t, 0).stdout, want)
}

// mustFail requires status 1 and an error output that holds each of the parts.
func (r result) mustFail(t *testing.T, parts ...string) {
	t.Helper()
	r.mustExit(t, 1)
	for _, part := range parts {
		if !strings.Contains(r.stderr, part) {
			t.Errorf("the error output lacks %q:\n%.1500s", part, r.stderr)
		}
	}
}

// mustEqual reports the first line at which two texts differ.
func mustEqual(t *testing.T, what, got, want string) {
	t.Helper()
	gotLines, wantLines := strings.SplitAfter(got, "\n"), strings.SplitAfter(want, "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			t.Fatalf("%s differs at line %d:\n got %.300q\nwant %.300q", what, i+1, gotLines[i], wantLines[i])
		}
	}
}
