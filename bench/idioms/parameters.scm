;; Measures the indentation of a tree, with a parameterize at every node.
(define indentation (make-parameter 0))
(define (total-indentation tree)
  (if (pair? tree)
      (parameterize ((indentation (+ (indentation) 1)))
        (+ (total-indentation (car tree)) (total-indentation (cdr tree))))
      (indentation)))
(define (grow n) (if (= n 0) 'leaf (cons (grow (- n 1)) (grow (- n 1)))))

(let* ((tree (grow (read))) (rounds (read)))
  (do ((i 0 (+ i 1)) (sum 0 (+ sum (total-indentation tree))))
      ((= i rounds) (display sum) (newline))))
