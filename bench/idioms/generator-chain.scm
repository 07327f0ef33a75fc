;; Generators that feed each other, and so do little but switch.
(define (generator produce)
  (define return #f)
  (define (yield v) (call-with-current-continuation (lambda (k) (set! resume (lambda () (k #f))) (return v))))
  (define (resume) (produce yield) (return 'done))
  (lambda () (call-with-current-continuation (lambda (k) (set! return k) (resume)))))
(define (mapped f next)
  (generator (lambda (yield) (do ((v (next) (next))) ((eq? v 'done)) (yield (f v))))))
(define (counting n) (generator (lambda (yield) (do ((i 0 (+ i 1))) ((= i n)) (yield i)))))

(let ((next (mapped (lambda (x) (* x 2)) (mapped (lambda (x) (+ x 1)) (counting (read))))))
  (do ((v (next) (next)) (sum 0 (+ sum v)))
      ((eq? v 'done) (display sum) (newline))))
