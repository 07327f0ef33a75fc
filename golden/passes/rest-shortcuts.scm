;; A procedure with clauses for short rest lists has its own arity, results and failures.
(define (opaque x) (if (eof-object? x) #f x))
(define send
  (opaque
   (lambda (message . args)
     (case message
       [(first) (if (pair? args) (car args) 'none)]
       [(second) (cadr args)]
       [(count) (length args)]
       [else (apply list message (cdr args))]))))
(define (try thunk) (with-handlers ([exn? exn-message]) (thunk)))
(for-each
 (lambda (message)
   (write (list (try (lambda () (send message))) (try (lambda () (send message 1))) (send message 1 2) (send message 1 2 3)))
   (newline))
 '(first second count other))
(write (list (arity-at-least-value (procedure-arity send)) (try send)))
(newline)
;; A list that is kept is still new, and can be changed.
(define keep (opaque (lambda args (set-car! args 0) args)))
(write (list (keep 1) (keep 1 2) (eq? (keep 1) (keep 1))))
(newline)
