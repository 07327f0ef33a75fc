;; Small procedures are inlined, compiled or interpreted, and still show in a trace.
(define (first-of p)
  (car p))
(define (doubled p)
  (* 2 (first-of p)))
(define (use p)
  (list (doubled p)))
(use '(1))
(use 5)
