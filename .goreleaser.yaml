# goreleaser release --snapshot --clean
version: 2
project_name: lispkit

before:
  hooks:
    - sh -c 'mkdir -p completions && for shell in bash zsh fish powershell; do go run . completion $shell > completions/lispkit.$shell; done'
    - sh -c 'go run ./packaging/notices -go . -for linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64 > NOTICES.txt'

builds:
  - env: [CGO_ENABLED=0]
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath]
    ldflags: ["-s -w -X lispkit/internal/host/cli.release={{.Version}}"]

archives:
  - files: [LICENSE, NOTICES.txt, README.md, docs, examples, completions, editors/emacs, editors/vim]
    wrap_in_directory: true
    format_overrides: [{goos: windows, formats: [zip]}]

nfpms:
  - formats: [deb]
    description: Interpreter, REPL and workbench for the LispKit teaching language
    maintainer: The lispkit authors
    license: MIT
    section: interpreters
    contents:
      - {src: docs/lispkit.1, dst: /usr/share/man/man1/lispkit.1}
      - {src: completions/lispkit.bash, dst: /usr/share/bash-completion/completions/lispkit}
      - {src: completions/lispkit.zsh, dst: /usr/share/zsh/vendor-completions/_lispkit}
      - {src: completions/lispkit.fish, dst: /usr/share/fish/vendor_completions.d/lispkit.fish}
      - {src: LICENSE, dst: /usr/share/doc/lispkit/copyright}
      - {src: NOTICES.txt, dst: /usr/share/doc/lispkit/NOTICES.txt}
      - {src: editors/emacs, dst: /usr/share/lispkit/editors/emacs, type: tree}
      - {src: editors/vim, dst: /usr/share/lispkit/editors/vim, type: tree}
      - {src: docs, dst: /usr/share/doc/lispkit/docs, type: tree}
      - {src: examples, dst: /usr/share/doc/lispkit/examples, type: tree}

snapshot:
  version_template: "{{ incminor .Version }}-snapshot"
