package marking

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"lispkit/eval"
	"lispkit/internal/lang/scope"
	"lispkit/internal/support/draw"
	"lispkit/internal/tools/load"
	"lispkit/lexer/source"
)

// A student hands in files, and seldom says how they belong together. Each file that no other
// loads is a part, with a scope of its own. A part borrows from the others the names that it
// lacks, and each answer is taken from the first part that defines it. Where two parts define
// one name they are rival versions, and both orders are tried.

// MaxVersions is how many rival versions of one student's are tried.
const MaxVersions = 8

// ErrNothingToMark is the fault of a student who has no file that can be marked.
var ErrNothingToMark = errors.New("no file that can be marked was handed in")

// Work is all that one student has handed in.
type Work struct {
	Name   string
	Files  []*source.File // that may hold answers, the likeliest first
	Loader load.Files
	// IsDoubtful is true of a file that may be no program at all, as one that ends in .txt.
	IsDoubtful func(*source.File) bool
}

// part is a file as it reads by itself.
type part struct {
	file *source.File
	*submission
	fault error // if there is no submission
}

// MarkStudent is as in Marker.
func (c *Checks) MarkStudent(ctx context.Context, w Work) (Sheet, error) {
	parts, unread := c.partsOf(ctx, w)
	order := slices.DeleteFunc(slices.Clone(parts), func(p *part) bool { return p.fault != nil })
	rivals := c.rivalsAmong(order)

	best, together, err := c.markInOrder(ctx, w, order, parts)
	for i, rival := range rivals {
		if err != nil || best.Passed == best.Total || i == MaxVersions {
			break
		}
		if rival == order[0] {
			continue
		}
		other := append([]*part{rival}, slices.DeleteFunc(slices.Clone(order), func(p *part) bool { return p == rival })...)
		sheet, joined, failed := c.markInOrder(ctx, w, other, parts)
		if err = failed; err == nil && sheet.IsBetterThan(best) {
			best, together, order = sheet, joined, other
		}
	}
	if err != nil {
		return best, err
	}
	c.count(best, together)

	if rivals != nil {
		best.Note("%s are rival versions; the marks are those of %s", namesOf(rivals), c.counted(rivals, order))
	}
	if best.Fault == nil && best.Syntax == nil && c.asked != nil && !slices.ContainsFunc(c.asked, together.defines) {
		best.Note("none of the answers is defined in %s", namesOf(parts))
	}
	if len(rivals) > MaxVersions && best.Passed < best.Total {
		best.Note("only the first %d versions were tried", MaxVersions)
	}
	if unread != nil {
		best.Note("not read as a program: %s", draw.Shorten(strings.Join(unread, ", "), 200))
	}
	return best, nil
}

func namesOf(parts []*part) string {
	var names []string
	for _, p := range parts {
		names = append(names, p.file.Name)
	}
	return draw.Shorten(strings.Join(names, ", "), 200)
}

// partsOf reads each file, and keeps those that no other loads. It also names the doubtful ones that prove to be no programs.
func (c *Checks) partsOf(ctx context.Context, w Work) (parts []*part, unread []string) {
	var all []*part
	loadedBy := map[string][]*part{}
	for _, file := range w.Files {
		p := &part{file: file}
		p.submission, p.fault = c.readSubmission(ctx, load.Request{File: file, Files: w.Loader})
		all = append(all, p)
		for i := 0; p.fault == nil && i < len(p.Libraries); i++ {
			name := p.Libraries[i].File.Name
			loadedBy[name] = append(loadedBy[name], p)
		}
	}
	isWanted := func(name string) bool {
		return c.Asks(name) || slices.ContainsFunc(all, func(p *part) bool { return slices.Contains(p.wanted(), name) })
	}
	hasSureFile := slices.ContainsFunc(w.Files, func(f *source.File) bool { return !w.IsDoubtful(f) })
	for _, p := range all {
		// Of two files that load each other, neither may be dropped.
		isInside := func(loader *part) bool { return !slices.Contains(loadedBy[loader.file.Name], p) }
		isUseful := p.fault == nil && slices.ContainsFunc(slices.Collect(maps.Keys(p.last)), isWanted)
		switch {
		case slices.ContainsFunc(loadedBy[p.file.Name], isInside) && (p.fault != nil || p.program == nil):
		case w.IsDoubtful(p.file) && !isUseful && (hasSureFile || len(all) > 1):
			unread = append(unread, p.file.Name)
		default:
			parts = append(parts, p)
		}
	}
	return parts, unread
}

// wanted lists the names that a part needs from another: those that are unbound, and the prelude's that it may not use.
func (p *part) wanted() (names []string) {
	if p.fault != nil {
		return nil
	}
	for _, d := range p.faults {
		if name, isUnbound := errors.AsType[scope.Undefined](d); isUnbound {
			names = append(names, string(name))
		}
	}
	for _, b := range p.names.Bindings {
		if b.Kind == scope.Prelude && slices.Contains(p.forbidden, b.Name.Text) && !p.defines(b.Name.Text) {
			names = append(names, b.Name.Text)
		}
	}
	return names
}

// contested lists the names for which it matters which part they come from.
func (c *Checks) contested(parts []*part) []string {
	names := slices.Clone(c.asked)
	for _, p := range parts {
		names = append(names, p.wanted()...)
	}
	return names
}

// rivalsAmong returns the parts that define a contested name which another part defines too.
func (c *Checks) rivalsAmong(parts []*part) (rivals []*part) {
	names := c.contested(parts)
	for _, p := range parts {
		competes := func(q *part) bool {
			return slices.ContainsFunc(names, func(name string) bool {
				return p.defines(name) && q.defines(name) && p.placeOf(name).File.Name != q.placeOf(name).File.Name
			})
		}
		if slices.ContainsFunc(parts, competes) {
			rivals = append(rivals, p)
		}
	}
	return rivals
}

// counted says which rival the marks are for, and which names were taken from the other rivals.
func (c *Checks) counted(rivals, order []*part) (text string) {
	for _, p := range order {
		isFirst := func(name string) bool {
			i := slices.IndexFunc(order, func(q *part) bool { return q.defines(name) })
			return i >= 0 && order[i] == p
		}
		names := slices.DeleteFunc(c.contested(order), func(name string) bool { return !isFirst(name) })
		slices.Sort(names)
		switch {
		case len(names) == 0 || !slices.Contains(rivals, p):
		case text == "":
			text = p.file.Name
		default:
			text += ", with " + strings.Join(slices.Compact(names), " and ") + " from " + p.file.Name
		}
	}
	return draw.Shorten(text, 200)
}

func (c *Checks) markInOrder(ctx context.Context, w Work, order, all []*part) (Sheet, *joined, error) {
	together, sheet := &joined{}, Sheet{File: w.Name}
	for _, p := range order {
		together.add(p.submission, c.withBorrowed(ctx, w, p, order))
	}
	for _, p := range all {
		if p.fault != nil {
			together.unreadable = append(together.unreadable, p)
		}
	}
	switch {
	case len(all) == 0:
		sheet.Fault = ErrNothingToMark
	case len(order) == 0:
		sheet.Fault = all[0].fault
	default:
		sheet.File = order[0].file.Name
	}
	together.describe(ctx, &sheet)
	sheet, err := c.runChecks(ctx, sheet, together)
	return sheet, together, err
}

// withBorrowed reads a part again, after the files that have what it lacks.
func (c *Checks) withBorrowed(ctx context.Context, w Work, p *part, order []*part) *submission {
	var libraries []string
	seen := map[*part]bool{p: true}
	var borrow func(by *part)
	borrow = func(by *part) {
		for _, name := range by.wanted() {
			i := slices.IndexFunc(order, func(q *part) bool { return q.program == nil && q.defines(name) })
			if i >= 0 && !seen[order[i]] && !by.defines(name) {
				seen[order[i]] = true
				borrow(order[i])
				libraries = append(libraries, order[i].file.Name)
			}
		}
	}
	borrow(p)
	if libraries == nil {
		return p.submission
	}
	s, err := c.readSubmission(ctx, load.Request{File: p.file, Files: w.Loader, Libraries: libraries})
	if err != nil {
		return p.submission
	}
	return s
}

// joined is the parts of one student's work, in the order in which they are asked for a name.
type joined struct {
	own, whole []*submission // each part by itself, and with what it borrows
	unreadable []*part
}

func (j *joined) add(own, whole *submission) {
	j.own, j.whole = append(j.own, own), append(j.whole, whole)
}

// describe puts on a sheet what was wrong with the files.
func (j *joined) describe(ctx context.Context, sheet *Sheet) {
	add := func(to *source.Errors, all ...*source.Diagnostic) {
		for _, d := range all {
			if !slices.ContainsFunc(*to, func(known *source.Diagnostic) bool { return known.Error() == d.Error() }) {
				*to = append(*to, d)
			}
		}
	}
	for _, s := range j.own {
		add(&sheet.Warnings, slices.Concat(asWarnings(s.LoadErrors), s.Warnings(ctx))...)
		for _, entry := range s.broken {
			add(&sheet.Syntax, entry.fault)
		}
	}
	for _, p := range j.unreadable {
		if d := source.Diagnostics(p.fault)[0]; sheet.Fault == nil && !errors.Is(d, errNoDefinitions) {
			add(&sheet.Syntax, d)
		}
	}
}

func (j *joined) partWith(name string) *submission {
	if i := slices.IndexFunc(j.own, func(s *submission) bool { return s.defines(name) }); i >= 0 {
		return j.whole[i]
	}
	return nil
}

func (j *joined) defines(name string) bool { return j.partWith(name) != nil }

func (j *joined) value(ctx context.Context, name string) (eval.Value, error) {
	return j.partWith(name).value(ctx, name)
}

func (j *joined) placeOf(name string) source.Location { return j.partWith(name).placeOf(name) }
func (j *joined) latecomer(name string) []source.Note { return j.partWith(name).latecomer(name) }

func (j *joined) forget() (hadData bool) {
	for _, s := range j.whole {
		hadData = s.forget() || hadData
	}
	return hadData
}

// lacks gives the explanation of the first part that has one.
func (j *joined) lacks(u use) *source.Diagnostic {
	if len(j.own)+len(j.unreadable) == 1 {
		return j.own[0].lacks(u)
	}
	d := u.Location.File.Errorf(u.Span, "none of the files defines '%s'", u.text())
	for _, p := range j.unreadable {
		if fault := source.Diagnostics(p.fault)[0]; strings.Contains(p.file.Text, u.text()) && !errors.Is(fault, errNoDefinitions) {
			d.Notes = []source.Note{{Location: fault.Location, Message: "it may be in this file, which cannot be read: " + fault.Message}}
			return d
		}
	}
	for _, s := range j.own {
		if why := s.lacks(u); why.Notes != nil || why.Hint != "" {
			d.Notes, d.Hint = why.Notes, why.Hint
			break
		}
	}
	return d
}
