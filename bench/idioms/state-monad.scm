;; Numbers the leaves of a tree in a state monad, whose steps return two values.
(define (unit x) (lambda (s) (values x s)))
(define (bind m f) (lambda (s) (call-with-values (lambda () (m s)) (lambda (x s) ((f x) s)))))
(define (fresh s) (values s (+ s 1)))

(define (label tree)
  (if (pair? tree)
      (bind (label (car tree)) (lambda (l) (bind (label (cdr tree)) (lambda (r) (unit (cons l r))))))
      fresh))
(define (grow n) (if (= n 0) 'leaf (cons (grow (- n 1)) (grow (- n 1)))))

(let* ((tree (grow (read))) (rounds (read)))
  (do ((i 0 (+ i 1))
       (sum 0 (+ sum (call-with-values (lambda () ((label tree) i)) (lambda (labelled next) next)))))
      ((= i rounds) (display sum) (newline))))
