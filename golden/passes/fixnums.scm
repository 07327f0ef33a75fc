;; Loops on Go integers must hand over to the general version without losing anything.
(module fixnums mzscheme
  (define (show . items) (write items) (newline))
  (define (opaque x) (vector-ref (list->vector (list x)) 0))

  (define (count-up from steps)
    (let loop ([i from] [left steps]) (if (zero? left) i (loop (+ i 1) (- left 1)))))
  (show 'past-the-largest (count-up (opaque 9223372036854775806) 3) (count-up (opaque 72057594037927935) 3))
  (show 'not-fixnums (count-up (opaque 0.5) 2) (count-up (opaque 1/2) 2) (count-up 1 (opaque 2.0)))

  (define (fibonacci n)
    (do ([n n (- n 1)] [a 0 b] [b 1 (+ a b)]) ((= n 0) a)))
  (show 'growing (fibonacci 80) (fibonacci 100))

  (define (squares from to)
    (if (> from to) '() (cons (* from from) (squares (+ from 1) to))))
  (show 'while-building (squares 2147483646 2147483649) (squares 3037000499 3037000500))

  (define (divisions a b)
    (do ([i 0 (+ i 1)] [a a (- a)] [all '() (cons (list (quotient a b) (remainder a b) (modulo a b)) all)]) ((= i 2) all)))
  (show 'signs (divisions 7 2) (divisions 7 -2) (divisions 6 3))
  (show 'zero (with-handlers ([exn:fail:contract:divide-by-zero? (lambda (e) 'refused)]) (divisions 7 (opaque 0))))

  (define (congruential seed steps)
    (if (= steps 0) seed (congruential (modulo (+ (* seed 1103515245) 12345) 2147483648) (- steps 1))))
  (show 'products (congruential 1 1000) (congruential 9007199254740993 2))

  (define (shifts n)
    (do ([i 0 (+ i 1)] [n n (bitwise-xor (arithmetic-shift n 20) (arithmetic-shift n -3))]) ((= i 4) n)))
  (show 'shifts (shifts 9) (shifts -9))

  (define notes '())
  (define (follow items)
    (let loop ([at 0])
      (set! notes (cons at notes))
      (if (< at 2) (loop (vector-ref items at)) (* at 2))))
  (let* ([whole (follow (vector 1 2))] [inexact (follow (vector 1 2.5))])
    (show 'effects-once whole inexact notes))
  (show 'no-number (with-handlers ([exn:fail:contract? (lambda (e) (car notes))]) (follow (vector 'end)))))
