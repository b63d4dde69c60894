package class

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"html"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/tools/marking"
	"lispkit/lexer/source"
)

// The most that is read of one student. Past these, a file costs only that student.
const (
	maxBytes    = 64 << 20 // of archives and texts together
	maxTextSize = 2 << 20
	maxTexts    = 100
	maxNesting  = 3 // archives within archives
)

// Sieve says which files are to be marked.
type Sieve struct {
	Extensions []string
	Checks     *source.File
	Title      string // of the exercise, if there is one
}

func (s Sieve) isCopy(file *source.File) bool {
	return strings.TrimSpace(file.Text) == strings.TrimSpace(s.Checks.Text)
}

// isTheChecks also asks for their name, or a student who handed in the checks would have no row.
func (s Sieve) isTheChecks(u upload) bool {
	if u.isFolder || u.name != path.Base(strings.ReplaceAll(s.Checks.Name, `\`, "/")) {
		return false
	}
	text, err := (&gatherer{room: maxBytes}).read(u.items()[0], maxTextSize)
	return err == nil && s.isCopy(source.NewFile(u.name, string(text)))
}

// gatherer collects the files of one student.
type gatherer struct {
	Sieve
	room int64

	sure, doubtful []*source.File
	misnamed       []item   // as hand-ins of another exercise
	passed         []string // the files of other types
	routine        []string // the same, for those that any repository has
	notes          []string
}

// Work reads a student's files. The notes say what was not read.
func (s *Student) Work(sieve Sieve) (_ marking.Work, notes []string) {
	g := &gatherer{Sieve: sieve, room: maxBytes}
	for _, u := range s.uploads {
		g.addAll(u.items(), "", 0)
	}
	if g.sure == nil && g.doubtful == nil { // the title may have changed since
		g.addMisnamed()
	}
	files := slices.Concat(g.sure, g.doubtful)
	if files == nil {
		g.passed = append(g.passed, g.routine...)
	}
	if g.passed != nil {
		g.notes = append(g.notes, "not read: "+list(g.passed))
	}
	if s.Late {
		g.notes = append(g.notes, "it was handed in late")
	}
	isDoubtful := func(f *source.File) bool { return slices.Contains(g.doubtful, f) }
	return marking.Work{Name: s.Name, Files: files, Loader: loader(files), IsDoubtful: isDoubtful}, g.notes
}

func list(names []string) string {
	const most = 5
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}

func (g *gatherer) addAll(items []item, archive string, depth int) {
	for _, it := range items {
		if slices.ContainsFunc(strings.Split(it.path, "/"), isLitter) {
			continue
		}
		it.path = archive + it.path
		if isForAnother(it.path, g.Title) {
			g.misnamed = append(g.misnamed, it)
			continue
		}
		const mostNotes = 5
		if err := g.add(it, depth); err != nil && len(g.notes) < mostNotes {
			g.notes = append(g.notes, fmt.Sprintf("%s was not read: %v", draw.Shorten(it.path, 80), err))
		}
	}
}

func (g *gatherer) addMisnamed() {
	g.Title = ""
	g.addAll(g.misnamed, "", 0)
	if files := slices.Concat(g.sure, g.doubtful); files != nil {
		g.notes = append(g.notes, "no file is named for this exercise, so this was marked: "+draw.Shorten(files[0].Name, 80))
	}
}

func (g *gatherer) add(it item, depth int) error {
	name := strings.ToLower(path.Base(it.path))
	switch extension := path.Ext(name); {
	case extension == ".zip":
		return g.addArchive(it, depth)
	case slices.Contains(g.Extensions, extension):
		return g.addText(it, &g.sure)
	case slices.Contains([]string{"readme", "license", "licence", "makefile"}, stem(name)) && extension != ".txt":
		g.routine = append(g.routine, it.path)
	case extension == ".txt", extension == "", isOnlineText(it.path):
		return g.addText(it, &g.doubtful)
	default:
		g.passed = append(g.passed, draw.Shorten(it.path, 80))
	}
	return nil
}

func (g *gatherer) read(it item, most int64) ([]byte, error) {
	switch {
	case it.flaw != "":
		return nil, errors.New(it.flaw)
	case it.size > most:
		return nil, fmt.Errorf("it is larger than the limit of %d MiB", most>>20)
	case it.size > g.room:
		return nil, fmt.Errorf("the limit for a student is %d MiB", maxBytes>>20)
	}
	g.room -= it.size
	r, err := it.open()
	if err != nil {
		return nil, errors.New("it cannot be opened")
	}
	defer func() { _ = r.Close() }()
	data, err := io.ReadAll(io.LimitReader(r, it.size+1))
	if err != nil || int64(len(data)) > it.size {
		return nil, errors.New("it is damaged")
	}
	return data, nil
}

func (g *gatherer) addArchive(it item, depth int) error {
	if depth == maxNesting {
		return fmt.Errorf("the limit is %d archives within each other", maxNesting)
	}
	data, err := g.read(it, maxBytes)
	if err != nil {
		return err
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if archive == nil || err != nil && !errors.Is(err, zip.ErrInsecurePath) { // such a path does no harm here
		return errors.New("it is damaged, or no zip")
	}
	g.addAll(itemsOf(archive), it.path+"/", depth+1)
	return nil
}

func (g *gatherer) addText(it item, to *[]*source.File) error {
	if len(g.sure)+len(g.doubtful) == maxTexts {
		return fmt.Errorf("the limit for a student is %d files", maxTexts)
	}
	data, err := g.read(it, maxTextSize)
	if err != nil {
		return err
	}
	file := source.NewFile(g.unusedName(it.path), string(data))
	if isOnlineText(it.path) {
		file = source.NewFile(file.Name, textOfPage(file.Text))
	}
	switch {
	case g.isCopy(file):
		g.routine = append(g.routine, it.path+" (a copy of the checks)")
	case strings.TrimSpace(file.Text) == "" && to == &g.doubtful: // Moodle has online text for all, even where none was typed
	case strings.ContainsRune(file.Text, 0), strings.HasPrefix(file.Text, `{\rtf`), strings.HasPrefix(file.Text, "%PDF"):
		return errors.New("it is not plain text")
	default:
		*to = append(*to, file)
	}
	return nil
}

// unusedName tells apart two files of one name, which a site may allow.
func (g *gatherer) unusedName(name string) string {
	taken, unused := slices.Concat(g.sure, g.doubtful), name
	for n := 2; slices.ContainsFunc(taken, func(f *source.File) bool { return f.Name == unused }); n++ {
		unused = fmt.Sprintf("%s (%d)", name, n)
	}
	return unused
}

// isOnlineText is true of the page in which a site keeps what was typed into its form.
// Moodle's has a name in the course's language, so any page at a student's top is taken for one.
func isOnlineText(name string) bool {
	return strings.HasSuffix(name, ".html") && !strings.Contains(name, "/") && name != "link.html"
}

// textOfPage keeps what a student typed. Canvas puts a heading of its own above it.
func textOfPage(page string) string {
	page = regexp.MustCompile(`(?is)<head\b.*?</head>|<h1\b.*?</h1>|<!--.*?-->`).ReplaceAllString(page, "")
	page = regexp.MustCompile(`(?i)(<br\b[^>]*>|</(p|div|pre|li)>)\n?`).ReplaceAllString(page, "\n")
	page = regexp.MustCompile(`<[!/a-zA-Z][^>]*>`).ReplaceAllString(page, "")
	page = strings.ReplaceAll(html.UnescapeString(page), "\u00a0", " ")
	return strings.Trim(page, "\n") + "\n"
}
