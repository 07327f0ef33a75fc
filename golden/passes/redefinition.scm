;; The interpreter inlines small global procedures, and reuses an activation for a tail call.
(define (show x) (write x) (newline))
(define (first-of p) (car p))
(define (doubled p) (* 2 (first-of p)))
(define (use p) (list 'before (doubled p) 'after))
(show (use '(1)))
(show (use '(2)))

;; Each level may be replaced after its caller has run.
(set! first-of (lambda (p) (cadr p)))
(show (use '(1 10)))
(define again #f)
(define count 0)
(set! first-of (lambda (p) (call/cc (lambda (k) (set! again k) (car p)))))
(let ([result (use '(3))])
  (show result)
  (set! count (+ count 1))
  (when (< count 3) (again (* 100 count))))
(set! doubled (lambda (p . more) (values 'replaced)))
(show (use '(4)))
(set! doubled (lambda () 'none))
(show (with-handlers ([exn:fail:contract:arity? (lambda (e) 'arity)]) (use '(5))))

;; An argument keeps the value that it had when it was evaluated.
(define (both a b) (list a b))
(define (assigning x) (both x (begin (set! x (+ x 1)) x)))
(show (list (assigning 1) (assigning 5)))
(define (swapped a b) (both b a))
(define (nested a b) (both (swapped a b) (swapped (swapped b a) a)))
(show (list (nested 1 2) (nested 3 4)))

;; A continuation that is captured in an argument is entered twice.
(define (reentered)
  (let* ([k #f] [n 0] [made (both n (call/cc (lambda (c) (set! k c) 'first)))])
    (set! n (+ n 1))
    (if (< n 3) (k n) made)))
(show (cadr (reentered)))

;; Tail calls between activations of different sizes, with and without captured variables.
(define (narrow n) (if (zero? n) 'done (wide n 1 2 3 4 5)))
(define (wide n a b c d e)
  (let* ([f (+ a b)] [g (+ f c)] [h (+ g d)] [i (+ h e)] [j (list f g h i)])
    (if (equal? j '(3 6 10 15)) (wider n e d c b a j) j)))
(define (wider n a b c d e j) (closed (- n a -4) n))
(define closed (let ([step (list 0)]) (lambda (n old) (narrow (+ n (car step))))))
(show (narrow 100000))
(define (deep n) (if (zero? n) 0 (+ (if (eq? (narrow 2) 'done) 1 0) (deep (- n 1)))))
(show (deep 50000))

;; A loop by name follows its variable.
(define (countdown n)
  (when (= n 5) (set! countdown (lambda (n) (list 'stopped n))))
  (if (zero? n) 'finished (countdown (- n 1))))
(show (countdown 3))
(show (countdown 9))
