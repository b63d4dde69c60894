// Package class finds the students in a download from a course's web site, and the files of each.
//
// A download is a folder or a zip. Either is only read: nothing is ever unpacked to disk,
// and the files of just one student are in memory at a time.
package class

import (
	"archive/zip"
	"cmp"
	"io"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// item is a file of a download.
type item struct {
	path string // with / between folders
	size int64  // unpacked
	open func() (io.ReadCloser, error)
	flaw string // why it cannot be read, if that is known already
}

// upload is a file or a folder at the top of a download.
type upload struct {
	name     string
	isFolder bool
	// items lists a folder's files by their paths inside it, or else the one file.
	items func() []item
}

// Download is what a site gives a teacher.
type Download struct {
	name    string
	uploads []upload
}

// FromFolder takes a folder that has some name. It leaves out what isOurs is true of, such as the marks that are being written.
func FromFolder(folder fs.FS, name string, isOurs func(fs.FileInfo) bool) (*Download, error) {
	entries, err := fs.ReadDir(folder, ".")
	d := &Download{name: name}
	for _, entry := range entries {
		info, missing := fs.Stat(folder, entry.Name()) // a link at the top is the teacher's own, and is followed
		if missing == nil && isOurs(info) {
			continue
		}
		isFolder := missing == nil && info.IsDir()
		d.uploads = append(d.uploads, upload{nameOf(entry.Name()), isFolder, func() []item { return walk(folder, entry.Name()) }})
	}
	return d, err
}

func walk(folder fs.FS, top string) (items []item) {
	_ = fs.WalkDir(folder, top, func(name string, entry fs.DirEntry, err error) error { // each error is kept as a flaw
		it := item{path: nameOf(strings.TrimPrefix(name, top+"/")), open: func() (io.ReadCloser, error) { return folder.Open(name) }}
		switch {
		case err != nil:
			it.flaw = "it cannot be opened"
		case entry.IsDir() && name != top && isLitter(entry.Name()):
			items = append(items, item{path: it.path + "/"}) // that .git is there tells where the download is from
			return fs.SkipDir
		case entry.IsDir():
			return nil
		case !entry.Type().IsRegular(): // a link could lead to the work of another
			it.flaw = "it is a link, or no ordinary file"
		default:
			if info, err := entry.Info(); err == nil {
				it.size = info.Size()
			}
		}
		items = append(items, it)
		return nil
	})
	return items
}

// FromZip takes an archive that has some name.
func FromZip(archive *zip.Reader, name string) *Download {
	return &Download{name: strings.TrimSuffix(name, path.Ext(name)), uploads: uploadsOf(itemsOf(archive))}
}

// itemsOf lists the files of an archive. An empty folder is an item too, whose path ends in /.
func itemsOf(archive *zip.Reader) (items []item) {
	for _, f := range archive.File {
		name := nameOf(strings.ReplaceAll(f.Name, `\`, "/")) // some tools of Windows write \
		it := item{path: path.Clean("/" + name)[1:], size: int64(min(f.UncompressedSize64, 1<<62)), open: f.Open}
		const encrypted = 1
		switch {
		case strings.HasSuffix(name, "/"):
			it.path += "/"
		case f.Flags&encrypted != 0:
			it.flaw = "it has a password"
		case !f.Mode().IsRegular():
			it.flaw = "it is a link, or no ordinary file"
		}
		items = append(items, it)
	}
	return items
}

// nameOf makes a name UTF-8, with composed accents. One that is not UTF-8 is in the code page that zip began with.
func nameOf(name string) string {
	if !utf8.ValidString(name) {
		name, _ = charmap.CodePage437.NewDecoder().String(name) // every byte has a meaning there
	}
	return norm.NFC.String(name)
}

// uploadsOf groups items by the first part of their paths.
func uploadsOf(items []item) (uploads []upload) {
	folders := map[string][]item{}
	for _, it := range items {
		if top, inside, isInFolder := strings.Cut(it.path, "/"); isInFolder {
			it.path = inside
			folders[top] = append(folders[top], it)
		} else {
			uploads = append(uploads, upload{it.path, false, func() []item { return []item{it} }})
		}
	}
	for _, top := range slices.Sorted(maps.Keys(folders)) {
		uploads = append(uploads, upload{top, true, func() []item { return folders[top] }})
	}
	return uploads
}

// isLitter is true of what systems and editors leave behind.
func isLitter(name string) bool {
	switch lower := strings.ToLower(name); {
	case slices.Contains([]string{"", "__macosx", "thumbs.db", "desktop.ini", "node_modules"}, lower):
		return true
	case name[0] == '.', strings.HasPrefix(name, "~$"), strings.HasSuffix(name, "~"), strings.HasSuffix(lower, ".swp"):
		return true
	case strings.HasSuffix(name, ":Zone.Identifier"), name[0] == '#' && strings.HasSuffix(name, "#"):
		return true
	}
	return strings.HasSuffix(strings.TrimRight(name, "0123456789"), ".old-")
}

// Student is somebody who has handed something in.
type Student struct {
	Name, ID string
	Late     bool // as the site says
	uploads  []upload
}

// Students lists them by name. A copy of the checks at the top of the download is none.
func (d *Download) Students(s Sieve) []*Student {
	uploads, folder := d.uploads, d.name
	tidy := func() {
		uploads = slices.DeleteFunc(slices.Clone(uploads), func(u upload) bool { return isLitter(u.name) || s.isTheChecks(u) })
	}
	for tidy(); len(uploads) == 1 && isWrapper(uploads[0], folder); tidy() {
		folder = uploads[0].name
		uploads = uploadsOf(uploads[0].items())
	}

	type key struct{ name, id string }
	found, identify := map[key]*Student{}, namingOf(uploads, folder)
	for _, u := range uploads {
		who := identify(u)
		k := key{who.name, who.id}
		if found[k] == nil {
			found[k] = &Student{Name: who.name, ID: who.id}
		}
		found[k].Late = found[k].Late || who.late
		found[k].uploads = append(found[k].uploads, renamed(u, who.file))
	}
	fold := cases.Fold()
	sortKey := func(s *Student) string { return fold.String(norm.NFD.String(s.Name)) } // É comes beside E
	return slices.SortedFunc(maps.Values(found), func(a, b *Student) int {
		return cmp.Or(strings.Compare(sortKey(a), sortKey(b)), strings.Compare(a.Name, b.Name), strings.Compare(a.ID, b.ID))
	})
}

// isWrapper reports whether the one folder of a download is the download itself, packed again.
func isWrapper(u upload, outer string) bool {
	if !u.isFolder || moodleName().MatchString(u.name) {
		return false
	}
	hasSiteName := func(inner upload) bool {
		return moodleName().MatchString(inner.name) || canvasName().MatchString(inner.name)
	}
	return u.name == outer || strings.HasSuffix(u.name, "submissions") || slices.ContainsFunc(uploadsOf(u.items()), hasSiteName)
}

// renamed gives a file back the name that its student gave it.
func renamed(u upload, name string) upload {
	if u.isFolder || name == "" {
		return u
	}
	return upload{name, false, func() []item {
		it := u.items()[0]
		it.path = name
		return []item{it}
	}}
}
