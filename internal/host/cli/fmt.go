package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"lispkit/internal/host/files"
	"lispkit/internal/support/charset"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/tools/format"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// fmtFlags are the flags of the formatter.
type fmtFlags struct {
	*app
	dialectFlags
	write, check bool
	spareCopies  files.SpareCopyFinder
}

func (a *app) fmtCommand() *cobra.Command {
	f := &fmtFlags{app: a, spareCopies: files.SpareCopyFinder{}}
	cmd := &cobra.Command{
		Use:               "fmt [FILE | FOLDER...]",
		Short:             "Lay out scripts in the one style",
		Long:              "Print each FILE in the one style. A FOLDER stands for the .lk files in it and below. Without a FILE, or for -, read standard input.",
		Example:           "  lispkit fmt -w *.lk\n  lispkit fmt --check src\n  lispkit fmt --original handout.lk",
		Annotations:       map[string]string{yieldsToScript: ""},
		ValidArgsFunction: completeScripts,
	}
	cmd.Flags().BoolVarP(&f.write, "write", "w", false, "replace each file")
	cmd.Flags().BoolVar(&f.check, "check", false, "list the files that would change, and fail if there are any")
	f.register(cmd.Flags())
	cmd.MarkFlagsMutuallyExclusive("write", "check")
	cmd.RunE = func(_ *cobra.Command, paths []string) error {
		if len(paths) == 0 {
			paths = []string{"-"}
		}
		if f.write && slices.Contains(paths, "-") {
			return errors.New("-w needs files, and cannot replace standard input")
		}
		worst := 0
		for _, path := range f.expandFolders(paths) {
			if f.status == statusInterrupted {
				break
			}
			f.conclude(f.format(path), statusFailed)
			worst = max(worst, f.status)
		}
		f.status = worst
		return nil
	}
	return cmd
}

// expandFolders returns the paths to format. It expands patterns such as *.lk, and replaces each
// folder with the .lk files in that folder and below.
func (f *fmtFlags) expandFolders(named []string) (paths []string) {
	for _, path := range files.Glob(named) {
		if !files.IsFolder(path) {
			paths = append(paths, path)
			continue
		}
		scripts, _ := files.FindByExtension([]string{".lk"}, path, "")
		if scripts == nil {
			f.warn("there is no .lk file in "+path, "")
		}
		paths = append(paths, scripts...)
	}
	return paths
}

// format formats one file. It prints the result, or with -w writes it back, or with --check only compares it.
func (f *fmtFlags) format(path string) error {
	file, stored, err := f.readWithBytes(path)
	if err != nil {
		return err
	}
	if f.write || f.check {
		for _, spare := range f.spareCopies.Beside(path) {
			f.warn(spare+" was left by a write that did not finish",
				"it has the text that "+path+" had before; compare the two, and then delete it")
		}
	}
	text, err := format.Source(context.Background(), file, f.parserOptions(limit.DefaultMemory))
	switch {
	case err != nil:
		return err
	case f.check && text != file.Text:
		_, _ = fmt.Fprintln(f.stdout, draw.Escape(file.Name)) // if this write fails, the exit status still tells
		return workbench.ErrNo
	case f.check, f.write && text == file.Text:
		return nil
	case f.write:
		encoded, ok := charset.EncodeLike(stored, text)
		if !ok {
			return &source.Diagnostic{
				Message: "cannot write " + path + " back in its encoding",
				Hint:    "save it as UTF-8 first",
			}
		}
		return runUninterrupted(func() error { return files.Replace(path, encoded) })
	}
	if guessed := file.CheckEncoding(source.Span{End: source.Pos(len(file.Text))}); guessed != nil {
		f.report(guessed[0].WithHint("this prints it as UTF-8; -w keeps its bytes"))
	}
	_, err = f.stdout.WriteString(text)
	return err
}

// readWithBytes reads a file. With -w it also returns the file's undecoded bytes, so that the new text
// can be written in the same encoding.
func (f *fmtFlags) readWithBytes(path string) (*source.File, string, error) {
	file, err := f.read(path)
	if err != nil || !f.write {
		return file, "", err
	}
	stored, err := os.ReadFile(path)
	return source.NewFile(path, string(stored)), string(stored), err
}
