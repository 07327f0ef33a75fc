;; Syntax objects survive what a program can do to them, and literals keep their sharing.
(define (show v) (write v) (newline))

(define (outcome form)
  (with-handlers ([exn:fail:syntax? (lambda (e) 'syntax-error)]) (eval form)))

;; Changing the result of syntax-e leaves the syntax alone.
(define pair #'#(a b))
(vector-set! (syntax-e pair) 1 5)
(show (syntax-case pair () [#(x y) (syntax-e #'y)]))
(define boxed #'#&a)
(set-box! (syntax-e boxed) 5)
(show (syntax-case boxed () [#&x (syntax-e #'x)]))

;; A label stands for one object, and a macro's repetition for two.
(define labelled '(#0=(a) #0# #1=#(#0#) #1#))
(show (list (eq? (car labelled) (cadr labelled))
            (eq? (caddr labelled) (cadddr labelled))
            (eq? (car labelled) (vector-ref (caddr labelled) 0))))
(define-syntax twice (syntax-rules () [(_ x) '(x x)]))
(show (apply eq? (twice (a))))

;; Written out, the last of these would have 2^60 leaves.
(define doubling
  (let next ([n 1] [text "'(#0=(a a)"])
    (if (= n 60) (string-append text ")") (next (+ n 1) (format "~a #~a=(#~a# #~a#)" text n (- n 1) (- n 1))))))
(show (length (eval (read-syntax 'doubling (open-input-string doubling)))))

;; A pattern variable may be under any number of ellipses.
(define (nest n core) (if (= n 0) core (list (nest (- n 1) core) '...)))
(show (outcome `(let-syntax ([m (syntax-rules () [(_ ,(nest 300 'x)) ',(nest 300 'x)])]) (m (())))))

;; Forms that are out of place or of shape.
(show (outcome '(let-syntax ([m (lambda (s) (local-expand #'(#%module-begin 1) 'module-begin '()))]) (m))))
(show (outcome '(module m mzscheme (require #%private) (%with-pattern-variables ([a]) 1))))

(show (map outcome '((#%variable-reference car) (#%variable-reference undefined) (#%variable-reference (#%top . show))
                     (#%variable-reference if) (let ([x 1]) (#%variable-reference x)) (#%variable-reference 1))))
(show (outcome '(module m mzscheme (#%variable-reference undefined))))

;; The last form of a body is told the name that the body's value gets.
(define-syntax (own-name form) #`'#,(syntax-local-name))
(show (let ([outer (let () (define inner 1) (own-name))]) outer))
