package ir

import (
	"fmt"
	"io"
	"strings"

	"github.com/scheme2go/scheme2go/rt"
)

// Print writes a program in a notation like Scheme's, for people to read.
func Print(w io.Writer, program *Program) {
	p := &printer{thread: rt.NewThread(), constants: map[rt.Value]bool{}, showsUses: program.Interpreted}
	if program.Needs != 0 {
		fmt.Fprintf(p, ";; needs%s\n", flags(uint(program.Needs), needNames...))
	}
	for _, unit := range program.Units {
		fmt.Fprintf(p, ";; %s\n", unit.File)
		for _, slot := range unit.Slots {
			p.slot(slot)
		}
		for _, root := range unit.Roots() {
			p.names, p.taken = map[*Var]string{}, map[string]int{}
			p.expr(root)
			p.WriteString("\n")
		}
	}
	_, _ = io.WriteString(w, p.String())
}

var needNames = []string{
	"unwinding", "prompts", "capture", "interrupts", "eval", "threads", "delimiters", "marks", "printers",
	"places", "guards", "lone-pairs",
}

// flags returns the name of each bit that is set, after a space.
func flags(set uint, names ...string) (text string) {
	for i, name := range names {
		text += when(set>>i&1 != 0, name)
	}
	return text
}

func when(holds bool, word string) string {
	if holds {
		return " " + word
	}
	return ""
}

var exitMarks = [...]string{BySignal: " #:exits", ByPanic: " #:panics"}

type printer struct {
	strings.Builder
	thread    *rt.Thread
	names     map[*Var]string
	taken     map[string]int
	constants map[rt.Value]bool // those with an identity that have been printed
	depth     int
	showsUses bool // the interpreter acts on how often a variable is used
}

func (p *printer) slot(s *Slot) {
	if facts := when(s.Assigned, "assigned") + when(s.Early, "early") + when(s.Repeated, "repeated") + when(s.Known != nil, "known"); facts != "" {
		fmt.Fprintf(p, "(slot @%s%s)\n", s.Name.Name, facts)
	}
}

func (p *printer) name(v *Var) string {
	if p.names[v] == "" {
		p.taken[v.Name]++
		p.names[v] = v.Name
		if n := p.taken[v.Name]; n > 1 {
			p.names[v] = fmt.Sprintf("%s_%d", v.Name, n)
		}
	}
	return p.names[v]
}

func (p *printer) list(vars []*Var) string {
	names := make([]string, len(vars))
	for i, v := range vars {
		names[i] = p.name(v)
		if v.Type != Any {
			names[i] += ":" + v.Type.String()
		}
		if p.showsUses {
			names[i] += fmt.Sprint("*", v.Refs)
		}
	}
	return "(" + strings.Join(names, " ") + ")"
}

func (p *printer) newline() { p.WriteString("\n" + strings.Repeat("  ", min(p.depth, 40))) }

// form writes a list whose operands share its line.
func (p *printer) form(head string, operands ...Expr) {
	p.WriteString("(" + head)
	p.depth++
	for _, e := range operands {
		p.WriteString(" ")
		p.expr(e)
	}
	p.depth--
	p.WriteString(")")
}

// block writes a list whose parts have a line each.
func (p *printer) block(head string, parts ...func()) {
	p.WriteString("(" + head)
	p.depth++
	for _, part := range parts {
		p.newline()
		part()
	}
	p.depth--
	p.WriteString(")")
}

// later returns a part that is in parentheses if it has several steps.
func (p *printer) later(e Expr) func() {
	switch e.(type) {
	case *Let, *Fix:
		return func() { p.block("begin", p.steps(e)) }
	}
	return p.steps(e)
}

func (p *printer) steps(e Expr) func() { return func() { p.expr(e) } }

func (p *printer) lambda(l *Lambda) {
	head := "lambda" + when(l.Name != "", l.Name) + when(l.Lifted, "#:lifted") + when(l.Once, "#:once") + when(l.Instance, "#:instance")
	if len(l.Free) > 0 {
		head += " #:free " + p.list(l.Free)
	}
	var clauses []func()
	for _, f := range l.Clauses {
		clauses = append(clauses, func() { p.clause(f) })
	}
	p.block(head, clauses...)
}

func (p *printer) clause(f *Func) {
	head := p.list(f.Params) + when(f.Rest, "#:rest")
	if len(f.Captured) > 0 {
		head += " #:captured " + p.list(f.Captured)
	}
	if f.Self != nil {
		head += " #:self " + p.name(f.Self)
	}
	head += flags(uint(f.Effects), "#:may-tail", "#:may-values", "#:may-unwind", "#:may-capture") + when(f.Recurses, "#:recurses")
	parts := []func(){p.steps(f.Body)}
	if f.General != nil {
		parts = append(parts, func() { p.block("general", p.steps(f.General)) })
	}
	p.block(head, parts...)
}

func (p *printer) binding(e *Let) {
	p.form([...]string{Bind: "let " + p.list(e.Vars), Discard: "do", Pack: "pack " + p.list(e.Vars)}[e.Mode], e.Init)
}

func (p *printer) point(point *Point) string {
	if point == nil {
		return ""
	}
	return fmt.Sprintf(" #:point %d %s", point.Index, p.list(point.Live))
}

// constant marks a string or a list that is the same object as one before it.
func (p *printer) constant(v rt.Value) {
	if p.constants[v] {
		p.WriteString("#:same ")
	}
	p.constants[v] = rt.IsString(v) || v.IsPair()
	p.WriteString("'" + p.thread.Describe(v))
}

func (p *printer) expr(e Expr) {
	switch e := e.(type) {
	case *Const:
		p.constant(e.Value)
	case *Builtin:
		p.WriteString("#%" + e.Name)
	case *Local:
		p.WriteString(p.name(e.Var))
	case *SlotRef:
		p.WriteString("@" + e.Name.Name)
	case *SetLocal:
		p.form("set! "+p.name(e.Var), e.Value)
	case *SetSlot:
		p.form("set! @"+e.Slot.Name.Name, e.Value)
	case *If:
		p.WriteString("(if ")
		p.later(e.Test)()
		p.depth++
		for _, arm := range []Expr{e.Then, e.Else} {
			p.newline()
			p.later(arm)()
		}
		p.depth--
		p.WriteString(")")
	case *Let:
		p.binding(e)
		p.newline()
		p.expr(e.Body)
	case *Letrec:
		var parts []func()
		for _, b := range e.Bindings {
			parts = append(parts, func() { p.binding(b) })
		}
		p.block("letrec", append(parts, p.steps(e.Body))...)
	case *Fix:
		for _, v := range e.Vars {
			p.form("fix "+p.name(v), v.Lambda)
			p.newline()
		}
		p.expr(e.Body)
	case *Lambda:
		p.lambda(e)
	case *Closure:
		if head := "closure" + when(e.Lambda.Name != "", e.Lambda.Name); e.In != nil {
			p.form(head+" #:in", e.In)
		} else {
			p.form(head, e.Captured...)
		}
	case *Call:
		if e.Target == nil {
			p.form("call"+when(e.Sealed, "#:sealed")+exitMarks[e.Exit]+p.point(e.Point), append([]Expr{e.Operator}, e.Args...)...)
		} else {
			p.form("call-known "+e.Target.Lambda.Name+when(e.Bounce, "#:bounce")+exitMarks[e.Exit]+p.point(e.Point), e.Args...)
		}
	case *Prim:
		p.form(e.Name+when(e.Sealed, "#:sealed")+p.point(e.Point), e.Args...)
	case *Arith:
		p.form(e.Operands.String()+":"+e.Name, e.Args...)
	case *Op:
		p.form(e.Kind.Facts().Name, e.Args...)
	case *Assume:
		p.form("assume"+p.point(e.Point), e.Tests...)
	case *Loop:
		parts := []func(){p.later(e.Body)}
		for _, b := range e.Blocks {
			parts = append(parts, func() { p.block(b.Name+" "+p.list(b.Params), p.steps(b.Body)) })
		}
		p.block("loop", parts...)
	case *Jump:
		p.form("jump "+e.Block.Name, e.Args...)
	}
}
