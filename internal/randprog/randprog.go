// Package randprog makes random Scheme programs that always end, to compare the
// optimiser with the interpreter. It is for tests.
//
// The programs mix assignment, closures, loops, overflow, kinds of number,
// several values, escapes, re-entry, winders and errors. Each prints its result
// and a log of its effects on one line.
package randprog

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// Control says how far a batch's programs go with continuations, which decides
// how the whole batch is compiled.
type Control int

// The levels of control.
const (
	Errors Control = iota
	Escapes
	Reentry
	Levels
)

const prelude = `(define out (open-output-file (vector-ref (current-command-line-arguments) 0) 'truncate))
(define notes '())
(define (note! x) (set! notes (cons x notes)) x)
(define (opaque x) (vector-ref (vector x) 0))
(define (bounded x) (if (and (number? x) (exact? x) (> (max (abs (numerator x)) (denominator x)) 1e60)) 7 x))
(define reentries 0)
(define saved #f)
(define (try n thunk)
  (set! notes '()) (set! reentries 0) (set! saved #f)
  (let ([result (with-handlers ([exn? (lambda (e) 'error)] [void (lambda (v) (list (quote raised) v))]) (values (thunk)))])
    (fprintf out "~s ~s ~s~n" n result notes)))
`

// Batch returns a module of count programs, and the text of each. It writes to
// the file that its first argument names.
func Batch(seed uint64, count int, control Control) (module string, programs []string) {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, uint64(control))), control: control}
	for i := range count {
		programs = append(programs, g.program(i))
	}
	return "(module batch mzscheme\n" + prelude + higherOrderPrelude + strings.Join(programs, "\n") + "\n(close-output-port out))\n", programs
}

type generator struct {
	*rand.Rand
	control Control
	names   int
}

// A scope holds the names that may be used, by what they are bound to.
type scope struct {
	numbers    []string
	assignable []string
	procedures []string // of one number
	escapes    []string
}

func (g *generator) fresh(stem string) string {
	g.names++
	return fmt.Sprint(stem, g.names)
}

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func with(names []string, more ...string) []string { return slices.Concat(names, more) }

func (s scope) number(names ...string) scope {
	s.numbers = with(s.numbers, names...)
	return s
}

func (s scope) variable(names ...string) scope {
	s.assignable = with(s.assignable, names...)
	return s.number(names...)
}

func (s scope) procedure(name string) scope {
	s.procedures = with(s.procedures, name)
	return s
}

func (g *generator) program(index int) string {
	var text strings.Builder
	var s scope
	if g.IntN(2) == 0 {
		name := g.fresh("g")
		fmt.Fprintf(&text, "(define %s %s) ", name, g.constant())
		s = s.variable(name)
	}
	switch f, other := g.fresh("f"), g.fresh("f"); g.IntN(4) {
	case 0:
		fmt.Fprintf(&text, "(define (%s x) %s) ", f, g.expr(s.variable("x"), 2))
		s = s.procedure(f)
	case 1:
		inner := s.number("n", "x")
		fmt.Fprintf(&text, "(define (%[1]s n x) (if (= n 0) x (%[2]s (- n 1) (bounded %[3]s)))) "+
			"(define (%[2]s n x) (if (= n 0) %[4]s (%[1]s (- n 1) x))) (define (%[1]s-go x) (%[1]s 3 x)) ", f, other, g.expr(inner, 1), g.expr(inner, 1))
		s = s.procedure(f + "-go")
	}
	fmt.Fprintf(&text, "(try %d (lambda () %s))", index, g.expr(s, 3))
	return text.String()
}

func (g *generator) constant() string {
	if g.IntN(3) > 0 {
		return fmt.Sprint(g.IntN(9) - 2)
	}
	return g.pick("0.5", "-2.25", "3.0", "0.0", "-0.0", "+inf.0", "1e308", "2/3", "9223372036854775807", "-9223372036854775808",
		"4294967296", "3037000500", "100000000000000000000", "(opaque 1.5)", "(opaque 4)")
}

func (g *generator) leaf(s scope) string {
	switch {
	case len(s.numbers) > 0 && g.IntN(3) > 0:
		return g.pick(s.numbers...)
	case g.IntN(60) == 0:
		return g.pick("'oops", "(raise 'up)", "(car 1)", "(values 1 2)")
	}
	return g.constant()
}

func (g *generator) test(s scope, depth int) string {
	if depth > 0 && g.IntN(3) == 0 {
		return fmt.Sprintf(g.pick("(and %s %s)", "(or %s %s)", "(not (or %s %s))"), g.test(s, depth-1), g.test(s, depth-1))
	}
	return fmt.Sprintf("(%s %s %s)", g.pick("<", ">", "=", "<=", ">=", "eqv?"), g.expr(s, depth-1), g.expr(s, depth-1))
}

// expr returns an expression that most likely gives a number.
func (g *generator) expr(s scope, depth int) string {
	if depth <= 0 {
		return g.leaf(s)
	}
	sub := func(s scope) string { return g.expr(s, depth-1) }
	switch g.IntN(15) {
	case 0, 1:
		return fmt.Sprintf("(%s %s %s)", g.pick("+", "-", "*", "+", "-", "*", "/", "min", "quotient", "modulo"), sub(s), sub(s))
	case 2:
		return fmt.Sprintf(g.pick("(+ (* %s %s) %s)", "(- %s %s %s)", "(* %s (- %s) %s)"), sub(s), g.leaf(s), sub(s))
	case 3:
		return fmt.Sprintf("(if %s %s %s)", g.test(s, depth-1), sub(s), sub(s))
	case 4:
		if len(s.assignable) > 0 {
			return fmt.Sprintf("(begin (set! %s (bounded %s)) %s)", g.pick(s.assignable...), sub(s), sub(s))
		}
		return fmt.Sprintf("(note! %s)", sub(s))
	case 5:
		if callable := with(s.procedures, s.escapes...); len(callable) > 0 {
			return fmt.Sprintf(g.pick("(%s %s)", "(%s %s)", "((opaque %s) %s)", "(apply %s (list %s))"), g.pick(callable...), sub(s))
		}
		return fmt.Sprintf("(note! %s)", sub(s))
	case 6, 7:
		return g.binding(s, sub)
	case 8, 9:
		return g.loop(s, sub)
	case 10, 11:
		return g.integerLoop(s, sub)
	case 12:
		return g.higherOrder(s, sub)
	}
	return g.jump(s, sub)
}

func (g *generator) binding(s scope, sub func(scope) string) string {
	a, b, f := g.fresh("a"), g.fresh("b"), g.fresh("p")
	switch g.IntN(7) {
	case 0:
		return fmt.Sprintf("(let ([%s %s] [%s %s]) %s)", a, sub(s), b, sub(s), sub(s.variable(a, b)))
	case 1:
		return fmt.Sprintf("(let ([%s (lambda (%s) %s)]) %s)", f, a, sub(s.variable(a)), sub(s.procedure(f)))
	case 2:
		return fmt.Sprintf("(let () (define %s %s) (define (%s x) (+ x %[1]s %[4]s)) (define %[5]s (%[3]s %[6]s)) %[7]s)",
			a, sub(s), f, sub(s.variable(a)), b, sub(s), sub(s.variable(a, b).procedure(f)))
	case 3:
		return fmt.Sprintf("(let-values ([(%s %s) (if %s (values %s 1) (values 2 %s))]) %s)", a, b, g.test(s, 0), sub(s), sub(s), sub(s.variable(a, b)))
	case 4:
		return fmt.Sprintf("(call-with-values (lambda () (begin0 (values %s 2) %s)) (lambda (%s . %s) %s))", sub(s), sub(s), a, b, sub(s.variable(a)))
	case 5:
		return fmt.Sprintf("(case %s [(0 1) %s] [(2) 5] [else %s])", sub(s), sub(s), sub(s))
	}
	return fmt.Sprintf("(let* ([%s (vector %s)] [%s (vector-ref %[1]s 0)]) (vector-set! %[1]s 0 %[4]s) (+ %[3]s (vector-ref %[1]s 0)))", a, sub(s), b, sub(s.number(b)))
}

func (g *generator) loop(s scope, sub func(scope) string) string {
	i, acc, f := g.fresh("i"), g.fresh("acc"), g.fresh("loop")
	switch inner := s.number(i); g.IntN(6) {
	case 0, 1:
		return fmt.Sprintf("(do ([%s 0 (+ %[1]s 1)] [%s %s (bounded %s)]) ((= %[1]s 3) %[2]s))", i, acc, sub(s), sub(inner.variable(acc)))
	case 2:
		return fmt.Sprintf("(apply + (let %s ([%s 0]) (if (= %[2]s 3) '() (cons %s (%[1]s (+ %[2]s 1))))))", f, i, sub(inner))
	case 3:
		return fmt.Sprintf("(apply + (map (lambda (%s) %s) (list 1 %s)))", i, sub(s.variable(i)), sub(s))
	case 4:
		return fmt.Sprintf("(do ([%s 0 (+ %[1]s 1)] [%s '() (cons (lambda () %s) %[2]s)]) ((= %[1]s 3) (apply + (map (lambda (f) (f)) %[2]s))))", i, acc, sub(inner))
	default:
		return fmt.Sprintf("(let %s ([%s 2]) (if (= %[2]s 0) %s (+ %s (%[1]s (- %[2]s 1)))))", f, i, sub(s), sub(inner))
	}
}

func (g *generator) jump(s scope, sub func(scope) string) string {
	k, inner := g.fresh("k"), s
	inner.escapes = with(s.escapes, k)
	switch g.IntN([...]int{Errors: 2, Escapes: 4, Reentry: 9}[g.control]) {
	case 0:
		return fmt.Sprintf("(dynamic-wind (lambda () (note! 'in)) (lambda () %s) (lambda () (note! 'out)))", sub(s))
	case 1:
		return fmt.Sprintf("(with-handlers ([void (lambda (e) %s)]) %s)", sub(s), sub(s))
	case 2, 3:
		return fmt.Sprintf("(let/ec %s %s)", k, sub(inner))
	case 4:
		return fmt.Sprintf("(call/cc (lambda (%s) %s))", k, sub(inner))
	case 5, 6:
		return fmt.Sprintf("(call/cc (lambda (%s) (set! saved %[1]s) %s))", k, sub(inner))
	}
	return fmt.Sprintf("(let ([v %s]) (if (and saved (< reentries 2)) (begin (set! reentries (+ reentries 1)) (saved %s)) v))", sub(s), sub(s))
}
