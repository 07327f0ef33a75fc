package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// replaceScalars keeps in variables the parts of each pair, vector or record
// that is made only to be taken apart, as inlining often leaves them.
func replaceScalars(p *ir.Program) {
	r := &scalarReplacer{definitions: map[*ir.Slot]*ir.Prim{}}
	for _, unit := range p.Units {
		for _, form := range unit.Forms {
			if d := definition(form.Body); d != nil && !d.Slot.Assigned && !d.Slot.Early {
				r.definitions[d.Slot], _ = d.Value.(*ir.Prim)
			}
		}
	}
	eachForm(r.replace)(p)
}

type scalarReplacer struct {
	definitions map[*ir.Slot]*ir.Prim
	made        map[*ir.Var]*aggregate
}

// An aggregate is an expression that makes a new object of its parts.
type aggregate struct {
	maker  string   // the primitive's name, or empty for a record
	record *ir.Slot // that holds the record's type
	parts  []ir.Expr

	reads int       // of its parts
	vars  []*ir.Var // that replace it
}

func (r *scalarReplacer) replace(e ir.Expr, _ *ir.Program) ir.Expr {
	ir.Census(e)
	r.made = map[*ir.Var]*aggregate{}
	ir.Walk(e, func(e ir.Expr) {
		if v := soleVariable(e); v != nil && !v.Assigned {
			r.made[v] = r.aggregateOf(*afterLets(&e.(*ir.Let).Init))
		} else if v, _ := r.partOf(e); v != nil {
			r.made[v].reads++
		}
	})
	for v, made := range r.made {
		if made == nil || made.reads != v.Refs {
			delete(r.made, v)
			continue
		}
		for range made.parts {
			made.vars = append(made.vars, &ir.Var{Name: v.Name + "-part"})
		}
	}
	return ir.Rewrite(e, func(e ir.Expr) ir.Expr {
		if v, index := r.partOf(e); v != nil {
			return &ir.Local{Var: r.made[v].vars[index]}
		}
		made := r.made[soleVariable(e)]
		if made == nil {
			return e
		}
		let := e.(*ir.Let)
		body := let.Body
		for i, part := range slices.Backward(made.parts) {
			body = ir.Binding(made.vars[i], part, body)
		}
		*afterLets(&let.Init) = body
		return let.Init
	})
}

func (r *scalarReplacer) aggregateOf(e ir.Expr) *aggregate {
	switch e := e.(type) {
	case *ir.Prim:
		if e.Name == "cons" || e.Name == "vector" {
			return &aggregate{maker: e.Name, parts: e.Args}
		}
	case *ir.Op:
		if e.Kind == ir.Construct {
			if record, _ := r.recordOf(e.Args[0]); record != nil && plainFields(r.definitions[record]) == len(e.Args)-1 {
				return &aggregate{record: record, parts: e.Args[1:]}
			}
		}
	}
	return nil
}

// partOf returns the variable of whose aggregate e reads a part, or nil.
func (r *scalarReplacer) partOf(e ir.Expr) (*ir.Var, int) {
	var whole ir.Expr
	var wanted aggregate
	index := int64(-1)
	if prim, ok := e.(*ir.Prim); ok && prim.Name == "vector-ref" {
		if n, isConstant := constantFixnum(prim.Args[1]); isConstant {
			whole, wanted.maker, index = prim.Args[0], "vector", n
		}
	} else if ok && (prim.Name == "car" || prim.Name == "cdr") {
		whole, wanted.maker, index = prim.Args[0], "cons", int64(slices.Index([]string{"car", "cdr"}, prim.Name))
	} else if op, ok := e.(*ir.Op); ok && op.Kind == ir.Access {
		whole = op.Args[1]
		wanted.record, index = r.recordOf(op.Args[0])
	}
	local, ok := whole.(*ir.Local)
	if !ok {
		return nil, 0
	}
	made := r.made[local.Var]
	if made == nil || made.maker != wanted.maker || made.record != wanted.record || index < 0 || index >= int64(len(made.parts)) {
		return nil, 0
	}
	return local.Var, int(index)
}

// recordOf returns the slot with the type of a constructor or an accessor, or
// nil, and the accessor's field.
func (r *scalarReplacer) recordOf(procedure ir.Expr) (record *ir.Slot, field int64) {
	maker := r.definitions[procedure.(*ir.SlotRef).Slot]
	if maker == nil || maker.Name[0] != '%' {
		return nil, 0
	}
	ref, isSlot := maker.Args[0].(*ir.SlotRef)
	field, isConstant := constantFixnum(maker.Args[1])
	if !isSlot || maker.Makes == rt.RoleAccessor && !isConstant {
		return nil, 0
	}
	return ref.Slot, field
}

// plainFields returns the number of fields in the record type that e makes, if
// it has no parent and its constructor only stores them, or else -1.
func plainFields(e *ir.Prim) int {
	if e == nil || e.Name != "%struct-type" && e.Name != "%plain-record-type" {
		return -1
	}
	parent, _ := e.Args[1].(*ir.Const)
	fields, _ := e.Args[2].(*ir.Const)
	if parent == nil || parent.Value.IsTrue() || fields == nil {
		return -1
	}
	if names, ok := fields.Value.Vector(); ok {
		return len(names)
	}
	return int(fields.Value.Fixnum())
}
