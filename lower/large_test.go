package lower_test

import (
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/scheme2go/scheme2go/lower"
)

func TestALargeModuleIsCopiedLess(t *testing.T) {
	const program = `
		(define (wrapper f) (f 1))
		(define (sum n) (if (= n 0) 0 (+ n (sum (- n 1)))))
		(display (lambda (f) (list (wrapper f) (sum (read)))))`
	for _, c := range []struct {
		padding        int
		wrappers, sums int // the calls that stay, and the copies of the test
	}{{0, 0, 4}, {7000, 1, 1}} {
		script := txtar.File{Name: "main.scm", Data: []byte(program + strings.Repeat("(display (read))\n(newline)\n", c.padding))}
		withSource(t, script, func(source *lower.Source) {
			_, ir := lower.Around(source, "unroll")
			if wrappers, sums := strings.Count(ir, "(call-known wrapper"), strings.Count(ir, "(= n"); wrappers != c.wrappers || sums != c.sums {
				t.Errorf("padded by %d: %d calls and %d copies, not %d and %d", c.padding, wrappers, sums, c.wrappers, c.sums)
			}
		})
	}
}
