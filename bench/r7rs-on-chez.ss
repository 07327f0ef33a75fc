;; Chez Scheme has no R7RS libraries, so this stands in for a benchmark's import of them.
(import (rename (chezscheme) (define-record-type define-r6rs-record-type) (div-and-mod floor/)))

;; The constructor must take every field, in order.
(define-syntax define-record-type
  (syntax-rules ()
    ((_ type (make field ...) recognize (name . procedures) ...)
     (define-fields (type make recognize) () (name . procedures) ...))))

(define-syntax define-fields
  (syntax-rules ()
    ((_ names (done ...)) (define-r6rs-record-type names (fields done ...)))
    ((_ names (done ...) (name get) more ...) (define-fields names (done ... (immutable name get)) more ...))
    ((_ names (done ...) (name get set) more ...) (define-fields names (done ... (mutable name get set)) more ...))))
