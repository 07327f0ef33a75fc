package lower

import "github.com/scheme2go/scheme2go/lower/ir"

// A pass is one step of lowering, with its contract.
type pass struct {
	name string
	run  func(*ir.Program)
	// stage is what holds of the IR afterwards.
	stage ir.Stage
	// after names passes that must come earlier if they run at all.
	after []string
	// optional says that leaving it out changes no result.
	optional bool
	// reopens says that it may find that the program can reach eval. Such a
	// program is converted differently, so lowering then starts again.
	reopens bool
	serves  audience
}

// An audience is who takes the IR.
type audience uint8

const (
	compiler audience = iota
	interpreter
	both
)

func (p *pass) isFor(a audience) bool { return p.serves == both || p.serves == a }

func after(names ...string) []string { return names }

// passes is the pipeline. Each pass is in the file of its name, which says why
// it is sound, and is tested by the file of its name in testdata.
var passes = []pass{
	{name: "slots", run: analyzeSlots, stage: ir.Converted},
	{name: "needs", run: findNeeds, stage: ir.Converted, after: after("slots"), reopens: true},
	{name: "returns", run: dropReturningCaptures, stage: ir.Converted, after: after("needs"), optional: true},
	{name: "escapes", run: weakenCaptures, stage: ir.Converted, after: after("needs", "returns"), optional: true},
	{name: "reentry", run: markReentry, stage: ir.Converted, after: after("needs", "escapes"), reopens: true},
	{name: "reach", run: dropUnreached, stage: ir.Converted, after: after("reentry"), optional: true},

	{name: "letrec", run: fixLetrecs, stage: ir.Ordered, after: after("escapes", "reentry"), serves: both},
	{name: "rests", run: addRestShortcuts, stage: ir.Ordered, after: after("letrec"), optional: true},
	{name: "merge", run: mergeTailCycles, stage: ir.Ordered, after: after("letrec"), optional: true},
	{name: "simplify", run: simplify, stage: ir.Ordered, after: after("letrec", "rests", "merge"), optional: true},
	{name: "tests", run: simplifyTests, stage: ir.Ordered, after: after("letrec"), serves: interpreter},
	{name: "guards", run: guardPrimitives, stage: ir.Ordered, after: after("simplify", "tests"), optional: true, serves: both},
	{name: "retests", run: dropRetests, stage: ir.Ordered, after: after("simplify"), optional: true},
	{name: "scalars", run: replaceScalars, stage: ir.Ordered, after: after("simplify"), optional: true},
	{name: "loops", run: makeLoops, stage: ir.Ordered, after: after("simplify", "guards"), optional: true, serves: both},
	{name: "outline", run: outline, stage: ir.Ordered, after: after("loops"), optional: true},
	{name: "constants", run: shareConstants, stage: ir.Ordered, after: after("simplify"), optional: true},

	{name: "box", run: boxAssigned, stage: ir.Boxed, after: after("guards", "loops", "outline"), serves: both},
	{name: "calls", run: resolveCalls, stage: ir.Boxed, after: after("merge", "guards", "outline"), optional: true},
	{name: "shake", run: shake, stage: ir.Boxed, after: after("loops", "calls"), optional: true},
	{name: "entries", run: makeEntries, stage: ir.Gathered, after: after("calls", "shake")},

	{name: "closures", run: findFreeVariables, stage: ir.Flat, after: after("box", "calls", "entries"), serves: both},
	{name: "sinks", run: sinkClosures, stage: ir.Flat, after: after("closures"), optional: true},
	{name: "flow", run: sealCalls, stage: ir.Flat, after: after("box", "calls", "entries", "sinks"), optional: true},
	{name: "exits", run: markExits, stage: ir.Flat, after: after("flow"), optional: true},
	{name: "selfcalls", run: loopSelfCalls, stage: ir.Flat, after: after("box", "calls"), optional: true},
	{name: "conses", run: loopConses, stage: ir.Flat, after: after("flow", "selfcalls"), optional: true},
	{name: "peel", run: peelBaseCases, stage: ir.Flat, after: after("selfcalls", "conses"), optional: true},
	{name: "unroll", run: unrollRecursions, stage: ir.Flat, after: after("selfcalls", "conses", "peel"), optional: true},
	{name: "pools", run: poolAccumulators, stage: ir.Flat, after: after("selfcalls"), optional: true},
	{name: "complexes", run: splitComplexes, stage: ir.Flat, after: after("selfcalls", "unroll", "pools"), optional: true},
	{name: "effects", run: analyzeEffects, stage: ir.Flat, after: after("selfcalls", "conses", "peel", "unroll", "complexes", "exits")},
	{name: "floats", run: speculateFloats, stage: ir.Flat, after: after("calls", "peel"), optional: true},
	{name: "pairwise", run: combinePairwise, stage: ir.Flat, after: after("floats"), optional: true},

	{name: "normalize", run: normalize, stage: ir.Normal, after: after("effects", "floats", "pairwise"), serves: both},
	{name: "uses", run: countLastUses, stage: ir.Normal, after: after("normalize"), serves: interpreter},
	{name: "once", run: findSingleCalls, stage: ir.Normal, after: after("closures", "normalize"), optional: true},

	{name: "captures", run: passCaptures, stage: ir.Closed, after: after("closures", "normalize", "once")},
	{name: "heirs", run: passToHeirs, stage: ir.Closed, after: after("once", "captures"), optional: true},
	{name: "bundles", run: bundleWaiting, stage: ir.Closed, after: after("effects", "captures", "heirs"), optional: true},
	{name: "sequences", run: markSequences, stage: ir.Closed, after: after("bundles"), optional: true},
	{name: "fixnums", run: speculateFixnums, stage: ir.Closed, after: after("effects", "pairwise", "captures", "sequences"), optional: true},
	{name: "flonums", run: assumeFlonums, stage: ir.Closed, after: after("floats", "fixnums"), optional: true},
	{name: "polls", run: addPolls, stage: ir.Closed, after: after("selfcalls", "conses", "fixnums", "flonums")},
	{name: "liveness", run: findLiveness, stage: ir.Live, after: after("effects", "fixnums", "polls")},
	{name: "general", run: makeGeneralVersions, stage: ir.Finished, after: after("liveness")},
	{name: "instances", run: findInstances, stage: ir.Finished, after: after("effects", "captures")},
}

// conversion is what dumps and reports call the step before the passes.
const conversion = "convert"

// Passes returns the names of the steps after which the IR can be printed.
func Passes() []string {
	return append([]string{conversion}, passNames(func(*pass) bool { return true })...)
}

// OptionalPasses returns the names of the passes that only optimise.
func OptionalPasses() []string { return passNames(func(p *pass) bool { return p.optional }) }

func passNames(wanted func(*pass) bool) (names []string) {
	for i := range passes {
		if p := &passes[i]; p.isFor(compiler) && wanted(p) {
			names = append(names, p.name)
		}
	}
	return names
}

// rewriteForms replaces the body of every form.
func rewriteForms(p *ir.Program, rewrite func(ir.Expr) ir.Expr) {
	p.EachForm(func(form *ir.Form) { form.Body = rewrite(form.Body) })
}
