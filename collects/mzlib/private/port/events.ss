;; The events of port.ss, which read from a port only if they are chosen.
(module events mzscheme
  (require "input.ss")
  (provide eof-evt regexp-match-evt read-line-evt read-bytes-line-evt
           read-bytes-evt read-bytes!-evt read-bytes-avail!-evt read-string-evt read-string!-evt
           peek-bytes-evt peek-bytes!-evt peek-bytes-avail!-evt peek-string-evt peek-string!-evt)

  ;; Runs (work results) in a thread for as long as the event is waited for. The work offers a
  ;; thunk on the channel results. A poll waits until the thread has done what it can.
  ;; A break stops the thread, since a kill could leave a port locked or lose what it has read.
  (define (worker-evt work)
    (define (run results)
      (with-handlers ([exn:break? void])
        (parameterize-break #t
          (with-handlers* ([(lambda (raised) (not (exn:break? raised)))
                            (lambda (raised) (channel-put results (lambda () (raise raised))))])
            (work results)))))
    (poll-guard-evt
     (lambda (poll?)
       (nack-guard-evt
        (lambda (abandoned)
          (let* ([results (make-channel)] [worker (parameterize-break #f (thread (lambda () (run results))))])
            (thread (lambda () (sync abandoned worker) (break-thread worker)))
            (when poll? (sync/timeout poll-patience (system-idle-evt)))
            ;; The port has counted what was read only once the worker is done.
            (wrap-evt results (lambda (result) (thread-wait worker) (result)))))))))

  (define poll-patience 0.05)

  ;; Read is tried on a port that only peeks, and is committed in one step with the choice of the event.
  ;; It returns a thunk for the result, or #f if there is none until something else reads.
  (define (reading-evt who in read)
    (unless (and (input-port? in) (port-provides-progress-evts? in))
      (raise-type-error who "input port that provides progress events" in))
    (worker-evt
     (lambda (results)
       (let try ()
         (let* ([progress (port-progress-evt in)] [view (peeking-input-port in)] [result (read view)])
           (unless result (sync progress))
           (unless (and result (port-commit-peeked (file-position view) progress (channel-put-evt results result) in))
             (try)))))))

  (define (peeking-evt in skip progress read)
    (choice-evt (wrap-evt (or progress never-evt) (lambda (ready) #f))
                (worker-evt (lambda (results) (channel-put results (read (peeking-input-port in 'peek skip)))))))

  (define ((returning read) view)
    (let ([result (read view)]) (lambda () result)))

  ;; The caller's buffer changes only once the event is chosen.
  (define ((filling buffer read!) view)
    (let* ([scratch (if (string? buffer) (string-copy buffer) (bytes-copy buffer))] [got (read! scratch view)])
      (lambda ()
        (when (number? got) ((if (string? buffer) string-copy! bytes-copy!) buffer 0 scratch 0 got))
        got)))

  (define (counted read count) (returning (lambda (view) (read count view))))

  (define-syntax define-event-pairs
    (syntax-rules ()
      [(_ [read-evt peek-evt (argument) read] ...)
       (begin (begin (define (read-evt argument in) (reading-evt 'read-evt in read))
                     (define (peek-evt argument skip progress in) (peeking-evt in skip progress read)))
              ...)]))

  (define-event-pairs
    [read-bytes-evt peek-bytes-evt (count) (counted read-bytes count)]
    [read-string-evt peek-string-evt (count) (counted read-string count)]
    [read-bytes!-evt peek-bytes!-evt (buffer) (filling buffer read-bytes!)]
    [read-bytes-avail!-evt peek-bytes-avail!-evt (buffer) (filling buffer read-bytes-avail!)]
    [read-string!-evt peek-string!-evt (buffer) (filling buffer read-string!)])

  (define (read-line-evt in . mode)
    (reading-evt 'read-line-evt in (returning (lambda (view) (apply read-line view mode)))))

  (define (read-bytes-line-evt in . mode)
    (reading-evt 'read-bytes-line-evt in (returning (lambda (view) (apply read-bytes-line view mode)))))

  (define (regexp-match-evt pattern in)
    (reading-evt 'regexp-match-evt in
                 (lambda (view) (let ([groups (regexp-match pattern view)]) (and groups (lambda () groups))))))

  (define (eof-evt in)
    (reading-evt 'eof-evt in (lambda (view) (and (eof-object? (peek-byte-or-special view)) (lambda () eof))))))
