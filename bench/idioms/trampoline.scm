;; Fibonacci numbers in trampolined style: each step returns a thunk for the next.
(define (run step) (if (procedure? step) (run (step)) step))
(define (fib n k)
  (if (< n 2)
      (lambda () (k n))
      (lambda () (fib (- n 1) (lambda (a) (lambda () (fib (- n 2) (lambda (b) (lambda () (k (+ a b)))))))))))

(display (run (fib (read) (lambda (x) x))))
(newline)
