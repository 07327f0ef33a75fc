package scheme2go

// This file tests the tool on a system that fails it: with little memory, a
// full disk, a signal, or a go command that cannot do its job.

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// under makes the process run with the limits that those flags of ulimit set.
func (p process) under(limits string) process {
	p.Path, p.Args = "/bin/sh", append([]string{"sh", "-c", "ulimit " + limits + ` && exec "$@"`, "sh"}, p.Args...)
	return p
}

const smallAddressSpace = "-v 4000000"

func TestRefusalsAtRunTime(t *testing.T) {
	t.Parallel()
	// Vectors of zeros take addresses, but no time and no real memory.
	dir := files{"main.scm": `
		(define (down n) (+ n (down (- n 1))))
		(define (hoard all) (hoard (cons (make-vector 20000000 0) all)))
		(for-each (lambda (thunk) (display (with-handlers ([exn:fail:out-of-memory? (lambda (e) 'refused)]) (thunk) 'fits)) (newline))
		          (list (lambda () (down 0))
		                (lambda () (make-vector (expt 10 12) 0))
		                (lambda () (make-bytes 2000000000))
		                (lambda () (expt 7 (expt 10 12)))
		                (lambda () (hoard '()))
		                (lambda () (make-vector 2000000 0))))`}.folder(t)
	for _, way := range bothWays {
		tool(t, dir, "run", way, "main.scm").under(smallAddressSpace).run().mustPrint(t, strings.Repeat("refused\n", 5)+"fits\n")
	}
}

func TestFillingTheAddressSpaceIsExplained(t *testing.T) {
	t.Parallel()
	// Only a collection can tell, so this leaves time for them.
	dir := files{"main.scm": `(let hoard ([all '()]) (sleep 0.001) (hoard (cons (make-bytes 1000000) all)))`}.folder(t)
	tool(t, dir, "run", "--interpret", "main.scm").under(smallAddressSpace).run().mustFail(t, "out of memory", "ulimit -v")
}

func TestRefusalsAtBuildTime(t *testing.T) {
	t.Parallel()
	const macro = "(define-syntax m (syntax-rules () [(_ x ...) %s]))\n(m 1)"
	const inner = "(define-syntax m (syntax-rules () [(_ (x ...)) %s]))\n(m (1))"
	const tooLarge = "main.scm:2:1: error: m: expansion has grown too large"
	for source, want := range map[string]string{
		fmt.Sprintf(macro, "(m x ...)"):                                                                  "main.scm:2:1: error: m: ",
		fmt.Sprintf(macro, "(list (m x ...))"):                                                           "main.scm:2:1: ",
		fmt.Sprintf(macro, "(begin x ... (m x ...))"):                                                    "is a macro endless?",
		fmt.Sprintf(macro, "(m x ... x ...)"):                                                            tooLarge,
		"(define-syntax (m s) (let down () (+ 1 (down))))\n(m)":                                          "main.scm:2:1: error: down: out of memory",
		"(define-syntax (m s) (make-vector (expt 10 12) 0))\n(m)":                                        "main.scm:2:1: error: make-vector: out of memory",
		fmt.Sprintf(inner, "(let ([y 1]) (m (x ... y)))"):                                                tooLarge,
		fmt.Sprintf(inner, "(m (x ... x ...))"):                                                          tooLarge,
		"(define-syntax (m s) (syntax-case s () [(_ (x ...)) #'(list (m (x ... x ...)))]))\n(m (1))":     tooLarge,
		"(require (lib \"defmacro.ss\")) (define-macro (m l) `(let ([y ',l]) (m ,(cons 1 l))))\n(m (1))": tooLarge,
		"\n'#9999999999(0)": "main.scm:2:2: error: ",
	} {
		tool(t, files{"main.scm": source}.folder(t), "check", "main.scm").under(smallAddressSpace).run().mustFail(t, want)
	}
}

// outputs returns the files of an output folder, without those that are being staged.
func outputs(t *testing.T, dir string) files {
	found := filesUnder(t, filepath.Join(dir, "out"))
	maps.DeleteFunc(found, func(name, _ string) bool { return strings.HasPrefix(name, stagingPrefix) })
	return found
}

// evaluating has many more generated files than greeting, some of them large.
var evaluating = files{"main.scm": "(display (eval (read)))"}

func TestFullDiskChangesNothing(t *testing.T) {
	t.Parallel()
	const smallFiles = "-f 16"
	dir := greeting.folder(t)
	tool(t, dir, "transpile", "-o", "out", "main.scm").run().mustPrint(t, "")
	tool(t, dir, "build", "-o", "main.exe", "main.scm").run().mustPrint(t, "")
	evaluating.write(t, dir)
	before := filesUnder(t, dir)
	for _, line := range []string{"transpile -o out", "transpile -o new", "build -o main.exe"} {
		tool(t, dir, append(strings.Fields(line), "main.scm")...).under(smallFiles).run().mustFail(t, "cannot write", "file too large")
	}
	if !maps.Equal(filesUnder(t, dir), before) || glob(t, dir, "new") != nil {
		t.Error("the folder has changed")
	}
}

// killOnSight starts a process, and kills it as soon as a file matches the pattern.
func killOnSight(t *testing.T, p process, pattern ...string) {
	check(t, p.Start())
	ended := make(chan error, 1)
	go func() { ended <- p.Wait() }()
	for len(ended) == 0 && glob(t, pattern...) == nil {
		time.Sleep(100 * time.Microsecond)
	}
	_ = p.Process.Kill() // it may have ended
	<-ended
}

func TestKilledTranspileIsCompletedByTheNext(t *testing.T) {
	t.Parallel()
	for _, moment := range []string{stagingPrefix + "*/3", unfinishedName} {
		dir := greeting.folder(t)
		transpile := func() process { return tool(t, dir, "transpile", "-o", "out", "main.scm") }
		transpile().run().mustPrint(t, "")
		old := outputs(t, dir)
		evaluating.write(t, dir)
		killOnSight(t, transpile(), dir, "out", moment)
		killed := outputs(t, dir)
		if _, marked := killed[unfinishedName]; marked {
			command(t, filepath.Join(dir, "out"), "go", "build", "-o", os.DevNull, ".").run().mustFail(t, "run it again")
		}

		transpile().run().mustPrint(t, "")
		completed := outputs(t, dir)
		check(t, os.RemoveAll(filepath.Join(dir, "out")))
		transpile().run().mustPrint(t, "")
		if !maps.Equal(completed, outputs(t, dir)) {
			t.Errorf("after a kill at %s, the next run wrote other files than a first run", moment)
		}
		for _, all := range []files{killed, old, completed} {
			delete(all, manifestName)
		}
		if killed[unfinishedName] == "" && !maps.Equal(killed, old) && !maps.Equal(killed, completed) {
			t.Errorf("a kill at %s left a mix of files that is not marked", moment)
		}
	}
}

func TestAbandonedStagingIsRemoved(t *testing.T) {
	dir := greeting.folder(t)
	out, longAgo := filepath.Join(dir, "out"), time.Now().Add(-2*abandonedAfter)
	files{stagingPrefix + "1/0": "abandoned", stagingPrefix + "2/0": "in use", stagingPrefix + "notes/0": "mine"}.write(t, out)
	for _, suffix := range []string{"1", "notes"} {
		check(t, os.Chtimes(filepath.Join(out, stagingPrefix+suffix), longAgo, longAgo))
	}
	tool(t, dir, "transpile", "-o", "out", "main.scm").run().mustPrint(t, "")
	mustEqual(t, "what is left", strings.ReplaceAll(fmt.Sprint(glob(t, out, stagingPrefix+"*")), filepath.Join(out, stagingPrefix), ""), "[2 notes]")
}

func TestFailuresOfGoAreExplained(t *testing.T) {
	dir := greeting.folder(t)
	for says, want := range map[string]string{
		"go: go.mod requires go >= 1.26 (running go 1.22.0; GOTOOLCHAIN=local)": "scheme2go: building needs Go 1.26",
		"note: module requires Go 1.26":                                         "scheme2go: building needs Go 1.26",
		"go: download go1.26.0: dial tcp: network is unreachable":               "scheme2go: building needs Go 1.26",
		"# program\ncompile: writing output: no space left on device":           "scheme2go: go build failed",
		"# program\n./main.scm:3: undefined: x":                                 "scheme2go: this is a bug in scheme2go",
	} {
		bin := files{"go": "#!/bin/sh\necho \"$SAYS\"; exit 1\n"}.folder(t)
		check(t, os.Chmod(filepath.Join(bin, "go"), 0o755))
		r := tool(t, dir, "build", "main.scm").with("PATH="+bin, "SAYS="+says).run()
		if r.status != 1 || !strings.HasPrefix(r.stderr, want) || !strings.Contains(r.stderr, says) {
			t.Errorf("when go says %q, the status is %d and the error is %q", says, r.status, r.stderr)
		}
	}
}
