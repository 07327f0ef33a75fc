;; R7RS libraries: records, parameters, exceptions, several values and bytevectors, on an inventory.
(import (scheme base) (scheme char) (scheme read) (scheme write))

(define-record-type item (make-item name count) item? (name item-name) (count item-count set-item-count!))

(define lot-size (make-parameter 1))

(define (make-items n)
  (vector-map (lambda (i) (make-item (string-append "part-" (number->string i)) 0))
              (let ((indices (make-vector n)))
                (do ((i 0 (+ i 1))) ((= i n) indices) (vector-set! indices i i)))))

(define (take! item wanted)
  (when (< (item-count item) wanted) (raise item))
  (set-item-count! item (- (item-count item) wanted)))

(define (digest name)
  (let ((bytes (string->utf8 (string-upcase name))))
    (do ((i 0 (+ i 1))
         (sum 0 (modulo (+ (* sum 33) (bytevector-u8-ref bytes i)) 65521)))
        ((= i (bytevector-length bytes)) sum))))

(define (order! items ticket)
  (let-values (((amount index) (floor/ ticket (vector-length items))))
    (guard (short ((item? short)
                   (set-item-count! short (* 10 (lot-size)))
                   (digest (item-name short))))
      (take! (vector-ref items index) (+ 1 (modulo amount 7)))
      1)))

(let* ((items (make-items (read))) (orders (read)))
  (display (do ((ticket 0 (+ ticket 1))
                (total 0 (+ total (parameterize ((lot-size (+ 1 (modulo ticket 3)))) (order! items ticket)))))
               ((= ticket orders) total)))
  (newline))
