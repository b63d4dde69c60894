;;; lispkit-mode.el --- Major mode for LispKit  -*- lexical-binding: t -*-

;;; Commentary:

;; Comments, strings and colours.  M-x eglot adds the language server.

;;; Code:

(defvar lispkit-mode-syntax-table
  (let ((table (make-syntax-table)))
    (modify-syntax-entry ?# "<" table)
    (modify-syntax-entry ?\n ">" table)
    ;; A backslash escapes nothing, and none of these is part of a name.
    (dolist (char (string-to-list "\\+-*/%=$~&|<>[]{}"))
      (modify-syntax-entry char "." table))
    table))

(defvar lispkit-font-lock-keywords
  '(("\\_<\\(let\\|letrec\\|in\\|end\\|and\\|if\\|then\\|else\\|lambda\\)\\_>" . 'font-lock-keyword-face)
    ("\\_<\\(cons\\|car\\|cdr\\|eq\\|leq\\|atom\\)\\_>" . 'font-lock-builtin-face)
    ("\\_<\\(true\\|false\\|nil\\)\\_>" . 'font-lock-constant-face)
    ("~?\\_<[0-9]+\\_>" . 'font-lock-constant-face)))

;;;###autoload
(define-derived-mode lispkit-mode prog-mode "LispKit"
  "Major mode for LispKit."
  (setq-local comment-start "# ")
  (setq-local comment-start-skip "#+ *")
  (setq-local font-lock-defaults '(lispkit-font-lock-keywords)))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.lk\\'" . lispkit-mode))

(defvar eglot-server-programs)
(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '(lispkit-mode "lispkit" "lsp")))

(provide 'lispkit-mode)
;;; lispkit-mode.el ends here
