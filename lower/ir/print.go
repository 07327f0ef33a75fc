package ir

import (
	"fmt"
	"io"
	"strings"

	"github.com/scheme2go/scheme2go/rt"
)

var opNames = [...]string{
	NewCell: "new-cell", GetCell: "get-cell", SetCell: "set-cell!", Construct: "construct", Recognize: "recognize",
	Access: "access", Mutate: "mutate!", Holds: "holds?", OneOf: "one-of?", Flonums: "flonums?",
	AddItem: "add-item!", EndList: "end-list", PooledCons: "pooled-cons", Expect: "expect!", Fits: "fits?", Assume: "assume",
}

// Print writes a program in a notation like Scheme's, for people to read.
func Print(w io.Writer, program *Program) {
	p := &printer{thread: rt.NewThread(), names: map[*Var]string{}, taken: map[string]int{}}
	for _, unit := range program.Units {
		fmt.Fprintf(p, ";; %s\n", unit.File)
		for _, form := range unit.Forms {
			p.expr(form.Body)
			p.WriteString("\n")
		}
		for _, l := range unit.Lambdas {
			if l.Lifted && unit.Forms == nil {
				p.lambda(l)
				p.WriteString("\n")
			}
		}
	}
	_, _ = io.WriteString(w, p.String())
}

type printer struct {
	strings.Builder
	thread *rt.Thread
	names  map[*Var]string
	taken  map[string]int
	depth  int
}

func (p *printer) name(v *Var) string {
	if p.names[v] == "" {
		if p.taken[v.Name]++; p.taken[v.Name] == 1 {
			p.names[v] = v.Name
		} else {
			p.names[v] = fmt.Sprintf("%s_%d", v.Name, p.taken[v.Name])
		}
	}
	return p.names[v]
}

func (p *printer) list(vars []*Var) string {
	names := make([]string, len(vars))
	for i, v := range vars {
		names[i] = p.name(v)
	}
	return "(" + strings.Join(names, " ") + ")"
}

func (p *printer) newline() { p.WriteString("\n" + strings.Repeat("  ", min(p.depth, 40))) }

// form writes a list whose operands share its line.
func (p *printer) form(head string, operands ...Expr) {
	p.WriteString("(" + head)
	for _, e := range operands {
		p.WriteString(" ")
		p.expr(e)
	}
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

func (p *printer) later(e Expr) func() { return func() { p.expr(e) } }

func (p *printer) lambda(l *Lambda) {
	var clauses []func()
	for _, f := range l.Clauses {
		clauses = append(clauses, func() { p.block(p.list(f.Params), p.later(f.Body)) })
	}
	head := "lambda " + l.Name
	if len(l.Free) > 0 {
		head += " #:free " + p.list(l.Free)
	}
	if l.Once {
		head += " #:once"
	}
	p.block(head, clauses...)
}

func (p *printer) binding(e *Let) {
	p.form([...]string{Bind: "let ", Discard: "do ", Pack: "pack "}[e.Mode]+p.list(e.Vars), e.Init)
}

func (p *printer) expr(e Expr) {
	switch e := e.(type) {
	case *Const:
		p.WriteString("'" + p.thread.Describe(e.Value))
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
		p.block("if", p.later(e.Test), p.later(e.Then), p.later(e.Else))
	case *Let:
		p.binding(e)
		p.newline()
		p.expr(e.Body)
	case *Letrec:
		var parts []func()
		for _, b := range e.Bindings {
			parts = append(parts, func() { p.binding(b) })
		}
		p.block("letrec", append(parts, p.later(e.Body))...)
	case *Fix:
		for _, v := range e.Vars {
			p.form("fix "+p.name(v), v.Lambda)
			p.newline()
		}
		p.expr(e.Body)
	case *Lambda:
		if e.Lifted && e.Unit != nil {
			p.WriteString("#<lifted " + e.Name + ">")
		} else {
			p.lambda(e)
		}
	case *Call:
		if e.Target != nil {
			p.form("call-known "+e.Target.Lambda.Name, e.Args...)
		} else {
			p.form("call", append([]Expr{e.Operator}, e.Args...)...)
		}
	case *Prim:
		switch {
		case e.Float:
			p.form("float"+e.Name, e.Args...)
		case e.Fixnum:
			p.form("int"+e.Name, e.Args...)
		default:
			p.form(e.Name, e.Args...)
		}
	case *Op:
		p.form(opNames[e.Kind], e.Args...)
	case *Loop:
		parts := []func(){p.later(e.Body)}
		for _, b := range e.Blocks {
			parts = append(parts, func() { p.block(b.Name+" "+p.list(b.Params), p.later(b.Body)) })
		}
		p.block("loop", parts...)
	case *Jump:
		p.form("jump "+e.Block.Name, e.Args...)
	}
}
