// Notices collects the licence texts of the code that a build takes from others.
//
//	notices [-go PACKAGE -for OS/ARCH,...] [NPM_FOLDER...]
//
// It fails if a module or a package has none, so that no build ships without one.
package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// works gives the folder of each work, by its name and version.
type works map[string]string

func main() {
	log.SetFlags(0)
	pkg := flag.String("go", "", "the Go `package` that is built")
	targets := flag.String("for", "", "the `systems` that it is built for")
	flag.Parse()
	text, err := collect(*pkg, *targets, flag.Args())
	if err != nil {
		log.Fatal("notices: ", err)
	}
	fmt.Print(text)
}

func collect(pkg, targets string, npmFolders []string) (string, error) {
	all := works{}
	if pkg != "" {
		if err := all.addGo(pkg, strings.Split(targets, ",")); err != nil {
			return "", err
		}
	}
	for _, folder := range npmFolders {
		if err := all.addNPM(folder); err != nil {
			return "", err
		}
	}
	text := "lispkit includes the works below, each under its own terms.\n"
	for _, name := range slices.Sorted(maps.Keys(all)) {
		terms, err := termsIn(all[name])
		if err != nil {
			return "", fmt.Errorf("%s: %w", name, err)
		}
		text += "\n======== " + name + "\n" + terms
	}
	return text, nil
}

func (w works) addGo(pkg string, targets []string) error {
	const modules = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"
	for _, target := range targets {
		system, arch, _ := strings.Cut(target, "/")
		list := exec.Command("go", "list", "-deps", "-f", modules, pkg)
		list.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+arch)
		list.Stderr = os.Stderr
		out, err := list.Output()
		if err != nil {
			return err
		}
		for line := range strings.Lines(string(out)) {
			name, folder, _ := strings.Cut(strings.TrimSpace(line), "\t")
			w[name] = folder
		}
	}
	out, err := exec.Command("go", "env", "GOVERSION", "GOROOT").Output()
	version, root, _ := strings.Cut(strings.TrimSpace(string(out)), "\n")
	if _, err := termsIn(root); err != nil {
		root = filepath.Dir(root) // where Homebrew moves the licence
	}
	w["The Go runtime and standard library, "+version] = root
	return err
}

func (w works) addNPM(folder string) error {
	data, err := os.ReadFile(filepath.Join(folder, "package.json"))
	if err != nil {
		return err
	}
	var p struct{ Name, Version string }
	err = json.Unmarshal(data, &p)
	w[p.Name+" "+p.Version] = folder
	return err
}

func termsIn(folder string) (terms string, err error) {
	isTerms := regexp.MustCompile(`(?i)^(licen[cs]e|copying|patents|(third.?party.?)?notices?)([-.][\w.]*)?$`)
	entries, err := os.ReadDir(folder)
	if err != nil {
		return "", err
	}
	for _, entry := range entries {
		if entry.IsDir() || !isTerms.MatchString(entry.Name()) || filepath.Ext(entry.Name()) == ".go" {
			continue
		}
		text, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		if err != nil {
			return "", err
		}
		terms += "\n" + strings.TrimRight(string(text), "\r\n") + "\n"
	}
	if terms == "" {
		return "", fmt.Errorf("there is no licence in %s", folder)
	}
	return terms, nil
}
