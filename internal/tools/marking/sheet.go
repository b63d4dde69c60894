package marking

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"lispkit/lexer/source"
)

// Points are counted in hundredths, so that sums of halves and tenths are exact.
type Points int64

// OnePoint is the weight of a check that states none.
const OnePoint Points = 100

func (p Points) String() string {
	return strconv.FormatFloat(float64(p)/float64(OnePoint), 'f', -1, 64)
}

// MarshalJSON writes a number.
func (p Points) MarshalJSON() ([]byte, error) { return []byte(p.String()), nil }

// Tags are what a title says in brackets.
type Tags struct {
	Points  Points
	Weighed bool // it has a tag such as [3 points]
	Hidden  bool
	Unclear string // a tag that is close to one of these, and is none
}

var (
	bracketed = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\[[^\[\]]*\]`) })
	weight    = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(\d{1,6}(?:[.,]\d{1,2})?)\s*(?:points?|pts?|marks?)$`)
	})
	roundTag = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)\((hidden|[\d.,]+ ?(points?|pts?))\)`) })
	nearTag  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\bp[oi]+nt|\bpts?\b|\dp|\bhid+en?\b`) })
)

// TagsOf reads [3 points] and [hidden], which may also share brackets, as in [3 points, hidden].
func TagsOf(title string) Tags {
	tags := Tags{Points: OnePoint}
	for _, tag := range bracketed().FindAllString(title, -1) {
		inside := strings.ToLower(tag[1 : len(tag)-1])
		for part := range strings.SplitSeq(strings.ReplaceAll(inside, ", ", ";"), ";") {
			part = strings.TrimSpace(part)
			switch number := weight().FindStringSubmatch(part); {
			case part == "hidden":
				tags.Hidden = true
			case number != nil && !tags.Weighed:
				n, _ := strconv.ParseFloat(strings.Replace(number[1], ",", ".", 1), 64) // it has matched
				tags.Points, tags.Weighed = Points(math.Round(n*float64(OnePoint))), true
			case nearTag().MatchString(part):
				tags.Unclear = tag
			}
		}
	}
	if tags.Unclear == "" {
		tags.Unclear = roundTag().FindString(title)
	}
	return tags
}

// Sheet is the marks of one submission.
type Sheet struct {
	File      string `json:"file"`
	Passed    int    `json:"passed"`
	Total     int    `json:"total"`
	Points    Points `json:"-"`
	MaxPoints Points `json:"-"`
	Marks     []Mark `json:"checks"`

	Fault    error         `json:"-"` // why the whole has no credit, if there is one reason
	Syntax   source.Errors `json:"-"` // in the entries that could not be read
	Warnings source.Errors `json:"-"` // for the teacher
	Notes    []string      `json:"-"` // likewise, about the files of a student
}

// Mark is the outcome of one check.
type Mark struct {
	Title     string `json:"title"`
	Line      int    `json:"line"`
	Passed    bool   `json:"passed"`
	Points    Points `json:"-"`
	MaxPoints Points `json:"-"`
	Hidden    bool   `json:"-"`
	Message   string `json:"message,omitempty"` // Failure, on one line
	Tried     string `json:"tried,omitempty"`   // what a pass rests on, if that is no proof

	Failure  *source.Diagnostic `json:"-"`
	Remark   string             `json:"-"` // added to the message, such as the input for which the check failed
	Unearned bool               `json:"-"` // it gives no points, even if it holds
	// Harmless is set if Failure was found without running, and so gives away nothing of a hidden check.
	Harmless bool `json:"-"`
}

// Add completes the mark of a check, and records it.
func (s *Sheet) Add(mark Mark, failure error) {
	mark.Passed = failure == nil
	if mark.Passed {
		s.Passed++
	} else {
		mark.Failure = source.Diagnostics(failure)[0]
		mark.Message = onOneLine(mark.Failure, mark.Remark, s.File)
	}
	if mark.Passed && !mark.Unearned {
		mark.Points = mark.MaxPoints
	}
	s.Total++
	s.Points += mark.Points
	s.MaxPoints += mark.MaxPoints
	s.Marks = append(s.Marks, mark)
}

// Note adds something for the teacher to look at.
func (s *Sheet) Note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(s.Notes, note) {
		s.Notes = append(s.Notes, note)
	}
}

// IsBetterThan compares two versions of one student's work.
func (s Sheet) IsBetterThan(other Sheet) bool {
	if s.Points != other.Points {
		return s.Points > other.Points
	}
	return s.Passed > other.Passed || s.Fault == nil && other.Fault != nil
}

// ForStudent returns why a check failed, as far as the student may know. That is nil for a hidden one that ran.
func (m Mark) ForStudent() *source.Diagnostic {
	switch {
	case !m.Hidden || m.Failure == nil:
		return m.Failure
	case m.Harmless:
		return &source.Diagnostic{Message: m.Failure.Message, Hint: m.Failure.Hint, Notes: m.Failure.Notes}
	}
	return nil
}

// onOneLine ends with the place in the student's file, if there is one.
func onOneLine(d *source.Diagnostic, remark, student string) string {
	text, at := d.Message, d.Location
	for _, more := range []string{remark, d.Hint} {
		if more != "" {
			text += "; " + more
		}
	}
	isTheirs := func(l source.Location) bool { return l.File != nil && l.File.Name == student }
	if i := slices.IndexFunc(d.Notes, func(n source.Note) bool { return isTheirs(n.Location) }); i >= 0 && !isTheirs(at) {
		at = d.Notes[i].Location
	}
	if at.File != nil {
		text += " (" + at.String() + ")"
	}
	return text
}
