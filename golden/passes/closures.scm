;; A closure may be recycled only if nothing can call it again.
(module closures mzscheme
  (define (show . items) (write items) (newline))

  (define (fibonacci n k)
    (if (< n 2) (k n) (fibonacci (- n 1) (lambda (a) (fibonacci (- n 2) (lambda (b) (k (+ a b))))))))
  (fibonacci 20 (lambda (n) (show 'once n)))

  (define (wide n a b c d k)
    (if (= n 0) (k 0) (wide (- n 1) b c d a (lambda (sum) (k (+ sum (* n a) b c d))))))
  (wide 10000 1 2 3 4 (lambda (n) (show 'wide-and-deep n)))

  (define (both n k)
    (if (= n 0) (+ (k 1) (k 2)) (both (- n 1) (lambda (x) (both (- n 1) (lambda (y) (k (+ (* n x) y))))))))
  (show 'twice (both 2 values))

  (define (repeat n k)
    (if (= n 0)
        (do ([i 0 (+ i 1)] [sum 0 (+ sum (k i))]) ((= i 3) sum))
        (repeat (- n 1) (lambda (x) (fibonacci x (lambda (y) (k (+ n y))))))))
  (show 'in-a-loop (repeat 2 values))

  (define kept '())
  (define (keep n k)
    (if (= n 0) (begin (set! kept (cons k kept)) (k 0)) (keep (- n 1) (lambda (x) (k (+ x n))))))
  (let* ([first (keep 3 values)] [second (keep 4 values)])
    (show 'kept first second (map (lambda (k) (k 100)) kept)))

  (define (search n succeed fail)
    (if (= n 0)
        (succeed '() fail)
        (search (- n 1) (lambda (found retry) (succeed (cons n found) retry)) (lambda () (search (- n 1) succeed fail)))))
  (show 'retried-twice (search 3 (lambda (found retry) (+ (apply + found) (retry) (retry))) (lambda () 1))))
