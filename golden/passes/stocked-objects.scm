;; Every kind of object that comes from the stock, in numbers that use it: first in
;; one thread, and then in two, which must no longer share it.
;; race detector
(define-struct point (x y))
(define level (make-parameter 0))
(define others (map make-parameter '(1 2 3 4)))

(define (bind-all parameters thunk)
  (if (null? parameters)
      (thunk)
      (parameterize ([(car parameters) (+ ((car parameters)) 1)]) (bind-all (cdr parameters) thunk))))

;; Each result holds i in an object of another kind, and is read long after it was made.
(define (holders i)
  (let ([count i] [b (box i)] [text (number->string i)] [later (delay (lambda () i))] [j (+ i 1)] [k (+ i 2)])
    (let ([pair (cons i j)] [items (list i j k)] [v (vector i j k)] [p (make-point i j)] [copy (string-append text "")])
      (list (lambda () (set! count (+ count 1)) (- count 1))
            (lambda () (unbox b))
            (lambda () (string->number copy))
            (lambda () ((force later)))
            (lambda () (- (+ (car pair) (cadr items) (vector-ref v 2) (point-x p)) i j k))
            (let ([seen (parameterize ([level i]) (bind-all (if (odd? i) others '()) current-parameterization))])
              (lambda () (call-with-parameterization seen level)))
            (let ([wound (dynamic-wind void (lambda () (let/ec return (for-each return items))) void)]) (lambda () wound))))))

(define (churn rounds)
  (let ([kept (make-vector 97 #f)] [again #f] [i 0] [wrong 0])
    (call/cc (lambda (k) (set! again k)))
    (let* ([place (modulo i 97)] [old (vector-ref kept place)])
      (when old (for-each (lambda (get) (unless (= (get) (- i 97)) (set! wrong (+ wrong 1)))) old))
      (vector-set! kept place (holders i)))
    (set! i (+ i 1))
    (if (< i rounds) (call/cc (lambda (k) (vector-set! (vector #f) 0 k) (again #f))) (list i wrong))))

(write (churn 50000))
(newline)
(let* ([theirs #f] [other (thread (lambda () (set! theirs (churn 5000))))] [ours (churn 5000)])
  (thread-wait other)
  (write (list ours theirs))
  (newline))
