package frontend

import (
	"strings"
	"sync"

	"github.com/scheme2go/scheme2go/expander"
	"github.com/scheme2go/scheme2go/expander/archive"
	"github.com/scheme2go/scheme2go/expander/core"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
	"github.com/scheme2go/scheme2go/rt/events"
	"github.com/scheme2go/scheme2go/rt/namespace"
	"github.com/scheme2go/scheme2go/rt/structs"
)

var kernelName = core.KernelName

// builtInLibrary holds the built-in modules of the process. Each is loaded
// when it is first asked for, whatever handlers and parameters are in force.
type builtInLibrary struct {
	setup     sync.Once
	tables    [][]rt.Primitive
	linked    *Linked
	frontend  *Frontend
	namespace *expander.Namespace
}

var builtins builtInLibrary

// Install supplies the primitives. Package eval calls it while it is initialised.
func Install(tables ...[]rt.Primitive) { builtins.tables = tables }

func (b *builtInLibrary) useCache(dir string) {
	b.ready()
	expander.Exclusively(rt.NewThread(), func() { b.frontend.CacheDir = dir })
}

func (b *builtInLibrary) ready() {
	b.setup.Do(func() {
		var names []*rt.Symbol
		for _, table := range b.tables {
			ir.Register(table)
			for i := range table {
				names = append(names, rt.Intern(table[i].Name))
				for _, alias := range table[i].Aliases {
					names = append(names, rt.Intern(alias))
				}
			}
		}
		if b.frontend = New(Options{}); b.linked != nil {
			b.frontend.linked = b.linked
		}
		b.frontend.builtIn, b.namespace = true, b.frontend.EmptyNamespace()
		for _, d := range expander.KernelModules(names) {
			d.Body = kernelBody{}
			b.namespace.Registry.Put(&namespace.Entry{Declaration: d, Inspector: rt.False})
		}
	})
}

// Registry implements [namespace.Library].
func (b *builtInLibrary) Registry() *namespace.Registry {
	b.ready()
	return b.namespace.Registry
}

// Declaration implements [namespace.Library].
func (b *builtInLibrary) Declaration(t *rt.Thread, name *rt.Symbol) *namespace.Declaration {
	if b.Registry().Declared(name) == nil && (name == MzScheme || strings.HasPrefix(name.Name, ","+builtInRoot+"/")) {
		b.Apart(t, func(t *rt.Thread) { CurrentNamespace.With(t, b.namespace.Value(), func() { b.load(t, name) }) })
	}
	if entry := b.Registry().Declared(name); entry != nil {
		return entry.Declaration
	}
	return nil
}

// Apart implements [namespace.Library]. The body gets a thread of its own, with
// none of the parameters, handlers and interrupts of t.
func (b *builtInLibrary) Apart(t *rt.Thread, body func(t *rt.Thread)) {
	worker, raised, failed := rt.NewThread(), rt.Void, false
	defer events.Retire(worker)
	expander.OnBehalf(t, worker, func() {
		worker.Run(func(rt.Depth) rt.Value {
			raised, failed = worker.Catch(func() { body(worker) })
			return rt.Void
		})
	})
	if failed {
		panic(rt.Raised(raised))
	}
}

func (b *builtInLibrary) load(t *rt.Thread, name *rt.Symbol) {
	f := b.frontend
	if b.Registry().Declared(name) != nil || f.declareLinked(t, b.namespace, name) {
		return
	}
	stem := strings.TrimPrefix(name.Name, ",")
	if name == MzScheme {
		stem = builtInRoot + "/mzscheme"
	}
	for _, suffix := range librarySuffixes {
		if f.exists(stem + suffix) {
			f.declare(t, b.namespace, f.moduleIn(t, stem+suffix, name, nil))
			return
		}
	}
}

// declareBuiltIn gives a registry a built-in module, and reports whether there is one.
func declareBuiltIn(t *rt.Thread, r *namespace.Registry, name *rt.Symbol) bool {
	d := builtins.Declaration(t, name)
	if d != nil && r.Declared(name) == nil {
		r.Put(&namespace.Entry{Declaration: d, Inspector: structs.CurrentCodeInspector.Get(t)})
	}
	return d != nil
}

// kernelBody is the body of the modules that are written in Go.
type kernelBody struct{}

func (kernelBody) Run(_ *rt.Thread, in *namespace.Instance) {
	in.Variables[0].Initial = func(_ *rt.Thread, name *rt.Symbol) (rt.Value, bool) {
		if p := ir.Primitive(name.Name); p != nil {
			return p.Value(), true
		}
		return rt.Unbound, false
	}
}
func (kernelBody) Visit(*rt.Thread, *namespace.Instance)             {}
func (kernelBody) Macro(*rt.Thread, *namespace.Instance, *rt.Symbol) {}
func (kernelBody) Phaseless() bool                                   { return true }

// archiveOf returns the archive of a declared module, or nil for one written in Go.
func archiveOf(d *namespace.Declaration) *archive.Archive {
	if d != nil {
		if body, ok := d.Body.(*moduleBody); ok {
			return body.archive
		}
	}
	return nil
}

func digestOf(t *rt.Thread, ns *expander.Namespace, name *rt.Symbol) uint64 {
	if a := archiveOf(ns.Registry.Find(t, name)); a != nil {
		return a.Digest
	}
	if m := goModule(ns.Registry, name); m != nil {
		return m.Digest
	}
	return 0
}
