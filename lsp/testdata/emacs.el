;;; emacs.el --- use the server through Eglot's commands -*- lexical-binding: t -*-

;; It starts in a workspace that editors_test.go makes, and writes what it saw to report.json.

(package-initialize)
(require 'eglot)
(require 'json)

(defvar seen nil)
(defun see (key value) (push (cons key value) seen))

(defun await (what condition)
  (with-timeout (30 (error "Gave up waiting for %s" what))
    (while (not (funcall condition))
      (accept-process-output nil 0.02))))

(defun open (name text)
  (find-file (expand-file-name name command-line-default-directory))
  (insert text)
  (save-buffer)
  (unless (eglot-current-server)
    (apply #'eglot--connect (eglot--guess-contact)))
  (flymake-start))

(defun go-to (pattern)
  (goto-char (point-min))
  (re-search-forward pattern)
  (goto-char (match-beginning 0)))

(defun line-of (item)
  (line-number-at-pos (xref-location-marker (xref-item-location item))))

(setq eglot-sync-connect 30
      eglot-confirm-server-initiated-edits nil
      make-backup-files nil
      python-indent-guess-indent-offset nil
      project-find-functions (list (lambda (_) (cons 'transient command-line-default-directory))))
(add-to-list 'eglot-server-programs `(python-mode ,(getenv "COPPICE_TEST_SERVE")))
(add-to-list 'eglot-server-programs `(js-mode ,(getenv "COPPICE_TEST_SERVE")))

(open "names.py" "def f():\n    return '😀', count\ncount = 1\ndef h(count): pass\n")
(go-to "count")
(see 'definition (vconcat (mapcar #'line-of (xref-backend-definitions 'eglot "LSP identifier at point."))))
(see 'references (vconcat (mapcar #'line-of (xref-backend-references 'eglot "LSP identifier at point."))))
(see 'symbols (vconcat (mapcar (lambda (item) (file-name-nondirectory (xref-location-group (xref-item-location item))))
                               (xref-backend-apropos 'eglot "elsewhere"))))
(see 'refusal (condition-case fault (eglot-rename "f") (jsonrpc-error (format "%s" fault))))
(eglot-rename "total")
(see 'renamed (buffer-string))

(goto-char (point-max))
(insert "tot")
(completion-at-point)
(insert "\ncla")
(completion-at-point)
(see 'completed (buffer-substring-no-properties (line-beginning-position 0) (point-max)))

;; Emacs shows JSON in js-mode, and calls it "js".
(open "data.json" "{\"a\": 1, \"b\": [1 2]}\n")
(await "a diagnostic" (lambda () (flymake-start) (flymake-diagnostics)))
(see 'diagnostics (vconcat (mapcar #'flymake-diagnostic-text (flymake-diagnostics))))
(let ((action (elt (eglot-code-actions (point-min) (point-min)) 0)))
  (eglot--apply-workspace-edit (plist-get action :edit)))
(see 'fixed (buffer-string))

(let ((coding-system-for-write 'utf-8))
  (write-region (json-encode seen) nil (expand-file-name "report.json" command-line-default-directory)))
(eglot-shutdown-all)
