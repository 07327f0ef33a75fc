;; A guard that declines leaves the trace, and one that was escaped from leaves none behind.
(import (scheme base) (scheme write))
(display (call/cc (lambda (k) (with-exception-handler k (lambda () (+ 1 (raise 'escaped)))))))
(define (count-up n)
  (if (> n 3)
      (vector-ref (vector) n)
      (* 2 (count-up (+ n 1)))))
(display (guard (e ((string? e) 0))
           (count-up 0)))
