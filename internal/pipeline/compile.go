// Package pipeline takes a program through the stages: expanding, lowering,
// generating Go, and writing or building that. The root package is its face for
// users, and documents what each function promises.
package pipeline

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/scheme2go/scheme2go/codegen"
	"github.com/scheme2go/scheme2go/frontend"
	"github.com/scheme2go/scheme2go/internal/coverage"
	"github.com/scheme2go/scheme2go/internal/debugging"
	"github.com/scheme2go/scheme2go/internal/diagnostic"
	"github.com/scheme2go/scheme2go/internal/gobind"
	"github.com/scheme2go/scheme2go/internal/gomodule"
	"github.com/scheme2go/scheme2go/internal/gotool"
	"github.com/scheme2go/scheme2go/internal/journal"
	"github.com/scheme2go/scheme2go/lower"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
	"github.com/scheme2go/scheme2go/rt/port"
)

// A Compilation is one program on its way to Go.
type Compilation struct {
	Options
	switches   switches
	front      *frontend.Frontend
	thread     *rt.Thread
	importPath string
	library    *codegen.Library // nil for a program
	settings   *gotool.Settings
	binder     *gobind.Binder
	file       string
	stage      string // what it is doing, for the report of a bug

	expanded *frontend.Program
	lowered  *ir.Program
	files    map[string][]byte
}

// Files returns the generated files, by their slash-separated paths.
func (c *Compilation) Files() map[string][]byte { return c.files }

// Open reports whether the program can reach eval.
func (c *Compilation) Open() bool { return c.lowered.Open() }

// Compile generates the Go for the program in file.
func Compile(file string, options Options) (*Compilation, error) {
	if options.DumpIR != nil && !slices.Contains(lower.Passes(), options.DumpAfter) {
		return nil, fmt.Errorf("no pass is called %q; there are %s", options.DumpAfter, strings.Join(lower.Passes(), ", "))
	}
	c, err := expand(file, options)
	if err != nil {
		return c, err
	}
	return c, c.compile()
}

// compile goes on from the expanded program.
func (c *Compilation) compile() error {
	c.importPath = gomodule.ProgramPath
	if c.binder.UsesModuleAt(c.importPath) {
		c.importPath = gomodule.SparePath
	}
	c.binder.ImportPath = c.importPath
	return c.guard(c.generate)
}

func expand(file string, options Options) (*Compilation, error) {
	c, path, err := begin(file, options)
	if err != nil {
		return nil, err
	}
	c.settings = options.goSettings()
	c.binder = gobind.New(c.settings)
	c.front.UseGo(c.loadGo)
	// What macros print belongs to the build, and must not mix with the tool's own output.
	port.CurrentOutput.Set(c.thread, port.CurrentError.Get(c.thread))
	return c, c.guard(func() error {
		c.expanded = c.front.Expand(c.thread, path)
		return nil
	})
}

func begin(file string, options Options) (c *Compilation, path string, err error) {
	// Calls that overlap share the standard ports, and each flushes all open files.
	if !rt.OwnsProcess {
		rt.GoParallel()
	}
	path, err = filepath.Abs(file)
	if err != nil {
		return nil, "", err
	}
	journal.Reading(path)
	if options.Source == nil {
		if err := checkSourceFile(file); err != nil {
			return nil, "", err
		}
	}
	set, err := readSwitches()
	if err != nil {
		return nil, "", err
	}
	front, err := options.FrontendIn(filepath.Dir(path))
	if err != nil {
		return nil, "", err
	}
	c = &Compilation{Options: options, switches: set, front: front, file: file, stage: "expanding", thread: rt.NewThread()}
	front.PassedOver = c.warnOfCopy
	if options.Source != nil {
		front.Supply(path, options.Source)
	}
	return c, path, nil
}

func checkSourceFile(file string) error {
	info, err := os.Stat(file)
	if err != nil {
		return fmt.Errorf("cannot read %s: %w", file, diagnostic.WithoutPath(err))
	}
	if info.IsDir() {
		return fmt.Errorf("%s is a folder, not a source file", file)
	}
	return nil
}

// guard runs a stage, and turns whatever it raises into an error.
func (c *Compilation) guard(stage func() error) (err error) {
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
			problems := c.diagnose(raised, diagnostic.SeverityError)
			if rt.ExnInternal.Has(raised) {
				problems[0].Message = c.bug(strings.TrimPrefix(problems[0].Message, diagnostic.BugPrefix)).Error()
			}
			err = &diagnostic.Error{Diagnostics: problems}
		}
		return rt.Void
	})
	port.FlushAll()
	if !ok {
		return fmt.Errorf("a macro ended the expansion")
	}
	return err
}

func (c *Compilation) bug(details string) error {
	return fmt.Errorf("%swhile %s %s: %s", diagnostic.BugPrefix, c.stage, c.file, details)
}

func (c *Compilation) generate() error {
	plan := c.front.Plan(c.thread, c.expanded, c.Embed)
	c.stage = "lowering"
	c.lowered = lower.Lower(plan.Source, lower.Options{
		Dump: c.DumpIR, DumpAfter: c.dumpPass(), Needs: c.libraryNeeds(), Check: c.switches.check, Skip: c.skippedPasses(),
	})
	c.stage = "checking"
	if err := c.checkGo(plan); err != nil {
		return err
	}
	if err := c.review(); err != nil {
		return err
	}
	c.stage = "generating Go for"
	if c.library != nil {
		c.library.CallsGo = c.binder.CallsGo(c.lowered)
	}
	options := codegen.Options{ImportPath: c.importPath, CPUProfile: c.CPUProfile, Library: c.library, Check: c.switches.check}
	options.Sources = codegen.Sources{Folder: c.front.ProgramDir, FromOutput: c.toSource, Downloads: c.front.Downloads}
	options.CallsGo, options.GoHandlesSignals = !c.binder.Empty(), c.binder.HandlesSignals()
	if c.lowered.Open() {
		options.Linked, options.GoWrappers = plan.Linked(), c.binder.Wrappers()
		if err := c.relocate(options.Linked); err != nil {
			return err
		}
	}
	files, err := codegen.Generate(c.lowered, options)
	if refusal, ok := err.(*codegen.Error); ok {
		return &diagnostic.Error{Diagnostics: []diagnostic.Diagnostic{c.placed(diagnostic.SeverityError, refusal.At, refusal.Message)}}
	}
	c.files = files
	if err != nil {
		return err
	}
	return c.binder.Generate(files, c.lowered, plan, c.Embed)
}

func (c *Compilation) skippedPasses() []string {
	switch {
	case c.Cover && c.inPlace:
		return slices.Concat(c.switches.skip, debugging.SkippedPasses(), coverage.PruningPasses)
	case c.Debug:
		return slices.Concat(c.switches.skip, debugging.SkippedPasses())
	}
	return c.switches.skip
}

func (c *Compilation) dumpPass() string {
	if c.DumpIR == nil {
		return ""
	}
	return c.DumpAfter
}

// review reports what is wrong with a script's forms, now that it is known
// whether running the script can mend them.
func (c *Compilation) review() error {
	var deferred []*frontend.Form
	for _, form := range c.expanded.Forms {
		if form.Problem.IsTrue() {
			deferred = append(deferred, form)
		}
	}
	if deferred != nil {
		if !c.lowered.Open() {
			return &diagnostic.Error{Diagnostics: c.diagnose(deferred[0].Problem, diagnostic.SeverityError)}
		}
		c.warn(c.aboutDeferred(deferred))
	}
	for _, problem := range frontend.Warnings(c.thread, c.expanded, c.lowered.Open()) {
		c.warn(c.fromProblem(problem, diagnostic.SeverityWarning))
	}
	return nil
}

// aboutDeferred gives one warning for all the forms that did not expand, since
// a script that loads its macros has many, and nothing may be wrong with them.
func (c *Compilation) aboutDeferred(forms []*frontend.Form) diagnostic.Diagnostic {
	d, which := c.diagnose(forms[0].Problem, diagnostic.SeverityWarning)[0], "the form"
	if len(forms) > 1 {
		which = fmt.Sprintf("this is the first of %d forms that do not expand yet; each", len(forms))
	}
	d.Notes = append(d.Notes, diagnostic.Note{Message: which + " will be expanded again when it is reached, since eval or load may run first"})
	return d
}

func (c *Compilation) warn(d diagnostic.Diagnostic) {
	if c.Warn != nil {
		c.Warn(d)
	}
}
