// Package lower turns core forms into IR, and then makes that fit for Go in a
// series of small passes. It is a stage of scheme2go, not for users.
//
// Conversion resolves every variable to a local or a slot. The first passes
// find what the program can reach, and so what it needs of the calling
// convention; the middle ones optimise; the last ones make closures, effects
// and the order of evaluation explicit, so that the generator decides nothing.
//
// The interpreter uses a few of the same passes; see [ForInterpreter].
package lower

import (
	"fmt"
	"io"
	"runtime/debug"

	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

type pass struct {
	name string
	run  func(*ir.Program)
}

// eachForm makes a pass of a function on expressions.
func eachForm(rewrite func(ir.Expr, *ir.Program) ir.Expr) func(*ir.Program) {
	return func(p *ir.Program) {
		for _, unit := range p.Units {
			for _, form := range unit.Forms {
				form.Body = rewrite(form.Body, p)
			}
		}
	}
}

func captures(p *ir.Program) bool { return p.Needs&rt.NeedsCapture != 0 }

var passes = []pass{
	{"slots", analyzeSlots},
	{"escapes", eachForm(weakenCaptures)},
	{"reach", shake},
	{"letrec", eachForm(func(e ir.Expr, p *ir.Program) ir.Expr { return fixLetrecs(e, captures(p)) })},
	{"merge", mergeTailCycles},
	{"simplify", simplifyProgram},
	{"guards", eachForm(expandGuards)},
	{"scalars", replaceScalars},
	{"loops", eachForm(contify)},
	{"outline", eachForm(outline)},
	{"box", eachForm(func(e ir.Expr, p *ir.Program) ir.Expr { return boxAssigned(e, captures(p)) })},
	{"calls", eachForm(resolveCalls)},
	{"shake", shake},
	{"entries", makeEntries},
	{"closures", closeProgram},
	{"selfcalls", loopSelfCalls},
	{"conses", loopConses},
	{"peel", peelBaseCases},
	{"pools", poolAccumulators},
	{"effects", analyzeEffects},
	{"floats", speculateFloats},
	{"normalize", normalizeProgram},
	{"once", findSingleCalls},
	{"fixnums", speculateFixnums},
	{"instances", findInstances},
}

// Passes returns the names of the stages after which the IR can be printed.
func Passes() []string {
	names := []string{"convert"}
	for _, p := range passes {
		names = append(names, p.name)
	}
	return names
}

// Options adjust [Lower].
type Options struct {
	// Dump receives the IR after the pass called DumpAfter.
	Dump      io.Writer
	DumpAfter string
	// Needs is what the program must support even if it seems not to need it.
	Needs rt.Needs
}

// A Bug is a panic in a pass.
type Bug struct {
	Pass    string
	Problem string
}

func (b *Bug) Error() string { return fmt.Sprintf("in the pass %q: %s", b.Pass, b.Problem) }

// Lower returns a whole program as IR that is ready for the generator. If a
// pass fails it panics with a [*Bug].
func Lower(source *Source, options Options) *ir.Program {
	current := "convert"
	defer func() {
		if problem := recover(); problem != nil {
			if _, isScheme := problem.(rt.Fault); !isScheme {
				problem = &Bug{current, fmt.Sprintf("%v\n%s", problem, debug.Stack())}
			}
			panic(problem)
		}
	}()
	p := assemble(source, options, probe(source, options))
	for i := 0; ; i++ {
		if current == options.DumpAfter {
			ir.Print(options.Dump, p)
		}
		if i == len(passes) {
			return p
		}
		current = passes[i].name
		passes[i].run(p)
	}
}

// probe finds whether the program can reach eval, which changes how it is converted.
func probe(source *Source, options Options) (open bool) {
	if source.Open {
		return true
	}
	p := assemble(source, options, false)
	analyzeSlots(p)
	shake(p)
	return p.Open()
}
