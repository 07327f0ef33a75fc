;; An error in a built-in procedure that has been inlined is placed at its call.
(module trace-from-inlined-library mzscheme
  (define (doubled items)
    (cons 'doubled
          (map (lambda (n) (* 2 n)) items)))
  (display (doubled (read (open-input-string "(1 . 2)")))))
