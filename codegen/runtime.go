package codegen

import (
	"path"
	"strings"

	"github.com/dave/jennifer/jen"
)

// An entry is something of the run time that generated code uses, other than a
// primitive: a package's folder, and then a name, or a type and its member. They
// are all in this file, and a test checks each against its package.
type entry string

// Types.
const (
	rtArity       entry = "rt.Arity"
	rtCells       entry = "rt.Cells"
	rtCode        entry = "rt.Code"
	rtDepth       entry = "rt.Depth"
	rtFrame       entry = "rt.Frame"
	rtHeader      entry = "rt.Header"
	rtInstance    entry = "rt.Instance"
	rtLinker      entry = "rt.Linker"
	rtListBuilder entry = "rt.ListBuilder"
	rtLocation    entry = "rt.Location"
	rtProcedure   entry = "rt.Procedure"
	rtThread      entry = "rt.Thread"
	rtValue       entry = "rt.Value"
)

// Values and constants.
const (
	rtAbsent    entry = "rt.Absent"
	rtEOF       entry = "rt.EOF"
	rtFalse     entry = "rt.False"
	rtNull      entry = "rt.Null"
	rtTrue      entry = "rt.True"
	rtUnbound   entry = "rt.Unbound"
	rtUndefined entry = "rt.Undefined"
	rtVoid      entry = "rt.Void"

	rtBool            entry = "rt.Bool"
	rtChar            entry = "rt.Char"
	rtCons            entry = "rt.Cons"
	rtFloat           entry = "rt.Float"
	rtImmutableBytes  entry = "rt.ImmutableBytes"
	rtImmutableString entry = "rt.ImmutableString"
	rtInt             entry = "rt.Int"
	rtInternKeyword   entry = "rt.InternKeyword"
	rtList            entry = "rt.List"
	rtSym             entry = "rt.Sym"
	rtUninterned      entry = "rt.Uninterned"
	rtVector          entry = "rt.Vector"
	rtVectorRef       entry = "rt.VectorRef"
	symbolValue       entry = "rt.Symbol.Value"
	literalDecode     entry = "rt/literal.Decode"
	literalNumber     entry = "rt/literal.Number"
	regexMustCompile  entry = "rt/regex.MustCompile"

	valueCharKey   entry = "rt.Value.CharKey"
	valueFits      entry = "rt.Value.Fits"
	valueFixnum    entry = "rt.Value.Fixnum"
	valueFixnumKey entry = "rt.Value.FixnumKey"
	valueFlonum    entry = "rt.Value.Flonum"
	valueIsFalse   entry = "rt.Value.IsFalse"
	valueIsFlonum  entry = "rt.Value.IsFlonum"
	valueIsTrue    entry = "rt.Value.IsTrue"
	// Every variable of a primitive has a method like this one.
	procedureValue entry = "rt.Procedure.Value"
)

// Variables and operations.
const (
	rtAssign       entry = "rt.Assign"
	rtDefined      entry = "rt.Defined"
	locationDefine entry = "rt.Location.Define"
	locationGet    entry = "rt.Location.Get"
	locationHolds  entry = "rt.Location.Holds"
	locationSet    entry = "rt.Location.Set"

	rtNewCell entry = "rt.NewCell"
	cellGet   entry = "rt.Value.Get"
	cellSet   entry = "rt.Value.Set"

	rtAccess    entry = "rt.Access"
	rtConstruct entry = "rt.Construct"
	rtMutate    entry = "rt.Mutate"
	rtRecognize entry = "rt.Recognize"

	rtBuilderOf  entry = "rt.BuilderOf"
	builderAdd   entry = "rt.ListBuilder.Add"
	builderEnd   entry = "rt.ListBuilder.End"
	builderValue entry = "rt.ListBuilder.Value"
	cellsCons    entry = "rt.Cells.Cons"
	cellsExpect  entry = "rt.Cells.Expect" // a builder has one too
)

// Procedures and calls.
const (
	rtAtLeast    entry = "rt.AtLeast"
	rtExactly    entry = "rt.Exactly"
	rtWrongArity entry = "rt.WrongArity"
	codeArity    entry = "rt.Code.Arity"
	codeCases    entry = "rt.Code.Cases"
	codeFnN      entry = "rt.Code.FnN"
	codePlace    entry = "rt.Code.Place"
	codeMethod   entry = "rt.Code.Method"
	codeName     entry = "rt.Code.Name"

	rtClose        entry = "rt.Close"
	rtData         entry = "rt.Data"
	rtNoData       entry = "rt.NoData"
	procedureCode  entry = "rt.Procedure.Code"
	procedureFree  entry = "rt.Procedure.Free"
	threadOnce     entry = "rt.Thread.Once"
	rtRecycle      entry = "rt.Recycle"
	valueBecome    entry = "rt.Value.Become"
	valueCallee    entry = "rt.Value.Callee"
	valueProcedure entry = "rt.Value.Procedure"
	valueSetFree   entry = "rt.Value.SetFree"

	depthEndsChain     entry = "rt.Depth.EndsChain"
	threadBounce       entry = "rt.Thread.Bounce"
	threadFinishSingle entry = "rt.Thread.FinishSingle"
	threadConclude     entry = "rt.Thread.Conclude"
	threadDeeper       entry = "rt.Thread.Deeper"
	threadExit         entry = "rt.Thread.Exit"
	threadFinish       entry = "rt.Thread.Finish"
	threadPack         entry = "rt.Thread.Pack"
	threadPoll         entry = "rt.Thread.Poll"
	threadReceive      entry = "rt.Thread.Receive"
	threadTailN        entry = "rt.Thread.TailN"
	threadTooDeep      entry = "rt.Thread.TooDeep"
	valueSingle        entry = "rt.Value.Single"
)

// maxFixed is the most arguments that are passed without a slice.
const maxFixed = 6

// These are indexed by the number of arguments or values.
var (
	codeEntries    = [maxFixed + 1]entry{"rt.Code.Fn0", "rt.Code.Fn1", "rt.Code.Fn2", "rt.Code.Fn3", "rt.Code.Fn4", "rt.Code.Fn5", "rt.Code.Fn6"}
	procedureCalls = [maxFixed + 1]entry{
		"rt.Procedure.Call0", "rt.Procedure.Call1", "rt.Procedure.Call2", "rt.Procedure.Call3",
		"rt.Procedure.Call4", "rt.Procedure.Call5", "rt.Procedure.Call6",
	}
	procedureTails = [maxFixed + 1]entry{
		"rt.Procedure.Tail0", "rt.Procedure.Tail1", "rt.Procedure.Tail2", "rt.Procedure.Tail3",
		"rt.Procedure.Tail4", "rt.Procedure.Tail5", "rt.Procedure.Tail6",
	}
	rtCloses     = [...]entry{"rt.Close0", "rt.Close1", "rt.Close2", "rt.Close3", "rt.Close4"}
	threadOnces  = [...]entry{1: "rt.Thread.Once1", "rt.Thread.Once2", "rt.Thread.Once3", "rt.Thread.Once4"}
	rtShortLists = [...]entry{1: "rt.List1", "rt.List2"}
)

// Unwinding and saved frames.
const (
	rtAs           entry = "rt.As"
	rtFrameIn      entry = "rt.FrameIn"
	rtUnwind       entry = "rt.Unwind"
	framePoint     entry = "rt.Frame.Point"
	frameSaved     entry = "rt.Frame.Saved"
	threadSave     entry = "rt.Thread.Save"
	threadSuspend  entry = "rt.Thread.Suspend"
	valueEscape    entry = "rt.Value.Escape"
	valueIsSignal  entry = "rt.Value.IsSignal"
	valueUnwinding entry = "rt.Value.Unwinding"
)

// Instances and programs.
const (
	rtAllowBlocks    entry = "rt.AllowBlocks"
	rtAllowStock     entry = "rt.AllowStock"
	rtNameProcedures entry = "rt.NameProcedures"
	rtValueOf        entry = "rt.ValueOf"
	headerSelf       entry = "rt.Header.Self"
	instanceRun      entry = "rt.Instance.Run"
	objectTypeName   entry = "rt.Object.TypeName"
	threadUnchecked  entry = "rt.Thread.Unchecked"
	profileStart     entry = "rt/profile.Start"
	programBreaks    entry = "rt/program.RaiseBreaks"
	programNoSignals entry = "rt/program.LeaveSignals"
	programMain      entry = "rt/program.Main"

	hostPackage        entry = "rt/host.Package"
	hostError          entry = "rt/host.Error"
	hostFrame          entry = "rt/host.Frame"
	hostInterface      entry = "rt/host.Interface"
	packageBlocks      entry = "rt/host.Package.Blocks"
	packageCallScalars entry = "rt/host.Package.CallScalars"
	hostSpread         entry = "rt/host.Spread"
	packageCall        entry = "rt/host.Package.Call"
	packageFunctions   entry = "rt/host.Package.Functions"
	packageRun         entry = "rt/host.Package.Run"
)

// What an open program tells the front end.
const (
	evalRun         entry = "frontend/eval.Run"
	evalRunEmbedded entry = "frontend/eval.RunEmbedded"
	linkerExpose    entry = "rt.Linker.Expose"
	linkerInstance  entry = "rt.Linker.Instance"
	linkerLocation  entry = "rt.Linker.Location"
	linkerSyntax    entry = "rt.Linker.Syntax"

	frontendLinked   entry = "frontend.Linked"
	linkedLinkScript entry = "frontend.Linked.LinkScript"
	linkedLoose      entry = "frontend.Linked.Loose"
	linkedGo         entry = "frontend.Linked.Go"
	linkedMain       entry = "frontend.Linked.Main"
	linkedFeatures   entry = "frontend.Linked.Features"
	linkedModules    entry = "frontend.Linked.Modules"
	linkedOptions    entry = "frontend.Linked.Options"
	linkedScript     entry = "frontend.Linked.Script"
	linkedTexts      entry = "frontend.Linked.Texts"

	frontendOptions   entry = "frontend.Options"
	optionsDownloads  entry = "frontend.Options.Downloads"
	optionsLater      entry = "frontend.Options.Later"
	optionsEncoding   entry = "frontend.Options.Encoding"
	optionsFoldCase   entry = "frontend.Options.FoldCase"
	optionsProgramDir entry = "frontend.Options.ProgramDir"
	optionsRoots      entry = "frontend.Options.Roots"

	frontendModule entry = "frontend.LinkedModule"
	moduleArchive  entry = "frontend.LinkedModule.Archive"
	moduleDigest   entry = "frontend.LinkedModule.Digest"
	moduleFile     entry = "frontend.LinkedModule.File"
	moduleLink     entry = "frontend.LinkedModule.Link"
	moduleName     entry = "frontend.LinkedModule.Name"
	moduleUses     entry = "frontend.LinkedModule.Uses"

	frontendForm  entry = "frontend.ScriptForm"
	formConsulted entry = "frontend.ScriptForm.Consulted"
	formDeferred  entry = "frontend.ScriptForm.Deferred"
	formInert     entry = "frontend.ScriptForm.Inert"
	formPieces    entry = "frontend.ScriptForm.Pieces"

	frontendPiece    entry = "frontend.ScriptPiece"
	pieceFingerprint entry = "frontend.ScriptPiece.Fingerprint"
	pieceLink        entry = "frontend.ScriptPiece.Link"
	pieceRun         entry = "frontend.ScriptPiece.Run"
)

const projectPath = "github.com/scheme2go/scheme2go"

func (e entry) importPath() string {
	folder, _, _ := strings.Cut(string(e), ".")
	return path.Join(projectPath, folder)
}

func (e entry) name() string { return string(e[strings.LastIndexByte(string(e), '.')+1:]) }

// code returns a name that a package declares.
func (e entry) code() *jen.Statement { return jen.Qual(e.importPath(), e.name()) }

func (e entry) call(args ...jen.Code) *jen.Statement { return e.code().Call(args...) }

// of returns a member of a value.
func (e entry) of(value jen.Code) *jen.Statement { return jen.Add(value).Dot(e.name()) }

// on returns a call of a method.
func (e entry) on(receiver jen.Code, args ...jen.Code) *jen.Statement {
	return e.of(receiver).Call(args...)
}

// is returns a field of a composite literal.
func (e entry) is(value jen.Code) *jen.Statement { return jen.Id(e.name()).Op(":").Add(value) }
