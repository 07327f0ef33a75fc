;; A continuation can run the rest of a procedure again, whatever that has become.
(module reentry mzscheme
  (define (show . items) (write items) (newline))
  (define again #f)
  (define (mark x) (call/cc (lambda (k) (set! again k) x)))
  (define (thrice thunk)
    (let* ([results (box '())] [result (thunk)])
      (set-box! results (cons result (unbox results)))
      (if (< (length (unbox results)) 3) (again (* 10 (length (unbox results)))) (reverse (unbox results)))))

  (define (count n k)
    (if (= n 0) (let ([x (mark 0)]) (k x)) (count (- n 1) (lambda (x) (k (+ x n))))))
  (show 'closure (thrice (lambda () (count 3 values))))

  (define (marked n)
    (if (= n 0) '() (cons (if (= n 2) (mark n) n) (marked (- n 1)))))
  (define (upto n)
    (if (= n 0) '() (cons n (upto (- n 1)))))
  (show 'lists (thrice (lambda () (list (upto 3) (marked 3)))))

  (define (total n)
    (do ([i 0 (+ i 1)] [sum 0 (+ sum i)] [extra 0 (if (= i 2) (mark 0) extra)]) ((= i n) (+ sum extra))))
  (show 'integers (thrice (lambda () (total 5)))))
