;; The copies of a recursion agree with it at every depth, and when a number outgrows its guess.
(define (sum n) (if (= n 0) 0 (+ n (sum (- n 1)))))
(define (power base n) (if (= n 0) 1 (* base (power base (- n 1)))))
(define (ack m n) (cond [(= m 0) (+ n 1)] [(= n 0) (ack (- m 1) 1)] [else (ack (- m 1) (ack m (- n 1)))]))
(define (size items) (if (null? items) 0 (+ 1 (size (cdr items)))))
(write (list (map sum '(0 1 2 3 4 5 6 3.0 1000000)) (map (lambda (n) (power 1000003 n)) '(0 3 4 5)) (map ack '(0 1 2 3) '(5 2.0 3 5))))
(newline)
(write (map (lambda (items) (with-handlers ([exn? exn-message]) (size items))) '(() (1 2 3 4 5) (1 . a) (1 2 3 . b) (1 2 3 4 . c))))
(newline)
