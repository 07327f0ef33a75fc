package ir

import (
	"slices"

	"github.com/scheme2go/scheme2go/rt"
)

// Op is an operation that has no Scheme name.
type Op struct {
	Kind OpKind
	Args []Expr
	At   Pos
}

func (e *Op) children(f visitor) { operands(e.Args, f) }
func (e *Op) copy() Expr         { return &Op{e.Kind, slices.Clone(e.Args), e.At} }

// Operate returns an operation that has no place of its own.
func Operate(kind OpKind, args ...Expr) *Op { return &Op{Kind: kind, Args: args} }

// An OpKind names an Op.
type OpKind uint8

// The operations, with their operands.
const (
	NewCell    OpKind = iota // value
	GetCell                  // cell
	SetCell                  // cell, value
	Construct                // constructor, a new vector of the fields
	Recognize                // predicate, value
	Access                   // accessor, value
	Mutate                   // mutator, value, content
	Holds                    // slots: whether each holds the primitive that it is presumed to
	OneOf                    // value, constants that eq? compares
	NewBuilder               // none
	AddItem                  // builder, value
	EndList                  // builder, tail
	NewCells                 // none
	PooledCons               // cells, car, cdr
	Expect                   // builder or cells, list: it will probably make as many pairs as that has
	Flonums                  // variables: whether all hold flonums
	AsFloat                  // a value that is certainly a flonum
	Fits                     // value, bits: whether it is a fixnum whose magnitude is within that many
	AsInt                    // a value that is certainly a fixnum
	SetFree                  // closure, index, value: fills a closure that was made before the value
	Recycle                  // closure: that of the running procedure, which nothing will use again
	Poll                     // none: runs waiting interrupts, and sees what other threads have stored
)

// OpFacts is to an operation what the directive is to a primitive.
type OpFacts struct {
	Name   string
	Result Type
	Reach  rt.Reach
	Pure   bool // it cannot fail and has no effect
}

var opFacts = [...]OpFacts{
	NewCell:    {"new-cell", Any, rt.ReachReads, true},
	GetCell:    {"get-cell", Any, rt.ReachReads, true},
	SetCell:    {"set-cell!", Nothing, rt.ReachStores, false},
	Construct:  {"construct", Any, rt.ReachCalls, false}, // the type may have a guard
	Recognize:  {"recognize", Bool, rt.ReachReads, true},
	Access:     {"access", Any, rt.ReachReads, false},
	Mutate:     {"mutate!", Nothing, rt.ReachStores, false},
	Holds:      {"holds?", Bool, rt.ReachReads, false},
	OneOf:      {"one-of?", Bool, rt.ReachReads, true},
	NewBuilder: {"new-builder", Builder, rt.ReachReads, true},
	AddItem:    {"add-item!", Nothing, rt.ReachStores, false},
	EndList:    {"end-list", Any, rt.ReachStores, false},
	NewCells:   {"new-cells", Cells, rt.ReachReads, true},
	PooledCons: {"pooled-cons", Any, rt.ReachStores, false},
	Expect:     {"expect!", Nothing, rt.ReachStores, false},
	Flonums:    {"flonums?", Bool, rt.ReachReads, true},
	AsFloat:    {"as-float", Float, rt.ReachReads, true},
	Fits:       {"fits?", Bool, rt.ReachReads, true},
	AsInt:      {"as-int", Int, rt.ReachReads, true},
	SetFree:    {"set-free!", Nothing, rt.ReachStores, false},
	Recycle:    {"recycle!", Nothing, rt.ReachStores, false},
	Poll:       {"poll", Nothing, rt.ReachCalls, false},
}

// Facts returns what is known of the operation.
func (k OpKind) Facts() OpFacts { return opFacts[k] }

// Presumption returns e if it chooses between primitives and what has replaced them.
func Presumption(e Expr) *If {
	if choice, ok := e.(*If); ok {
		if test, ok := choice.Test.(*Op); ok && test.Kind == Holds {
			return choice
		}
	}
	return nil
}
