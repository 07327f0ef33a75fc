;; A line is named by the procedure that it was written in, even past a handler that declines.
(module trace-names-inlined-code mzscheme
  (define (tenth v)
    (+ 1 (vector-ref v 10)))
  (with-handlers ([string? void])
    (display (map (lambda (n) (tenth (make-vector n 0))) '(20 3)))))
