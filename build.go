package scheme2go

import (
	"bytes"
	"debug/buildinfo"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/scheme2go/scheme2go/expander/archive"
)

// Build compiles the program in file to the executable exe, with the go
// command. GOOS and GOARCH are honoured. It refuses to replace a file that it
// did not build.
func Build(file, exe string, options Options) error {
	if err := checkReplaceable(exe); err != nil {
		return err
	}
	c, err := compile(file, options)
	if err != nil {
		return err
	}
	return c.build(exe)
}

// fasterAllocation makes small allocations quicker, in the Go releases that know it.
const fasterAllocation = "GOEXPERIMENT=sizespecializedmalloc"

// wasmMagic starts the one kind of executable whose origin Go cannot read back.
const wasmMagic = "\x00asm"

func checkReplaceable(exe string) error {
	info, err := os.Stat(exe)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		if _, err := os.Stat(filepath.Dir(exe)); err != nil {
			return fmt.Errorf("cannot write %s: there is no folder %s", exe, filepath.Dir(exe))
		}
		return nil
	case err != nil:
		return fmt.Errorf("cannot write %s: %w", exe, unwrapPath(err))
	case info.IsDir():
		return fmt.Errorf("%s is a folder; give -o the name of the executable", exe)
	case !info.Mode().IsRegular():
		return foreignFile(exe)
	case info.Size() == 0:
		return nil
	}
	if built, err := buildinfo.ReadFile(exe); err == nil && built.Path == outputPath {
		return nil
	}
	if content, err := os.ReadFile(exe); err == nil && bytes.HasPrefix(content, []byte(wasmMagic)) && bytes.Contains(content, []byte(projectPath)) {
		return nil
	}
	return foreignFile(exe)
}

func digestOfFiles(files map[string][]byte) string {
	var digests []uint64
	for _, name := range slices.Sorted(maps.Keys(files)) {
		digests = append(digests, archive.DigestOf(name), archive.DigestOf(string(files[name])))
	}
	return fmt.Sprintf("%016x", archive.DigestOf(fmt.Sprint(digests)))
}

// build compiles the generated Go in a temporary folder. With -trimpath Go's
// build cache does not care where that is, so what has not changed is not redone.
func (c *compilation) build(exe string, env ...string) error {
	exe, err := filepath.Abs(exe)
	if err != nil {
		return err
	}
	files, err := c.selfContained()
	if err != nil {
		return err
	}
	dir, err := stagingFolder(os.TempDir())
	if err != nil {
		return fmt.Errorf("cannot write in the temporary folder %s: %w", os.TempDir(), unwrapPath(err))
	}
	defer os.RemoveAll(dir)
	for name, data := range files {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, data, 0o644)); err != nil {
			return fmt.Errorf("cannot write in the temporary folder %s: %w", os.TempDir(), unwrapPath(err))
		}
	}
	built := filepath.Join(dir, "program.exe")
	if c.Progress != nil {
		c.Progress("compiling with go build; the first build also compiles the run time")
	}
	args := []string{"build", "-mod=mod", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", built, "."}
	if os.Getenv("GOEXPERIMENT") != "" {
		err = runGo(dir, env, args...)
	} else if err = runGo(dir, append(env, fasterAllocation), args...); err != nil && strings.Contains(err.Error(), "GOEXPERIMENT") {
		err = runGo(dir, env, args...)
	}
	if err != nil {
		return err
	}
	if err := installExecutable(built, exe); err != nil {
		return fmt.Errorf("cannot write %s: %w", exe, unwrapPath(err))
	}
	return nil
}

var (
	// tooOld matches a go command that lacks the version, or cannot fetch it.
	tooOld = regexp.MustCompile(`requires [gG]o|toolchain not available|go: download go1`)
	// compileError tells the compiler's objections from its running out of disk or memory.
	compileError = regexp.MustCompile(`(?m)^\S.*:\d+: `)
)

func runGo(dir string, env []string, args ...string) error {
	if _, err := exec.LookPath("go"); err != nil {
		return fmt.Errorf("building needs Go %s or later, and there is no go command on the PATH; "+
			"install it from https://go.dev/dl/, or use run --interpret", goVersion)
	}
	command := exec.Command("go", args...)
	command.Dir, command.Env = dir, slices.Concat([]string{"CGO_ENABLED=0"}, os.Environ(), []string{"GOWORK=off"}, env)
	output, err := command.CombinedOutput()
	switch text := strings.TrimSpace(string(output)); {
	case err == nil:
		return nil
	case tooOld.MatchString(text):
		return fmt.Errorf("building needs Go %s or later; install it from https://go.dev/dl/\n%s", goVersion, text)
	case strings.HasPrefix(text, "# "+outputPath) && compileError.MatchString(text):
		return errors.New(bugPrefix + "the generated Go does not compile\n" + text)
	default:
		return fmt.Errorf("go %s failed: %w\n%s", args[0], err, text)
	}
}
