version: "2"
linters:
  default: standard
  enable: [misspell, nilerr, revive, unconvert, unparam]
  settings:
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: redefines-builtin-id
        - name: unused-parameter
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
