;; The ports of port.ss that keep a queue of bytes and specials of their own.
(module queue mzscheme
  (require (only "../etc-forms.ss" opt-lambda))
  (provide make-input-port/read-to-peek make-pipe-with-specials)

  (define (size-of item) (if (bytes? item) (bytes-length item) 1))

  (define make-input-port/read-to-peek
    (opt-lambda (name read fast-peek close [location #f] [count-lines! void] [position 1] [buffer-mode #f]
                      [buffering? #f] [on-consumed #f])
      ;; What has been read ahead: byte strings, specials, and perhaps a final end of file.
      (define ahead '())
      ;; A pipe with a byte for each place in ahead. Input is consumed by taking from it, since a pipe can
      ;; commit in one step with the choice of an event. Whoever has the lock next drops as much from ahead.
      (define-values (tally tally-out) (make-pipe))
      (define dropped 0)
      (define lock (make-semaphore 1))
      (define (catch-up!)
        (let ([count (if (port-closed? tally) 0 (- (file-position tally) dropped))])
          (set! dropped (+ dropped count))
          (drop! count)))
      (define (locked thunk)
        (parameterize-break #f (call-with-semaphore lock (lambda () (catch-up!) (thunk)))))
      (define (retry-after event) (wrap-evt event (lambda (ready) 0)))

      (define (read-ahead! wanted)
        (let* ([buffer (make-bytes (if buffering? 4096 (min wanted 4096)))] [got (read buffer)])
          (define (keep! got)
            (unless (or (eqv? got 0) (evt? got))
              (let ([item (if (number? got) (subbytes buffer 0 got) got)])
                (set! ahead (append ahead (list item)))
                (write-bytes (make-bytes (size-of item)) tally-out))))
          (cond [(eqv? got 0) 0]
                [(evt? got) (wrap-evt got (lambda (later) (locked (lambda () (keep! later))) 0))]
                [else (keep! got) #f])))

      (define (peek-ahead buffer skip)
        (let next ([items ahead] [left skip])
          (cond [(null? items) (or (read-ahead! (+ left (bytes-length buffer))) (peek-ahead buffer skip))]
                [(eof-object? (car items)) eof]
                [(>= left (size-of (car items))) (next (cdr items) (- left (size-of (car items))))]
                [(bytes? (car items))
                 (let ([count (min (bytes-length buffer) (- (size-of (car items)) left))])
                   (bytes-copy! buffer 0 (car items) left (+ left count))
                   count)]
                [else (car items)])))

      (define (drop! count)
        (when (and (positive? count) (pair? ahead))
          (let* ([item (car ahead)] [size (min count (size-of item))])
            (set! ahead (if (< size (size-of item)) (cons (subbytes item size) (cdr ahead)) (cdr ahead)))
            (when on-consumed (on-consumed (if (bytes? item) size item)))
            (drop! (- count size)))))

      (define (progress) (port-progress-evt tally))

      ;; A commit in another thread may take what was peeked, and then the read starts again.
      (define (read-next buffer)
        (locked (lambda ()
                  (let again ()
                    (let* ([unless-event (progress)] [got (begin (catch-up!) (peek-ahead buffer 0))])
                      (cond [(or (eqv? got 0) (evt? got)) got]
                            [(port-commit-peeked (if (number? got) got 1) unless-event always-evt tally) (catch-up!) got]
                            [(port-closed? tally) 0]
                            [else (again)]))))))

      (define (peek buffer skip unless-event)
        (define (slow-peek buffer skip) (locked (lambda () (peek-ahead buffer skip))))
        (let* ([changed (progress)]
               [got (cond [(and unless-event (sync/timeout 0 unless-event)) #f]
                          [(and fast-peek (locked (lambda () (null? ahead)))) (fast-peek buffer skip slow-peek)]
                          [else (slow-peek buffer skip)])])
          (if (evt? got) (choice-evt got (retry-after changed)) got)))

      (define (commit count unless-event done)
        ;; What fast-peek showed has not been read yet.
        (when (and fast-peek (positive? count)) (locked (lambda () (peek-ahead (make-bytes 1) (- count 1)))))
        (begin0 (port-commit-peeked count unless-event done tally) (locked void)))

      (make-input-port name read-next peek (lambda () (close) (close-input-port tally))
                       progress commit location count-lines! position buffer-mode)))

  (define make-pipe-with-specials
    (opt-lambda ([limit #f] [in-name 'pipe] [out-name 'pipe])
      ;; A special takes the place of one byte in an ordinary pipe, and waits in a table under that position.
      (define-values (from to) (make-pipe limit))
      (define specials (make-hash-table 'equal))
      (define-values (written taken) (values 0 0))
      (define lock (make-semaphore 1))

      (define (plain-count wanted)
        (do ([count 0 (+ count 1)]) ((or (= count wanted) (hash-table-get specials (+ taken count) #f)) count)))

      (define (receive buffer)
        (let ([available (peek-bytes-avail!* buffer 0 #f from)])
          (cond [(eof-object? available) eof]
                [(zero? available) (wrap-evt from (lambda (ready) 0))]
                [else (let* ([special (hash-table-get specials taken #f)] [count (if special 1 (plain-count available))])
                        (hash-table-remove! specials taken)
                        (set! taken (+ taken (read-bytes! buffer from 0 count)))
                        (or special count))])))

      ;; Returns the number of bytes written, or #f if the pipe is full.
      (define (send content start end special)
        (call-with-semaphore
            lock
          (lambda ()
            (and (sync/timeout 0 to)
                 (begin (when special (hash-table-put! specials written special))
                        (let ([count (write-bytes-avail content to start end)])
                          (set! written (+ written count))
                          count))))))

      (define (when-ready now?) (and (not now?) (wrap-evt to (lambda (ready) #f))))

      (values (make-input-port/read-to-peek in-name receive #f (lambda () (close-input-port from)))
              (make-output-port out-name to
                                (lambda (content start end now? breakable?)
                                  (if (= start end) 0 (or (send content start end #f) (when-ready now?))))
                                (lambda () (close-output-port to))
                                (lambda (v now? breakable?)
                                  (if (send #"?" 0 1 (lambda (source line column position) v)) #t (when-ready now?))))))))
