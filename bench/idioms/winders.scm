;; A search that is inside a dynamic-wind at every node, and escapes through them all.
(define depth 0)
(define (deeper thunk)
  (dynamic-wind (lambda () (set! depth (+ depth 1))) thunk (lambda () (set! depth (- depth 1)))))
(define (find-first wanted? tree)
  (call-with-current-continuation
   (lambda (return)
     (let walk ((tree tree))
       (deeper (lambda ()
                 (cond ((pair? tree) (walk (car tree)) (walk (cdr tree)))
                       ((wanted? tree) (return (+ tree depth)))))))
     #f)))
(define (grow n label)
  (if (= n 0) label (cons (grow (- n 1) (* 2 label)) (grow (- n 1) (+ 1 (* 2 label))))))

(let* ((tree (grow 4 0)) (rounds (read)))
  (do ((i 0 (+ i 1)) (sum 0 (+ sum (find-first (lambda (x) (= x (modulo i 16))) tree))))
      ((= i rounds) (display sum) (newline))))
