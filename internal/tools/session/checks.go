package session

import (
	"cmp"
	"context"

	"lispkit/internal/lang/prelude"
	"lispkit/internal/tools/load"
	"lispkit/internal/tools/marking"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// test implements :test. It runs a file of checks on the current definitions, as if a student had
// submitted them.
func (s *Session) test(ctx context.Context, a argument) error {
	file, err := s.options.Files.Read(s.options.Files.Expand(a.text))
	if err != nil {
		return err
	}
	request := load.Request{
		Files:   s.options.Files,
		File:    file,
		Options: parser.Options{MaxMemory: s.options.Limits.MaxMemory},
	}
	p := request.Load(ctx)
	s.errs.Print(p.Warnings(ctx))

	rules := marking.Rules{
		Limits:  s.options.Limits,
		Timeout: cmp.Or(s.options.Timeout, marking.DefaultTimeout),
		Debug:   s.errs.Out,
	}
	definitions := marking.Definitions{}
	builtIn := p.Prelude()
	for _, name := range s.in.Names() {
		v, _ := s.in.Lookup(name)
		definitions[name] = marking.Defined{Value: v, At: s.graph.locationOf(name)}
		// If the user has defined a prelude name, such as reverse, the checks get the user's version.
		// But the user cannot replace the functions that decide whether a check holds.
		decidesChecks := name == prelude.Expect || name == prelude.ExpectError
		if builtIn[name] != "" && !decidesChecks {
			rules.Answers = append(rules.Answers, name)
		}
	}
	checks, err := marking.ReadChecks(ctx, p, rules, false)
	if err != nil {
		return err
	}
	// If a name is defined twice, tell the user which definition the checks will use.
	for _, name := range s.in.Names() {
		if inChecks := checks.PlaceOf(name); inChecks.File != nil && !s.isDefinedIn(name, inChecks.File) {
			const message = "the checks use this '%s', so the one in this session is not tested"
			s.errs.Print(inChecks.File.Warnf(inChecks.Span, message, name))
		} else if builtIn[name] != "" && checks.Asks(name) {
			s.println("the checks get your " + name + ", and not the prelude's")
		}
	}
	sheet, err := checks.Run(ctx, definitions)
	if err != nil {
		return err
	}
	if sheet.Passed < sheet.Total {
		s.failure = failure{inCheck: true}
	}
	out := s.newOutput(ctx, s.out)
	printer := s.errs
	printer.Colour = s.options.Colour
	report := &marking.Report{Output: out, Errors: printer}
	report.Add(sheet)
	return out.Flush()
}

// isDefinedIn reports whether the current definition of name came from file. It compares the files
// by their text, because :test has read its own copy of each file.
func (s *Session) isDefinedIn(name string, file *source.File) bool {
	at := s.graph.locationOf(name)
	return at.File != nil && at.File.Text == file.Text
}
