;; Specialised procedures, objects kept in variables, and switches.
(module copies mzscheme
  (define (show . items) (write items) (newline))
  (define notes '())
  (define (note! x) (set! notes (cons x notes)) x)

  (define (keep wanted? items)
    (cond [(null? items) '()]
          [(wanted? (car items)) (cons (car items) (keep wanted? (cdr items)))]
          [else (keep wanted? (cdr items))]))
  (define (alternate f g items)
    (if (null? items) '() (cons (f (car items)) (alternate g f (cdr items)))))
  (define (nested items) (keep (lambda (x) (pair? (keep (lambda (y) (> y x)) items))) items))
  (show 'nested (nested '(1 3 2)))
  (show 'swapped (alternate (lambda (x) (- x)) add1 '(1 2 3)))
  (show 'returned (keep ((lambda (n) (lambda (x) (> x n))) (note! 1)) (note! '(1 2 3))) notes)

  (define-struct point (x y))
  (define-struct other (x y))
  (define (parts a b)
    (let ([p (cons (note! a) (note! b))] [q (make-point a b)] [v (vector a b)])
      (list (cdr p) (point-y q) (point-x q) (vector-ref v 1))))
  (define (changed a)
    (let ([v (vector a)]) (vector-set! v 0 'new) (vector-ref v 0)))
  (define (refused thunk) (with-handlers ([exn:fail:contract? (lambda (e) 'refused)]) (thunk)))
  (set! notes '())
  (show 'parts (parts 'a 'b) notes (changed 1))
  (show 'wrong-part
        (refused (lambda () (let ([q (make-point 1 2)]) (other-x q))))
        (refused (lambda () (let ([v (vector 1 2)]) (vector-ref v 2))))
        (refused (lambda () (let ([v (vector 1 2)]) (car v)))))

  (define (number-name x) (case x [(0) 'zero] [(1 2) 'few] [(3) 'three] [(2 4) 'four] [else 'other]))
  (define (char-name x) (case x [(#\a #\') 'a] [(#\b) 'b] [(#\λ) 'lambda] [else 'other]))
  (define (any-name x) (case x [(-1) 'minus] [(a #t) 'a] [(#\a ()) 'char] [else 'other]))
  (define samples '(0 2 4 -1 97 1.0 #\a #\' #\λ #\nul a #t ()))
  (show 'numbers (map number-name samples))
  (show 'chars (map char-name samples))
  (show 'mixed (map any-name samples))
  (show 'leaving (+ 1 (let loop ([items samples] [n 0])
                        (case (car items) [(0) (loop (cdr items) 1)] [(2) (loop (cdr items) 2)] [(4) n] [else 'other])))))
