;;; scnray-mode.el --- Edit scnray scenes  -*- lexical-binding: t -*-

;;; Commentary:

;; A major mode for .scn, .pov and .inc files, and scnray's language server for Eglot.  In your init file:
;;
;;   (load "/path/to/scnray-mode.el")
;;   (add-hook 'scnray-mode-hook #'eglot-ensure)

;;; Code:

(defvar scnray-mode-syntax-table
  (let ((table (make-syntax-table)))
    (dolist (operator (string-to-list "+-<>=&|"))
      (modify-syntax-entry operator "." table))
    ;; Block comments nest.
    (modify-syntax-entry ?/ ". 124" table)
    (modify-syntax-entry ?* ". 23bn" table)
    (modify-syntax-entry ?\n ">" table)
    table))

(defconst scnray-font-lock-keywords
  '(("#[ \t]*[a-z]+" . font-lock-preprocessor-face)
    ("#[ \t]*macro[ \t]+\\([[:alnum:]_]+\\)" 1 font-lock-function-name-face)
    ("#[ \t]*\\(?:declare\\|local\\)[ \t]+\\([[:alnum:]_]+\\)[ \t]*[=[]" 1 font-lock-variable-name-face)
    ("\\_<\\([a-z][a-z0-9_]*\\)[ \t]*{" 1 font-lock-keyword-face)))

;;;###autoload
(define-derived-mode scnray-mode prog-mode "scnray"
  "Major mode for scnray and POV-Ray scenes."
  (setq-local comment-start "// "
              comment-start-skip "\\(?://+\\|/\\*+\\)[ \t]*"
              font-lock-defaults '(scnray-font-lock-keywords)
              indent-tabs-mode nil
              tab-width 2))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.\\(?:scn\\|pov\\)\\'" . scnray-mode))
;; Other languages use .inc too, so any other mode that asks for it comes first.
;;;###autoload
(add-to-list 'auto-mode-alist '("\\.inc\\'" . scnray-mode) t)

(defvar eglot-server-programs)
(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '(scnray-mode "scnray" "--lsp")))

(provide 'scnray-mode)
;;; scnray-mode.el ends here
