;; A closure that is called where it is made need not be made, but what came before it still
;; runs first. Closures that can be compared stay apart, though they capture nothing.
(define (noted x) (display x) x)
(define (adder a) (let ([twice (* (noted a) 2)]) (lambda (b) (+ twice b))))
(define (add p) ((adder (car p)) (noted (cdr p))))
(define (add-both p) (let ([f (adder (car p))]) (list (f (noted 1)) (f (noted 2)))))
(define count 0)
(define (ticker) (lambda () (set! count (+ count 1))))
(define procedures (list add add-both ticker))
(write ((car procedures) (cons 3 4)))
(write ((cadr procedures) (cons 5 6)))
(write (eq? ((caddr procedures)) ((caddr procedures))))
(newline)

;; The procedure that such a closure holds is still made once.
(define (constantly v) (lambda (b) (cons v (noted b))))
(define (hold p) (let ([f (constantly (lambda () (noted p)))]) (list (f 1) (f 2) ((constantly (lambda () p)) 3))))
(let ([held ((car (list hold)) 7)])
  (write (list (eq? (caar held) (caadr held)) ((caar held)) (map cdr held))))
(newline)
