package editing

import (
	"golang.org/x/text/unicode/norm"

	"lispkit/ast"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

const maxSketchDepth = 500

// sketcher builds a tree of any text, where the parser would drop an entry
// for its first error. The tree has every name and what binds it, and no
// arithmetic: neighbouring operands become the arguments of a call of Bad.
type sketcher struct {
	file    *source.File
	tokens  []lexer.Token // the rest, ending with EOF
	end     source.Pos    // of the last one taken
	awaited map[lexer.Kind]int
	depth   int
}

func sketch(file *source.File, tokens []lexer.Token) *ast.Script {
	s := &sketcher{file: file, tokens: tokens}
	script := &ast.Script{File: file}
	for s.next() != lexer.EOF {
		start, entry := s.start(), &ast.Entry{}
		s.awaited = map[lexer.Kind]int{}
		if s.atBinding() {
			entry.Bindings = s.bindings()
		} else {
			entry.Expr = s.expr()
		}
		entry.Extent = s.from(start)
		script.Entries = append(script.Entries, entry)
		s.accept(lexer.Dollar)
	}
	return script
}

func (s *sketcher) next() lexer.Kind  { return s.tokens[0].Kind }
func (s *sketcher) start() source.Pos { return s.tokens[0].Span.Start }

func (s *sketcher) from(start source.Pos) ast.Extent {
	return ast.Extent{Span: source.Span{Start: start, End: max(start, s.end)}}
}

func (s *sketcher) take() lexer.Token {
	t := s.tokens[0]
	s.tokens, s.end = s.tokens[1:], t.Span.End
	return t
}

func (s *sketcher) accept(kind lexer.Kind) bool {
	found := s.next() == kind
	if found {
		s.take()
	}
	return found
}

func (s *sketcher) name() *ast.Name {
	at := s.take().Span
	return &ast.Name{Extent: ast.Extent{Span: at}, Text: norm.NFC.String(s.file.Slice(at))}
}

func (s *sketcher) atBinding() bool {
	return s.next() == lexer.Name && s.tokens[1].Kind == lexer.Equals
}

// atDefinition reports whether a binding starts a line, which shows that a $ is missing.
func (s *sketcher) atDefinition() bool {
	return s.atBinding() && (s.start() == 0 || s.file.Text[s.start()-1] == '\n')
}

// until reads an expression that a token should end.
func (s *sketcher) until(kind lexer.Kind) ast.Expr {
	s.awaited[kind]++
	defer func() { s.awaited[kind]-- }()
	return s.expr()
}

func (s *sketcher) bindings() (all []*ast.Binding) {
	for s.next() == lexer.Name {
		start, name := s.start(), s.name()
		s.accept(lexer.Equals)
		value := s.until(lexer.And)
		all = append(all, &ast.Binding{Extent: s.from(start), Name: name, Value: value})
		if !s.accept(lexer.And) {
			break
		}
	}
	return all
}

func (s *sketcher) expr() ast.Expr {
	s.depth++
	defer func() { s.depth-- }()
	start := s.start()
	var parts []ast.Expr
	for s.next() != lexer.EOF && s.next() != lexer.Dollar && s.awaited[s.next()] == 0 && !s.atDefinition() {
		parts = append(parts, s.operand())
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return &ast.Call{Extent: s.from(start), Func: &ast.Bad{}, Args: parts}
}

func (s *sketcher) operand() ast.Expr {
	if s.next() == lexer.Name {
		return s.name()
	}
	start := s.start()
	switch kind := s.take().Kind; {
	case s.depth > maxSketchDepth:
	case kind == lexer.Lambda:
		return s.lambda(start)
	case kind == lexer.Let, kind == lexer.Letrec:
		return s.let(start, kind == lexer.Letrec)
	case kind == lexer.If:
		cond := s.until(lexer.Then)
		s.accept(lexer.Then)
		then := s.until(lexer.Else)
		s.accept(lexer.Else)
		otherwise := s.expr()
		return &ast.If{Extent: s.from(start), Cond: cond, Then: then, Else: otherwise}
	case kind == lexer.LParen:
		s.awaited[lexer.RParen]++
		items := []ast.Expr{s.until(lexer.Comma)}
		for s.accept(lexer.Comma) {
			items = append(items, s.until(lexer.Comma))
		}
		s.awaited[lexer.RParen]--
		s.accept(lexer.RParen)
		return &ast.Call{Extent: s.from(start), Func: &ast.Bad{}, Args: items}
	}
	return &ast.Bad{Extent: s.from(start)}
}

func (s *sketcher) lambda(start source.Pos) ast.Expr {
	var params []*ast.Name
	if s.accept(lexer.LParen) {
		for s.next() == lexer.Name && !s.atDefinition() {
			params = append(params, s.name())
			s.accept(lexer.Comma)
		}
		s.accept(lexer.RParen)
	}
	body := s.expr()
	return &ast.Lambda{Extent: s.from(start), Params: params, Body: body}
}

func (s *sketcher) let(start source.Pos, rec bool) ast.Expr {
	s.awaited[lexer.In]++
	s.awaited[lexer.End]++
	bindings := s.bindings()
	s.awaited[lexer.In]--
	s.accept(lexer.In)
	body := s.expr()
	s.awaited[lexer.End]--
	s.accept(lexer.End)
	return &ast.Let{Extent: s.from(start), Rec: rec, Bindings: bindings, Body: body}
}
