package class

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"
)

// owner is what the name of an upload says.
type owner struct {
	name, id string
	late     bool
	file     string // as the student named it, if the site has put more before that
}

// Moodle joins with _ the full name or the group, an id, and the plugin. A file's own name follows if there are no folders.
// See mod/assign/classes/downloader.php in its source.
var moodleName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(.+?)(?:_(\d+))?_assignsubmission_[a-z]+(?:_(.*))?$`)
})

// Canvas joins the name without its spaces, LATE, the user's id, and then a file's id and name, or text.html.
// When it marks anonymously, there is no name. See lib/content_zipper.rb in its source.
var canvasName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:(\S*?)_)??(?:(LATE|late)_)?(\d+|anon_[[:alnum:]]+)_(?:(\d+)_(.+)|((?:text|link)\.html))$`)
})

// namingOf returns a function that tells whose each upload is. The folder is the one that holds them.
func namingOf(uploads []upload, folder string) func(upload) owner {
	isCanvas, repository := areFromCanvas(uploads), repositoryPrefix(uploads, folder)
	return func(u upload) owner {
		if parts := moodleName().FindStringSubmatch(u.name); parts != nil {
			return owner{name: parts[1], id: parts[2], file: parts[3]}
		}
		if parts := canvasName().FindStringSubmatch(u.name); parts != nil && isCanvas && !u.isFolder {
			return owner{name: cmp.Or(parts[1], parts[3]), id: parts[3], late: parts[2] != "", file: parts[5] + parts[6]}
		}
		if login, ok := strings.CutPrefix(u.name, repository); ok && repository != "" && login != "" && u.isFolder {
			return owner{name: login, id: login}
		}
		if parts := handInName().FindStringSubmatch(u.name); parts != nil {
			return owner{name: parts[1]}
		}
		if u.isFolder {
			return owner{name: u.name}
		}
		return owner{name: stem(u.name)}
	}
}

// areFromCanvas tells its names from such as hw_1_2_ann.lk and hw_1_2_bob.lk: it gives each file an id of its own.
func areFromCanvas(uploads []upload) bool {
	matches, uses := 0, map[string]int{} // of each pair of ids
	for _, u := range uploads {
		switch parts := canvasName().FindStringSubmatch(u.name); {
		case parts == nil || u.isFolder:
		case parts[4] == "":
			matches++
		default:
			uses[parts[3]+"_"+parts[4]]++
		}
	}
	for _, n := range uses {
		if n == 1 {
			matches++
		}
	}
	return 2*matches >= len(uploads)
}

// The playground names a hand-in NAME_handin_TITLE.
var handInName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(.+?)_handin_(.+)$`) })

// isForAnother reports whether a file is named as a hand-in, but not of the exercise with a title.
func isForAnother(file, title string) bool {
	parts := handInName().FindStringSubmatch(path.Base(file))
	if parts == nil || title == "" {
		return false
	}
	// Browsers and sites change punctuation, and number a second download.
	letters := func(text string) string {
		return strings.ToLower(regexp.MustCompile(`[^\pL\pN]`).ReplaceAllString(norm.NFC.String(text), ""))
	}
	named := stem(parts[2])
	unnumbered := regexp.MustCompile(`(\(\d+\)|-\d+)$`).ReplaceAllString(named, "")
	return letters(named) != letters(title) && letters(unnumbered) != letters(title)
}

// repositoryPrefix returns what comes before each login, if the uploads are from GitHub Classroom.
// It names a repository ASSIGNMENT-LOGIN, and "gh classroom clone" puts those in ASSIGNMENT-submissions.
func repositoryPrefix(uploads []upload, folder string) string {
	folders := slices.DeleteFunc(slices.Clone(uploads), func(u upload) bool { return !u.isFolder })
	if assignment, ok := strings.CutSuffix(folder, "-submissions"); ok {
		return assignment + "-"
	}
	isGit := func(it item) bool { return strings.HasPrefix(it.path, ".git") }
	if len(folders) < 2 || !slices.ContainsFunc(folders[0].items(), isGit) {
		return ""
	}
	prefix := folders[0].name
	for _, u := range folders {
		for !strings.HasPrefix(u.name, prefix) {
			prefix = prefix[:len(prefix)-1]
		}
	}
	return prefix[:strings.LastIndexByte(prefix, '-')+1]
}

// stem drops the extension of a file's name, and a second one as in ann.lk.txt.
func stem(name string) string {
	name = strings.TrimSuffix(name, path.Ext(name))
	if inner := strings.ToLower(path.Ext(name)); slices.Contains([]string{".lk", ".tar", ".txt", ".regex", ".grammar", ".ebnf", ".jff"}, inner) {
		name = name[:len(name)-len(inner)]
	}
	return name
}
