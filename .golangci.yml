version: "2"
linters:
  default: standard
  enable: [depguard, misspell, nilerr, revive, unconvert, unparam]
  settings:
    # The floors of docs/architecture.md. A package imports only from its own floor and those below.
    depguard:
      rules:
        support:
          files: ["**/internal/support/**", "**/lexer/source/*", "!$test"]
          list-mode: lax
          allow: [lispkit/internal/support, lispkit/lexer/source]
          deny: [{pkg: lispkit/, desc: support knows nothing of LispKit}]
        theory:
          files: ["**/internal/theory/**", "!$test"]
          list-mode: lax
          allow: [lispkit/internal/support, lispkit/lexer/source, lispkit/internal/theory]
          deny: [{pkg: lispkit/, desc: the theory knows nothing of LispKit}]
        algorithms:
          files: ["**/internal/theory/**", "!**/notation/**", "!$test"]
          deny: [{pkg: lispkit/internal/theory/notation, desc: no algorithm knows of notations}]
        interpreter:
          files: ["**/lexer/**", "**/parser/*", "**/ast/*", "**/eval/**", "**/internal/lang/**", "!$test"]
          deny: [{pkg: lispkit/internal/tools, desc: the interpreter can be read by itself}]
        portable:
          files: [$all, "!**/internal/host/**", "!**/repl/*", "!**/main.go", "!**/internal/testing/**", "!$test"]
          deny:
            - {pkg: lispkit/internal/host, desc: only the top floor is a host}
            - {pkg: lispkit/repl, desc: only the top floor is a host}
            - {pkg: os, desc: "only the hosts touch files, signals and terminals"}
            - {pkg: syscall, desc: "only the hosts touch files, signals and terminals"}
        product:
          files: ["!$test", "!**/internal/testing/**"]
          deny: [{pkg: lispkit/internal/testing, desc: only tests use their helpers}]
        readline:
          files: [$all, "!**/repl/*"]
          deny: [{pkg: github.com/chzyer/readline, desc: only the REPL edits lines}]
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: redefines-builtin-id
        - name: unused-parameter
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
