package scheme2go

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/scheme2go/scheme2go/codegen"
	"github.com/scheme2go/scheme2go/frontend"
	"github.com/scheme2go/scheme2go/internal/gobind"
	"github.com/scheme2go/scheme2go/lower"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
	"github.com/scheme2go/scheme2go/rt/port"
)

// outputPath is the module path of generated programs.
const outputPath = "program"

// A compilation is one program on its way to Go.
type compilation struct {
	Options
	front      *frontend.Frontend
	thread     *rt.Thread
	importPath string
	library    *codegen.Library // nil for a program
	binder     *gobind.Binder
	file       string
	stage      string // what it is doing, for the report of a bug

	expanded *frontend.Program
	lowered  *ir.Program
	files    map[string][]byte
}

func compile(file string, options Options) (*compilation, error) {
	return compileAs(file, outputPath, options)
}

// compileAs generates the Go for a program whose root package has that path.
func compileAs(file, importPath string, options Options) (*compilation, error) {
	if options.DumpIR != nil && !slices.Contains(lower.Passes(), options.DumpAfter) {
		return nil, fmt.Errorf("no pass is called %q; there are %s", options.DumpAfter, strings.Join(lower.Passes(), ", "))
	}
	c, err := expand(file, options)
	if err != nil {
		return nil, err
	}
	c.importPath, c.binder.ImportPath = importPath, importPath
	return c, c.guard(c.generate)
}

func expand(file string, options Options) (*compilation, error) {
	c, path, err := begin(file, options)
	if err != nil {
		return nil, err
	}
	c.binder = gobind.New()
	c.front.UseGo(c.binder.Load)
	// What macros print belongs to the build, and must not mix with the tool's own output.
	port.CurrentOutput.Set(c.thread, port.CurrentError.Get(c.thread))
	return c, c.guard(func() error {
		c.expanded = c.front.Expand(c.thread, path)
		return nil
	})
}

func begin(file string, options Options) (c *compilation, path string, err error) {
	// Calls that overlap share the standard ports, and each flushes all open files.
	if !rt.OwnsProcess {
		rt.GoParallel()
	}
	if path, err = filepath.Abs(file); err != nil {
		return nil, "", err
	}
	if info, err := os.Stat(path); err != nil {
		return nil, "", fmt.Errorf("cannot read %s: %w", file, unwrapPath(err))
	} else if info.IsDir() {
		return nil, "", fmt.Errorf("%s is a folder, not a source file", file)
	}
	front, err := options.frontend()
	return &compilation{Options: options, front: front, file: file, stage: "expanding", thread: rt.NewThread()}, path, err
}

// checkPasses is set by the tests.
var checkPasses bool

// guard runs a stage, and turns whatever it raises into an error.
func (c *compilation) guard(stage func() error) (err error) {
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case *lower.Bug:
			err = c.bug(problem.Error())
		default:
			err = c.bug(fmt.Sprintf("%v\n%s", problem, debug.Stack()))
		}
	}()
	_, ok := c.thread.Run(func(rt.Depth) rt.Value {
		if raised, failed := c.thread.Catch(func() { err = stage() }); failed {
			problems := c.diagnose(raised, SeverityError)
			if rt.ExnInternal.Has(raised) {
				problems[0].Message = c.bug(strings.TrimPrefix(problems[0].Message, bugPrefix)).Error()
			}
			err = &Error{problems}
		}
		return rt.Void
	})
	if port.FlushAll(); !ok {
		return fmt.Errorf("a macro ended the expansion")
	}
	return err
}

// bugPrefix is also how the run time starts the message of an internal error.
const bugPrefix = "this is a bug in scheme2go: "

func (c *compilation) bug(details string) error {
	return fmt.Errorf("%swhile %s %s: %s", bugPrefix, c.stage, c.file, details)
}

func (c *compilation) generate() error {
	plan := c.front.Plan(c.thread, c.expanded, c.Embed)
	c.stage = "lowering"
	c.lowered = lower.Lower(plan.Source, lower.Options{Dump: c.DumpIR, DumpAfter: c.dumpPass(), Needs: c.libraryNeeds(), Check: checkPasses})
	c.stage = "checking"
	if err := c.checkGo(plan); err != nil {
		return err
	}
	if err := c.review(); err != nil {
		return err
	}
	c.stage = "generating Go for"
	options := codegen.Options{ImportPath: c.importPath, CPUProfile: c.CPUProfile, Library: c.library}
	if c.lowered.Open() {
		options.Linked = plan.Linked()
	}
	files, err := codegen.Generate(c.lowered, options)
	if refusal, ok := err.(*codegen.Error); ok {
		return &Error{[]Diagnostic{c.diagnostic(SeverityError, refusal.At, refusal.Message)}}
	}
	if c.files = files; err != nil {
		return err
	}
	return c.binder.Generate(files, c.lowered, plan, c.Embed)
}

func (c *compilation) dumpPass() string {
	if c.DumpIR == nil {
		return ""
	}
	return c.DumpAfter
}

// review reports what is wrong with a script's forms, now that it is known
// whether running the script can mend them.
func (c *compilation) review() error {
	var deferred []*frontend.Form
	for _, form := range c.expanded.Forms {
		if form.Problem.IsTrue() {
			deferred = append(deferred, form)
		}
	}
	if deferred != nil {
		if !c.lowered.Open() {
			return &Error{c.diagnose(deferred[0].Problem, SeverityError)}
		}
		c.warn(c.aboutDeferred(deferred))
	}
	for _, problem := range frontend.Warnings(c.thread, c.expanded, c.lowered.Open()) {
		c.warn(c.fromProblem(problem, SeverityWarning))
	}
	return nil
}

// aboutDeferred gives one warning for all the forms that did not expand, since
// a script that loads its macros has many, and nothing may be wrong with them.
func (c *compilation) aboutDeferred(forms []*frontend.Form) Diagnostic {
	d, which := c.diagnose(forms[0].Problem, SeverityWarning)[0], "the form"
	if len(forms) > 1 {
		which = fmt.Sprintf("this is the first of %d forms that do not expand yet; each", len(forms))
	}
	d.Notes = append(d.Notes, Note{Message: which + " will be expanded again when it is reached, since eval or load may run first"})
	return d
}

func (c *compilation) warn(d Diagnostic) {
	if c.Warn != nil {
		c.Warn(d)
	}
}
