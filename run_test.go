package scheme2go

// This file tests the commands that run programs, and the command line itself.

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

var echo = files{"echo.scm": `
	(write (current-command-line-arguments))
	(newline)
	(flush-output)
	(exit (read))`}

// converse starts a process, and returns its input and its output.
func converse(t *testing.T, p process) (io.WriteCloser, *bufio.Reader) {
	in, err := p.StdinPipe()
	check(t, err)
	out, err := p.StdoutPipe()
	check(t, err)
	check(t, p.Start())
	return in, bufio.NewReader(out)
}

func expectLine(t *testing.T, out *bufio.Reader, want string) {
	t.Helper()
	line, _ := out.ReadString('\n')
	mustEqual(t, "output", line, want+"\n")
}

// hasSignals says whether one process can send another a signal.
const hasSignals = runtime.GOOS != "windows"

func TestRun(t *testing.T) {
	t.Parallel()
	dir := echo.folder(t)
	for _, way := range bothWays {
		r := tool(t, dir, "run", way, "echo.scm", "two words", "--help", "-I").reading("7").run()
		mustEqual(t, "output", r.mustExit(t, 7).stdout, `#("two words" "--help" "-I")`+"\n")
	}
	// With no go command, only the cache can supply the program.
	tool(t, dir, "run", "echo.scm").with("PATH=").reading("0").run().mustPrint(t, "#()\n")
	if hasSignals {
		p := tool(t, dir, "run", "echo.scm")
		_, out := converse(t, p)
		expectLine(t, out, "#()")
		check(t, p.Process.Signal(syscall.SIGTERM))
		if err := p.Wait(); err == nil || err.Error() != "signal: terminated" {
			t.Errorf("the program ended with %v", err)
		}
	}
	files{"echo.scm": `(display "flushed") (error 'changed "on purpose")`}.write(t, dir)
	r := tool(t, dir, "run", "echo.scm").run()
	r.mustFail(t, "changed: on purpose")
	mustEqual(t, "output", r.stdout, "flushed")
}

func TestREPL(t *testing.T) {
	r := tool(t, greeting.folder(t), "repl").reading(`
		(require "answer.ss")
		(values (answer)
		        "two")
		(car 'mistake)
		(read-line)
typed
		(module m mzscheme (provide f) (define x 1) (define (f) x))
		(require m)
		(eval '(set! x 2) (module->namespace 'm))
		(f)
		(current-print (lambda (v) (printf "=~a~n" v)))
		(parameterize ([current-input-port (open-input-string "1 (exit)")]) (read-eval-print-loop))`).run()
	if r.mustPrint(t, "42\n\"two\"\n\"typed\"\n2\n=#<void>\n=1\n"); !strings.Contains(r.stderr, "mistake") {
		t.Errorf("the error output is %q", r.stderr)
	}
}

func TestREPLKeepsItsStateWhenInterrupted(t *testing.T) {
	if hasSignals {
		p := tool(t, scratch, "repl")
		in, out := converse(t, p)
		_, err := io.WriteString(in, `(define x 42) (let () (display "busy\n") (flush-output) (let forever () (forever))) x`+"\n")
		check(t, err)
		expectLine(t, out, "busy")
		check(t, p.Process.Signal(os.Interrupt))
		expectLine(t, out, "42")
		check(t, in.Close())
		check(t, p.Wait())
	}
}

func TestUsage(t *testing.T) {
	for _, line := range []string{"frobnicate", "run", "build a.scm b.scm", "check --frob a.scm", "repl a.scm", "clean a.scm", "completion csh"} {
		tool(t, scratch, strings.Fields(line)...).run().mustExit(t, 2)
	}
	tool(t, scratch, "check", "absent.scm").run().mustFail(t, "cannot read absent.scm")
	tool(t, scratch, "--version").run().mustPrint(t, "scheme2go version "+Version+"\n")
}

func TestShellCompletion(t *testing.T) {
	// Each completes "scheme2go run --in". Zsh does so only on a terminal, so it gets the parts that it would supply.
	for shell, completing := range map[string]string{
		"bash": `%sCOMP_WORDS=(scheme2go run --in) COMP_CWORD=2; _scheme2go; echo "${COMPREPLY[@]}"`,
		"zsh":  `compdef() {}; compadd() { print -- ${(M)@:#$PREFIX*} }; %swords=(scheme2go run --in) CURRENT=3 PREFIX=--in _scheme2go`,
		"fish": `function scheme2go; end; %scomplete -C "scheme2go run --in"`,
	} {
		t.Run(shell, func(t *testing.T) {
			script := tool(t, scratch, "completion", shell).run().mustExit(t, 0).stdout
			if _, err := exec.LookPath(shell); err != nil {
				t.Skip(shell, "is not installed")
			}
			command(t, scratch, shell, "-c", fmt.Sprintf(completing, script)).with("HOME="+t.TempDir()).run().mustPrint(t, "--interpret\n")
		})
	}
}

func TestProfileShowsSchemeLines(t *testing.T) {
	t.Parallel()
	dir := files{"spin.scm": `(define start (current-process-milliseconds))
		(define (spin n) (if (> n 0) (spin (- n (string-length (number->string n))))))
		(do () ((> (current-process-milliseconds) (+ start 300))) (spin 100000))`}.folder(t)
	tool(t, dir, "run", "--cpuprofile", "cpu.prof", "spin.scm").run().mustPrint(t, "")
	// The names of a profile's files are plain text, once it is unpacked.
	unpacked, err := gzip.NewReader(strings.NewReader(read(t, dir, "cpu.prof")))
	check(t, err)
	profile, err := io.ReadAll(unpacked)
	if check(t, err); !bytes.Contains(profile, []byte("spin.scm")) {
		t.Error("no sample is in spin.scm")
	}
}
