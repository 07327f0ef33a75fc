package codegen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// A statement is a Go statement that knows its variables.
type statement struct {
	kind          statementKind
	at            ir.Pos
	reads, writes []*local

	code     jen.Code   // the statement, or the condition of a branch
	values   []jen.Code // of an assignment
	declares bool       // the assignment makes its variables
	optional bool       // the assignment is not needed if they are never read

	body, otherwise []*statement
	label, exit     *label

	point     *point
	selection *selection // of a branch, or nil
}

type statementKind uint8

const (
	plain statementKind = iota
	returning
	assignment
	declaration
	branch
	scope
	forever  // starts at label; a jump to exit leaves it
	labelled // the place of label
	jump
	resumption // where the frame saved at point goes on
	suspension // saves the frame for point, and returns
	departure  // goes on at point in the general version
)

type label struct {
	stem, name string
	jumps      int
	repeats    bool
}

// A point is a call that may capture its continuation, or an assumption.
type point struct {
	index  int
	result *local // nil if the result is not wanted
	single bool   // it must be one value
	live   []*local
}

// A destination says where the value of an expression goes.
type destination struct {
	kind     destinationKind
	target   *local
	declares bool   // the target does not exist yet
	exit     *label // where to go next, if not straight on
}

type destinationKind uint8

const (
	toCaller destinationKind = iota
	toNowhere
	toVariable
	toVariableRaw // with any number of values
)

func (f *function) add(s *statement) {
	s.reads, s.at, f.reads, f.at = f.reads, f.at, nil, nil
	f.body = append(f.body, s)
}

func (f *function) do(code jen.Code) { f.add(&statement{kind: plain, code: code}) }

func (f *function) assign(targets []*local, declares bool, values ...jen.Code) {
	f.add(&statement{kind: assignment, writes: targets, declares: declares, values: values})
}

func (f *function) goTo(l *label) {
	l.jumps++
	f.add(&statement{kind: jump, label: l})
}

// nested returns the statements that fill makes, and whether control can pass them.
func (f *function) nested(fill func() bool) ([]*statement, bool) {
	outer := f.body
	f.body = nil
	continues := fill()
	inner := f.body
	f.body = outer
	return inner, continues
}

// declared returns to with its variable in scope, as it must be before a branch.
func (f *function) declared(to destination) destination {
	if to.declares {
		f.add(&statement{kind: declaration, writes: []*local{to.target}})
		to.declares = false
	}
	return to
}

// emit adds the statements for e, and reports whether control can pass them.
func (f *function) emit(e ir.Expr, to destination) bool {
	for {
		switch chain := e.(type) {
		case *ir.Let:
			if !f.let(chain) {
				return false
			}
			e = chain.Body
		case *ir.Fix:
			f.fix(chain)
			e = chain.Body
		default:
			continues := f.emitLast(e, to)
			if continues && to.exit != nil {
				f.goTo(to.exit)
				return false
			}
			return continues
		}
	}
}

func (f *function) emitLast(e ir.Expr, to destination) bool {
	switch e := e.(type) {
	case *ir.If:
		return f.branch(e, to)
	case *ir.Loop:
		return f.loop(e, to)
	case *ir.Jump:
		f.jump(e)
		return false
	case *ir.Call:
		if to.kind != toVariable || e.Effects&ir.MayUnwind != 0 {
			return f.call(e, e.Effects, to)
		}
	case *ir.Prim:
		if e.Never && to.kind == toVariable && to.target.kind == holdsInteger {
			return f.emitLast(e, destination{kind: toNowhere}) && f.emitLast(&ir.Const{}, to)
		}
		if e.Effects != 0 && (to.kind != toVariable || e.Effects&ir.MayUnwind != 0) {
			return f.call(e, e.Effects, to)
		}
	}
	if f.effect(e) {
		e = ir.Void()
	}
	switch {
	case to.kind == toCaller:
		f.add(&statement{kind: returning, code: f.value(e)})
		return false
	case to.kind == toNowhere:
		if _, isConst := e.(*ir.Const); !isConst {
			f.do(jen.Id("_").Op("=").Add(f.value(e)))
		}
	case to.target.kind == holdsBool:
		f.assign([]*local{to.target}, to.declares, f.test(e, true).code)
	default:
		if same, ok := e.(*ir.Local); !ok || f.local(same.Var) != to.target {
			f.assign([]*local{to.target}, to.declares, f.valueFor(to.target, e, to.declares))
		}
	}
	return true
}

// effect adds e as a statement if that is all it can be.
func (f *function) effect(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.SetLocal:
		f.emitLast(e.Value, destination{kind: toVariable, target: f.local(e.Var)})
	case *ir.SetSlot:
		f.setSlot(e)
	case *ir.Prim:
		if e.Result != rt.ResultVoid {
			return false
		}
		f.do(f.primitive(e, jen.Id("d")))
	case *ir.Op:
		if !e.IsStatement() {
			return false
		} else if e.Kind == ir.Assume {
			f.assume(e)
			break
		}
		f.do(f.operation(e))
	default:
		return false
	}
	return true
}

func (f *function) setSlot(e *ir.SetSlot) {
	f.note(e.At)
	value := f.value(e.Value)
	switch slot := e.Slot; {
	case slot.Kind == ir.Linked && e.Define:
		f.do(f.slotField(slot).Dot("Define").Call(value))
	case slot.Kind == ir.Linked:
		f.do(f.slotField(slot).Dot("Set").Call(value))
	case slot.Early && !e.Define:
		f.do(rtName("Assign").Call(jen.Op("&").Add(f.slotField(slot)), value, jen.Lit(slot.Name.Name)))
	default:
		f.do(f.slotField(slot).Op("=").Add(value))
	}
}

func (f *function) let(e *ir.Let) bool {
	switch {
	case e.Mode == ir.Discard:
		return f.emit(e.Init, destination{kind: toNowhere})
	case len(e.Vars) == 1 && (e.Vars[0].Type == ir.Builder || e.Vars[0].Type == ir.Cells):
		f.add(&statement{kind: declaration, writes: f.localsOf(e.Vars)})
		return true
	case e.Mode == ir.Bind && len(e.Vars) == 1:
		return f.emit(e.Init, destination{kind: toVariable, target: f.local(e.Vars[0]), declares: true})
	}
	result := f.temporary("result", holdsValue)
	if !f.emit(e.Init, destination{kind: toVariableRaw, target: result, declares: true}) {
		return false
	}
	if f.note(e.At); e.Mode == ir.Pack {
		f.assign(f.localsOf(e.Vars), true, thread("Pack", f.read(result)))
		return true
	}
	values := f.temporary("values", holdsValues)
	f.assign([]*local{values}, true, thread("Receive", f.read(result), jen.Lit(len(e.Vars))))
	if len(e.Vars) > 0 {
		f.read(values)
		f.assign(f.localsOf(e.Vars), true, indexed(values.name, len(e.Vars))...)
	}
	return true
}

// fix makes the closures, and then makes those that captured a later one see it.
func (f *function) fix(e *ir.Fix) {
	closures := slices.DeleteFunc(slices.Clone(e.Vars), func(v *ir.Var) bool { return v.Lambda.Lifted })
	for i, v := range closures {
		f.assign([]*local{f.local(v)}, true, f.makeClosure(v.Lambda, closures[i:]))
	}
	for i, v := range closures {
		for j, free := range v.Lambda.Free {
			if slices.Contains(closures[i:], free) {
				f.do(f.read(f.local(v)).Dot("SetFree").Call(jen.Lit(j), f.read(f.local(free))))
			}
		}
	}
}

func (f *function) branch(e *ir.If, to destination) bool {
	if to.kind == toVariable && to.target.kind == holdsBool && isCondition(e) {
		f.assign([]*local{to.target}, to.declares, f.test(e, true).code)
		return true
	}
	to = f.declared(to)
	if chain, keys := casesOf(e); len(chain) >= minCases {
		return f.selection(chain, keys, to)
	}
	then, thenContinues := f.nested(func() bool { return f.emit(e.Then, to) })
	otherwise, elseContinues := f.nested(func() bool { return f.emit(e.Else, to) })
	// The way out reads best as the guard, with the rest after it.
	straight := len(then) > 0 && (!thenContinues || elseContinues || len(otherwise) == 0)
	if !thenContinues && !elseContinues {
		straight = guardCost(then) <= guardCost(otherwise)+1
	}
	if !straight {
		then, otherwise, thenContinues, elseContinues = otherwise, then, elseContinues, thenContinues
	}
	if !thenContinues {
		defer func() { f.body = append(f.body, otherwise...) }()
		f.add(&statement{kind: branch, code: f.test(e.Test, straight).code, body: then})
	} else {
		f.add(&statement{kind: branch, code: f.test(e.Test, straight).code, body: then, otherwise: otherwise})
	}
	return thenContinues || elseContinues
}

// guardCost is low for statements that are short and do not go round a loop.
func guardCost(statements []*statement) int {
	const long = 8
	cost := min(len(statements), long)
	for _, s := range statements[:cost] {
		if cost += min(len(s.body), long); s.kind == jump && s.label.repeats {
			cost += long
		}
	}
	return cost
}

func (f *function) jump(e *ir.Jump) {
	var targets []*local
	var values []jen.Code
	for i, arg := range e.Args {
		if same, ok := arg.(*ir.Local); !ok || same.Var != e.Block.Params[i] {
			target := f.local(e.Block.Params[i])
			targets, values = append(targets, target), append(values, f.valueFor(target, arg, false))
		}
	}
	if targets != nil {
		f.assign(targets, false, values...)
	}
	f.goTo(f.blocks[e.Block])
}

func (f *function) loop(e *ir.Loop, to destination) bool {
	if let, ok := e.Body.(*ir.Let); ok && !e.Blocks[0].Escape {
		return f.let(let) && f.loop(&ir.Loop{Blocks: e.Blocks, Body: let.Body}, to)
	}
	to = f.declared(to)
	exit := &label{stem: "done"}
	if to.kind != toCaller {
		to.exit = exit
	}
	for _, block := range e.Blocks {
		f.blocks[block] = &label{stem: goName(block.Name, false), repeats: !block.Escape}
	}
	part := func(body ir.Expr, repeats bool) []*statement {
		statements, _ := f.nested(func() bool {
			if repeats && f.program.Needs&rt.NeedsInterrupts != 0 {
				f.do(thread("Poll"))
			}
			return f.emit(body, to)
		})
		return statements
	}
	if entry, ok := e.Body.(*ir.Jump); ok && len(e.Blocks) == 1 && entry.Block == e.Blocks[0] {
		var values []jen.Code
		for i, arg := range entry.Args {
			values = append(values, f.valueFor(f.local(entry.Block.Params[i]), arg, true))
		}
		if values != nil {
			f.assign(f.localsOf(entry.Block.Params), true, values...)
		}
		body := part(entry.Block.Body, true)
		f.add(&statement{kind: forever, label: f.blocks[entry.Block], exit: exit, body: body})
		return exit.jumps > 0
	}
	for _, block := range e.Blocks {
		for _, locals := range byKind(f.localsOf(block.Params)) {
			f.add(&statement{kind: declaration, writes: locals})
		}
	}
	entry := part(e.Body, false)
	f.add(&statement{kind: scope, body: entry})
	for pending := slices.Clone(e.Blocks); ; {
		i := slices.IndexFunc(pending, func(block *ir.Block) bool { return f.blocks[block].jumps > 0 })
		if i < 0 {
			break
		}
		body := part(pending[i].Body, !pending[i].Escape)
		f.add(&statement{kind: labelled, label: f.blocks[pending[i]]})
		f.add(&statement{kind: scope, body: body})
		pending = slices.Delete(pending, i, i+1)
	}
	if exit.jumps > 0 {
		f.add(&statement{kind: labelled, label: exit})
	}
	return exit.jumps > 0
}

// call adds a call that may return a signal, or whose result is not one value.
func (f *function) call(e ir.Expr, effects ir.Effects, to destination) bool {
	if to.kind == toCaller {
		f.add(&statement{kind: returning, code: f.tailCall(e)})
		return false
	}
	code := f.finishedCall(e, effects)
	switch {
	case effects&ir.MayUnwind == 0 && to.kind == toNowhere:
		f.do(code)
		return true
	case effects&ir.MayUnwind == 0:
		f.assign([]*local{to.target}, to.declares, code)
		return true
	}
	p, saves := &point{}, f.program.Needs&rt.NeedsCapture != 0
	if saves {
		p = f.pointAt(e)
	}
	p.result, p.single = to.target, to.kind == toVariable
	resume := func() {
		if saves {
			f.add(&statement{kind: resumption, point: p})
		}
	}
	leave := &statement{kind: returning, code: rtName("Unwind").Call()}
	if to.kind == toVariable && to.target.kind == holdsBool {
		p.result = f.temporary("result", holdsValue)
	}
	if p.result != nil {
		f.assign([]*local{p.result}, to.declares || p.result != to.target, code)
		resume()
		code = f.read(p.result)
	}
	check := code.Dot("Unwinding").Call()
	if p.single {
		check, leave.code = jen.Id(p.result.name).Dot("IsSignal").Call(), jen.Id(p.result.name).Dot("Escape").Call()
	}
	if saves {
		leave = &statement{kind: suspension, point: p}
		f.usesInstance = f.usesInstance || f.clause.Lambda.Instance
	}
	if f.add(&statement{kind: branch, code: check, body: []*statement{leave}}); p.result == nil {
		resume()
	} else if p.result != to.target {
		f.assign([]*local{to.target}, to.declares, f.read(p.result).Dot("IsTrue").Call())
	}
	return true
}
