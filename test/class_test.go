package test

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"

	"lispkit/internal/testing/seeded"
)

const (
	classChecks = `# double [2 points]
expect(double(2), 4) $
# quadruple
expect(quadruple(1), 4) $
# many inputs [hidden] [0.5 points]
all(lambda(n) eq(quadruple(n), 4 * n), range(700, 740))
`
	double    = "double = lambda(n) 2 * n $\n"
	quadruple = "quadruple = lambda(n) double(double(n)) $\n"
)

func zipOf(files map[string]string) string {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		_, _ = io.WriteString(seeded.Must(w.Create(name)), files[name])
	}
	_ = w.Close()
	return data.String()
}

func folderOf(t testing.TB, name string, files map[string]string) string {
	folder := filepath.Join(t.TempDir(), name)
	for name, text := range files {
		path := filepath.Join(folder, name)
		if strings.HasSuffix(name, "/") {
			_ = os.MkdirAll(path, 0o700)
		} else if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil || os.WriteFile(path, []byte(text), 0o600) != nil {
			t.Fatal(name, err)
		}
	}
	return folder
}

// marksOf marks a download as a folder and as a zip. A row is wanted as student|id|points|a part of the note.
func marksOf(t *testing.T, checks, name string, files map[string]string, want ...string) {
	t.Helper()
	for _, download := range []string{folderOf(t, name, files), writeFile(t, name+".zip", zipOf(files))} {
		stdout, stderr, _ := lispkit("", "test", checks, "--class", download, "--format", "csv", "--timeout", "1s")
		text, hasMark := strings.CutPrefix(stdout, "\uFEFF")
		rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
		if err != nil || !hasMark || len(rows) != len(want)+1 || !strings.HasPrefix(text, "student,id,points,max_points,note,") {
			t.Fatalf("%s: %v\n%s%s", download, err, stdout, stderr)
		}
		for i, row := range rows[1:] {
			parts := strings.Split(want[i], "|")
			if !slices.Equal(row[:3], parts[:3]) || !strings.Contains(row[4], parts[3]) || parts[3] == "" && row[4] != "" {
				t.Errorf("%s: got %q, want %s", filepath.Base(download), row, want[i])
			}
		}
	}
}

func TestAMoodleDownload(t *testing.T) {
	in := func(student, file string) string { return student + "_assignsubmission_file_/" + file }
	marksOf(t, writeFile(t, "checks.lk", classChecks), "PL-Homework 1-77", map[string]string{
		in("Ana Two_11", "a.lk"):                                    quadruple,
		in("Ana Two_11", "b.lk"):                                    double,
		in("Ana Two_11", ".DS_Store"):                               "\x00",
		in("Ana Two_11", "checks.lk"):                               classChecks,
		"Ana Two_11_assignsubmission_onlinetext_/onlinetext.html":   "<html><body></body></html>",
		in("Ana Two_12", "hw.zip"):                                  zipOf(map[string]string{"hw/main.lk": "#load \"lib/Util.lk\"\n" + quadruple, "hw/lib/util.lk": double, "__MACOSX/hw/._main.lk": "\x00"}),
		in("Bo Pdf_13", "hw.pdf"):                                   "%PDF",
		in("Cy Versions_14", "hw.lk"):                               "double = lambda(n) n $" + quadruple,
		in("Cy Versions_14", "hw (final).lk"):                       "double = lambda(n) 4 $" + quadruple,
		in("Cy Versions_14", "hw2.lk"):                              double + quadruple,
		in("Di Broken_15", "hw.lk"):                                 double + "quadruple = lambda(n) ( $",
		in("E\u0301lise Txt_16", "hw.lk.txt"):                       double + quadruple,
		in("E\u0301lise Txt_16", "notes.txt"):                       "It was hard.",
		"Fay Online_17_assignsubmission_onlinetext/onlinetext.html": "<!DOCTYPE html><html><head><meta charset=\"UTF-8\"></head><body><p># a &lt; b</p><p>double =&nbsp;lambda(n) 2 * n $<br>" + quadruple + "</p></body></html>",
		in("Gus Thief_18", "hw.lk"):                                 "#load \"../Cy Versions_14_assignsubmission_file_/hw2.lk\"\nx = 1",
		in("Hal Bomb_19", "hw.zip"):                                 zipOf(map[string]string{"hw.lk": strings.Repeat(" ", 3<<20)}),
		in("Ida Checks_20", "checks.lk"):                            classChecks,
		in("Jo Empty_21", ""):                                       "",
		"Kim Flat_22_assignsubmission_file_my_hw.lk":                double,
		"Kim Flat_22_assignsubmission_file_more.lk":                 "#load \"my_hw.lk\"\n" + quadruple,
		in("Lu Damaged_23", "hw.zip"):                               "PK",
		in("Mo Helpers_24", "a.lk"):                                 "k = 2 $ double = lambda(n) k * n $ range = 0",
		in("Mo Helpers_24", "b.lk"):                                 "k = 4 $ quadruple = lambda(n) k * n + length(range(0, 0))",
		"checks.lk":                                                 classChecks,
	},
		"Ana Two|11|3.5|", "Ana Two|12|3.5|", "Bo Pdf|13|0|not read: hw.pdf", "Cy Versions|14|3.5|the marks are those of hw2.lk",
		"Di Broken|15|2|syntax error at hw.lk:2:", "Élise Txt|16|3.5|notes.txt", "Fay Online|17|3.5|", "Gus Thief|18|0|not among the files",
		"Hal Bomb|19|0|larger than the limit", "Ida Checks|20|0|a copy of the checks", "Jo Empty|21|0|no file", "Kim Flat|22|3.5|",
		"Lu Damaged|23|0|damaged", "Mo Helpers|24|3.5|")
}

func TestACanvasDownload(t *testing.T) {
	marksOf(t, writeFile(t, "checks.lk", classChecks), "submissions", map[string]string{
		"twoana_101_9001_main-1.lk":      "#load \"util.lk\"\n" + quadruple,
		"twoana_101_9002_util-1.lk":      double,
		"latebo_LATE_102_9003_hw_1_2.lk": double,
		"textcy_103_text.html":           "<html><head><title>Hw: Cy</title></head><body>\n<h1>Hw: Cy</h1>\n<div><pre>" + double + quadruple + "</pre></div></body></html>",
		"linkdi_104_link.html":           "<html></html>",
		"anon_a1B2c_9004_hw.lk":          quadruple,
	}, "anon_a1B2c|anon_a1B2c|0|", "latebo|102|2|late", "linkdi|104|0|link.html", "textcy|103|3.5|", "twoana|101|3.5|")
}

func TestAGitHubClassroomDownload(t *testing.T) {
	files := map[string]string{
		"hw-1-ana-two/src/hw.lk": double + quadruple, "hw-1-ana-two/README.md": "Hi", "hw-1-ana-two/.git/old.lk": "double = 0",
		"hw-1-bo/README.md": "Hi", "hw-1-bo/.github/workflows/classroom.yml": "",
	}
	want := []string{"ana-two|ana-two|3.5|", "bo|bo|0|README.md"}
	checks := writeFile(t, "checks.lk", classChecks)
	marksOf(t, checks, "hw-1-submissions", files, want...)
	marksOf(t, checks, "renamed", files, want...)
	wrapped := map[string]string{}
	for name, text := range files {
		wrapped["hw-1-submissions/"+name] = text
	}
	marksOf(t, checks, "packed", wrapped, want...)
}

func TestAFolderOfAnswersToAnExercise(t *testing.T) {
	exercise := writeFile(t, "e.exercise", "kind: grammar\npoints: 3\nneeds: ll1 [2 points]\n-- model --\nS -> a S b | c")
	marksOf(t, exercise, "class", map[string]string{
		"ana.grammar.txt": "S -> a S b | c", "ana.pdf": "", "bo/1.grammar": "S -> c", "bo/2.grammar": "S -> a S b | a c b | c",
		"cy.grammar": "S -> c", "hw_1_2_di.grammar": "S -> a S b | λ", "hw_1_2_ed.grammar": "(",
	}, "ana||5|ana.pdf", "bo||3|the best, 2.grammar, counts", "cy||0|", "hw_1_2_di||0|may have been misread", "hw_1_2_ed||0|hw_1_2_ed.grammar:1:1")
}

func TestFeedback(t *testing.T) {
	checks := writeFile(t, "checks.lk", classChecks)
	download := folderOf(t, "class", map[string]string{
		"ana.lk": "double = lambda(n) ( $\n" + quadruple,
		"bo.lk":  double + "quadruple = lambda(n) if eq(n, 731) then car(n) else 4 * n",
	})
	pages := filepath.Join(download, "pages")
	for range 2 { // the second time, the pages are no student
		stdout, stderr, status := lispkit("", "test", checks, "--class", download, "--feedback", pages)
		if status != 1 || stderr != "" || !strings.Contains(stdout, "at the input 731") || strings.Contains(stdout, "pages") {
			t.Fatal(stdout, stderr)
		}
	}
	if page := read(t, filepath.Join(pages, "ana.txt")); strings.Count(page, "expected an expression") != 1 || strings.Count(page, "see above") != 3 {
		t.Error(page)
	}
	if page := read(t, filepath.Join(pages, "bo.txt")); strings.Contains(page, "731") || strings.Contains(page, "range") || !strings.Contains(page, "3 of 3.5 points") {
		t.Error(page)
	}
	_ = os.WriteFile(filepath.Join(pages, "bo.txt"), []byte("mine"), 0o600)
	if _, _, status := lispkit("", "test", checks, "--class", download, "--feedback", pages); status != 2 || read(t, filepath.Join(pages, "bo.txt")) != "mine" {
		t.Error("a file that is no page was written over, or there was no error")
	}
}

func TestTheMarksSoFarSurviveSIGTERM(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("no signal can be sent")
	}
	download := folderOf(t, "class", map[string]string{"ana.lk": double + quadruple, "bo.lk": "double = lambda(n) double(n)"})
	cmd := exec.Command("lispkit", "test", writeFile(t, "checks.lk", classChecks), "--class", download, "--format", "json", "--timeout", "1m")
	out := bufio.NewReader(seeded.Must(cmd.StdoutPipe()))
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	_, _ = out.Peek(1)
	_ = cmd.Process.Signal(syscall.SIGTERM)
	text := string(seeded.Must(io.ReadAll(out)))
	if status := exitStatus(cmd.Wait()); status != 143 || !strings.Contains(text, `"student": "ana"`) || !strings.HasSuffix(text, "]\n") {
		t.Error(status, text)
	}
}

func BenchmarkADownloadOf300(b *testing.B) {
	files := map[string]string{}
	for i := range 300 {
		folder := fmt.Sprintf("Student %d_%[1]d_assignsubmission_file_/", i)
		files[folder+"a.lk"], files[folder+"b.zip"] = quadruple, zipOf(map[string]string{"b.lk": double})
	}
	folder := folderOf(b, "all", map[string]string{"checks.lk": strings.Repeat(classChecks+"$\n", 7), "class.zip": zipOf(files)})
	for b.Loop() {
		if _, stderr, status := lispkit("", "test", filepath.Join(folder, "checks.lk"), "--class", filepath.Join(folder, "class.zip")); status != 0 {
			b.Fatal(stderr)
		}
	}
}

func TestNamesFromThePlaygroundAndOddOnesFromCanvas(t *testing.T) {
	checks := writeFile(t, "checks.lk", classChecks)
	marksOf(t, checks, "page", map[string]string{
		"A. One_handin_Homework 2.lk": double, "A. One_handin_Homework 2 (1).lk": double + quadruple, "B Two_handin_Homework 2.lk.txt": double,
		"C_handin_Homework 2.lk": "triple = 3",
	}, "A. One||3.5|rival", "B Two||2|", "C||0|none of the answers is defined")
	marksOf(t, checks, "canvas", map[string]string{
		"one_11_901_q1.lk": double, "one_11_902_q2.lk": quadruple, "_12_903_q.lk": double, "g_2_16_908_q.lk": double, "g_2_16_909_q.pdf": "%PDF",
	}, "'12|12|2|", "g|2|2|not read", "one|11|3.5|")
}

func TestChecksThatCannotDoWhatTheySay(t *testing.T) {
	checks := writeFile(t, "checks.lk", "# far [hidden]\n\nexpect(double(2), 4) $\n# (2 points)\nexpect(double(2)) $\nexpectError(lambda() length())")
	_, stderr, _ := lispkit("", "test", checks, writeFile(t, "a.lk", double))
	for _, want := range []string{"belong to no check", "(2 points) in the title", "takes 2 arguments, but is given 1"} {
		if !strings.Contains(stderr, want) || strings.Contains(stderr, "is given 0") {
			t.Errorf("no %q in %s", want, stderr)
		}
	}
}

func TestAHandInOfAnotherExerciseDoesNotCount(t *testing.T) {
	e := writeFile(t, "even.exercise", "title: Even: a\nkind: regex\n-- model --\n(aa)*")
	marksOf(t, e, "in", map[string]string{
		"A_handin_Even- a (1).regex": "a*", "A_handin_Odd a.regex": "(aa)*", "A_handin_Sum.lk": "1", "B_handin_Odd a.regex": "(aa)*",
	}, "A||0|", "B||1|no file is named for this exercise")
}
