package randprog

import "fmt"

// integers returns arithmetic of the kind that the compiler does on Go integers.
func (g *generator) integers(names []string, depth int) string {
	if depth <= 0 {
		if g.IntN(3) > 0 {
			return g.pick(names...)
		}
		return g.pick("1", "1", "2", "-3", "7", "0", "255", "1103515245", "2147483648", "72057594037927936", "4611686018427387904")
	}
	a, b := g.integers(names, depth-1), g.integers(names, g.IntN(depth))
	switch g.IntN(8) {
	case 0:
		return fmt.Sprintf("(%s %s)", g.pick("add1", "sub1", "abs", "-", "bitwise-not"), a)
	case 1:
		return fmt.Sprintf("(arithmetic-shift %s %s)", a, g.pick("1", "-1", "5", "-40", "31", "62"))
	case 2:
		return fmt.Sprintf("(if (%s %s) %s %s)", g.pick("even?", "odd?", "zero?", "negative?", "positive?", "< "+b, "= "+b, ">= "+b), a, b, g.pick(a, "(raise 'never)", names[0]))
	case 3:
		return fmt.Sprintf("(%s %s %s)", g.pick("quotient", "remainder", "modulo", "min", "max", "bitwise-and", "bitwise-ior", "bitwise-xor"), a, b)
	}
	return fmt.Sprintf("(%s %s %s)", g.pick("+", "-", "*"), a, b)
}

// edge returns a number that is likely to be near the end of some range of fixnums.
func (g *generator) edge() string {
	return "(opaque " + g.pick("0", "1", "-5", "12", "1073741823", "-1073741824", "2147483647", "3037000499", "72057594037927935",
		"-72057594037927936", "2305843009213693951", "9223372036854775805", "-9223372036854775807", "2.0", "1/2") + ")"
}

// integerLoop returns a loop or a recursion whose variables start as fixnums, and may not stay so.
func (g *generator) integerLoop(s scope, sub func(scope) string) string {
	i, a, b, f := g.fresh("i"), g.fresh("a"), g.fresh("b"), g.fresh("loop")
	next := func() string { return g.integers([]string{i, a, b}, 1+g.IntN(2)) }
	switch inner := s.number(i, a, b); g.IntN(5) {
	case 0:
		return fmt.Sprintf("(let ([%s %s]) (do ([%s 0 (+ 1 %[3]s)] [%s %s %s]) ((> %[3]s 3) %[4]s) (note! %[7]s)))", b, g.edge(), i, a, g.edge(), next(), sub(inner))
	case 1:
		return fmt.Sprintf("(let %s ([%s 3] [%s %s] [%s %s]) (if (< %[2]s 1) (- %[3]s %[5]s) (+ (%[1]s (- %[2]s 1) %[7]s %[8]s) %[9]s)))",
			f, i, a, g.edge(), b, g.edge(), next(), next(), sub(inner))
	case 2:
		return fmt.Sprintf("(apply + (let %s ([%s 0] [%s %s] [%s 1]) (if (= %[2]s 4) '() (cons %[6]s (cons %[3]s (%[1]s (+ %[2]s 1) %[7]s %[8]s))))))",
			f, i, a, g.edge(), b, next(), next(), next())
	case 3:
		return fmt.Sprintf("(let* ([%s %s] [%s (+ %[1]s 4)]) (let %[4]s ([%[5]s %[1]s]) (if (< %[5]s %[3]s) (begin (note! %[6]s) (%[4]s (+ %[5]s 1))) %[7]s)))",
			a, g.edge(), b, f, i, next(), sub(inner))
	}
	return fmt.Sprintf("(let %s ([%s 0] [%s %s] [%s %s]) (if (= %[2]s 4) (note! (+ %[3]s %[5]s)) (%[1]s (add1 %[2]s) %[7]s %[8]s)))",
		f, i, a, g.edge(), b, g.edge(), next(), g.pick(next(), "(opaque "+next()+")"))
}

// higherOrder returns a recursion that is passed a procedure, or continuations.
func (g *generator) higherOrder(s scope, sub func(scope) string) string {
	x, f := g.fresh("x"), g.fresh("walk")
	procedure := func() string { return fmt.Sprintf("(lambda (%s) %s)", x, sub(s.number(x))) }
	switch g.IntN(5) {
	case 0:
		return fmt.Sprintf("(%s %s %s (list 1 %s))", g.pick("sum-with", "twice-over"), procedure(), sub(s), sub(s))
	case 1:
		return fmt.Sprintf("(let () (define (%s p n) (if (= n 0) (p 0) (+ (p n) (%[1]s p (- n 1))))) (+ (%[1]s %s 2) (%[1]s %s 1)))", f, procedure(), procedure())
	case 2:
		return fmt.Sprintf("(searching 2 (lambda (%s retry) (note! %s) %s) (lambda () %s))", x, sub(s.number(x)), g.pick("(retry)", "(+ (retry) (retry))", x), sub(s))
	}
	use := g.pick("(k %s)", "(k %s)", "(k %s)", "(k (k %s))", "(begin (k 1) (k %s))", "(do ([j 0 (+ j 1)] [r 0 (k %s)]) ((= j 2) r))")
	return fmt.Sprintf("(let %s ([n 2] [k %s]) (if (= n 0) (k 1) (%[1]s (- n 1) (lambda (%[3]s) (%[1]s (- n 1) (lambda (y) %[4]s))))))",
		f, procedure(), x, fmt.Sprintf(use, "(+ y "+sub(s.number(x))+")"))
}

const higherOrderPrelude = `(define (sum-with f total items)
  (if (null? items) total (+ (f (car items)) (sum-with f total (cdr items)))))
(define (twice-over f total items) (sum-with f (sum-with f total items) items))
(define (searching n succeed fail)
  (if (= n 0)
      (succeed 0 fail)
      (searching (- n 1) (lambda (x retry) (succeed (+ x n) retry)) (lambda () (searching (- n 1) succeed fail)))))
`
