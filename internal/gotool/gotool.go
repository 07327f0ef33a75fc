// Package gotool calls the go command, and explains its failures.
package gotool

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/scheme2go/scheme2go/codegen"
	"github.com/scheme2go/scheme2go/internal/diagnostic"
	"github.com/scheme2go/scheme2go/internal/gomodule"
	"github.com/scheme2go/scheme2go/internal/outdir"
	"github.com/scheme2go/scheme2go/rt"
)

// FasterAllocation makes small allocations quicker, in the Go releases that know it.
const FasterAllocation = "GOEXPERIMENT=sizespecializedmalloc"

// Build compiles the files of a module to exe, in a temporary folder. With -trimpath Go's
// build cache does not care where that is, so what has not changed is not redone.
func (s *Settings) Build(files map[string][]byte, exe string) error {
	exe, err := filepath.Abs(exe)
	if err != nil {
		return err
	}
	dir, err := outdir.StagingFolder(os.TempDir())
	if err != nil {
		return fmt.Errorf("cannot write in the temporary folder %s: %w", os.TempDir(), diagnostic.WithoutPath(err))
	}
	defer os.RemoveAll(dir)
	for name, data := range files {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, data, 0o644)); err != nil {
			return fmt.Errorf("cannot write in the temporary folder %s: %w", os.TempDir(), diagnostic.WithoutPath(err))
		}
	}
	built := filepath.Join(dir, "program.exe")
	args := slices.Concat([]string{"build", "-mod=mod", "-buildvcs=false"}, s.Flags(), s.programFlags(), []string{"-o", built, "."})
	if err := run(dir, slices.Concat(roomToCompile(files), s.Env(dir)), args); err != nil {
		return err
	}
	if err := outdir.InstallExecutable(built, exe); err != nil {
		return fmt.Errorf("cannot write %s: %w", exe, diagnostic.WithoutPath(err))
	}
	return nil
}

// roomToCompile lets Go's compiler collect less often, if a program is large enough for
// that to matter. The user's own settings come later in the environment, and so win.
func roomToCompile(files map[string][]byte) []string {
	const large = 1 << 20
	generated := 0
	for _, data := range files {
		if bytes.HasPrefix(data, []byte(codegen.Header)) {
			generated += len(data)
		}
	}
	if generated < large {
		return nil
	}
	return []string{"GOGC=800", fmt.Sprint("GOMEMLIMIT=", rt.MemoryLimit()/4)}
}

var (
	// tooOld matches a go command that lacks the version, or cannot fetch it.
	tooOld = regexp.MustCompile(`requires [gG]o|toolchain not available|go: download go1`)
	// compileError tells the compiler's objections from its running out of disk or memory.
	compileError = regexp.MustCompile(`(?m)^\S.*:\d+: `)
)

// Run runs the go command in dir, with env added to the environment.
func Run(dir string, env []string, args ...string) error {
	return run(dir, append(baseEnv(), env...), args)
}

func run(dir string, env, args []string) error {
	if _, err := exec.LookPath("go"); err != nil {
		return fmt.Errorf("building needs Go %s or later, and there is no go command on the PATH; "+
			"install it from https://go.dev/dl/, or use run --interpret", gomodule.GoVersion)
	}
	command := exec.Command("go", args...)
	command.Dir, command.Env = dir, env
	output, err := command.CombinedOutput()
	switch text := strings.TrimSpace(string(output)); {
	case err == nil:
		return nil
	case tooOld.MatchString(text):
		return fmt.Errorf("building needs Go %s or later; install it from https://go.dev/dl/\n%s", gomodule.GoVersion, text)
	case strings.HasPrefix(text, "# "+gomodule.ProgramPath) && compileError.MatchString(text):
		return errors.New(diagnostic.BugPrefix + "the generated Go does not compile\n" + text)
	case slices.Contains(args, "-race") && strings.Contains(text, "C compiler"):
		return fmt.Errorf("--race needs a C compiler\n%s", text)
	default:
		return fmt.Errorf("go %s failed: %w\n%s", args[0], err, text)
	}
}
