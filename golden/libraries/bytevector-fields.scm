#!r6rs
;; Integers of each size, order and sign, at the ends of their ranges. The output is Chez Scheme 9.5.8's.
(import (rnrs))

(define (round-trip size order ref set n)
  (let ([b (make-bytevector (+ size 2) 7)])
    (set b 1 n order size)
    (write (list b (ref b 1 order size) (bytevector-uint-ref b 1 order size) (bytevector-sint-ref b 1 order size)))
    (newline)))

(for-each
 (lambda (size)
   (let ([half (expt 2 (- (* 8 size) 1))])
     (for-each (lambda (order)
                 (round-trip size order bytevector-uint-ref bytevector-uint-set! (+ half 1))
                 (round-trip size order bytevector-sint-ref bytevector-sint-set! (- half 2))
                 (round-trip size order bytevector-sint-ref bytevector-sint-set! (- half)))
               '(big little))))
 '(1 3 4 8 9))
