;; MzScheme's promises.
(module promise #%kernel
  (require #%private)
  (require-for-syntax #%kernel)
  (provide delay force promise?)

  ;; The state is a box of a thunk, and then of its result. Several results, or one that is a procedure, are wrapped.
  (define-struct promise (state))
  (define-struct wrapped (results))

  (define outcome
    (case-lambda
      [(result) (if (procedure? result) (make-wrapped (list result)) result)]
      [results (make-wrapped results)]))

  (define-syntax delay
    (syntax-rules ()
      [(_ expression) (make-promise (box (lambda () expression)))]))

  (define (force p)
    (unless (promise? p) (raise-type-error 'force "promise" p))
    (let ([content (%atomic-unbox (promise-state p))])
      (cond [(procedure? content)
             ;; The thunk or another thread may force the promise meanwhile, and that result stands.
             (%box-cas! (promise-state p) content (call-with-values content outcome))
             (force p)]
            [(wrapped? content) (apply values (wrapped-results content))]
            [else content]))))
