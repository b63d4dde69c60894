//go:build unix

// Bench times each program of this folder against its twins, on every Lua and
// Scheme that is installed, and prints Markdown tables. Run it from the repository's
// root, with "go run ./bench", and under "taskset -c 0" for one core.
package main

import (
	"flag"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"
)

type measurement struct {
	time   time.Duration
	memory float64 // peak resident MB
	output string
	failed bool // it has no twin, or fails as gopher-lua does on deep recursion
}

func peakOf(process *os.ProcessState) (megabytes float64) {
	peak := float64(process.SysUsage().(*syscall.Rusage).Maxrss) / 1024
	if runtime.GOOS == "darwin" { // which counts bytes
		return peak / 1024
	}
	return peak
}

// measure runs each command in turn, so that a slow spell of the machine hits all alike, and takes the medians.
func measure(runs int, commands [][]string) ([]measurement, error) {
	samples := make([][]measurement, len(commands))
	for range runs {
		for i, command := range commands {
			cmd := exec.Command(command[0], command[1:]...)
			start := time.Now()
			output, err := cmd.Output()
			if err != nil && (i == 0 || cmd.ProcessState == nil) {
				return nil, fmt.Errorf("%s: %w", cmd, err)
			}
			samples[i] = append(samples[i], measurement{time.Since(start), peakOf(cmd.ProcessState), string(output), err != nil})
		}
	}
	medians := make([]measurement, len(commands))
	for i, s := range samples {
		slices.SortFunc(s, func(a, b measurement) int { return int(a.time - b.time) })
		medians[i] = s[len(s)/2]
		// Linux counts this program's own memory into its children's. GNU time is small, so ask it, if it is there.
		var report strings.Builder
		timed := exec.Command("time", append([]string{"-f", "%M"}, commands[i]...)...)
		timed.Stderr = &report
		if timed.Run() == nil {
			if kilobytes, err := strconv.ParseFloat(strings.TrimSpace(report.String()), 64); err == nil {
				medians[i].memory = kilobytes / 1024
			}
		}
	}
	return medians, nil
}

// rival is another language's command.
type rival struct{ command, extension string }

var rivals = []rival{{"lua5.4", ".lua"}, {"luajit -joff", ".lua"}, {"luajit", ".lua"}, {"glua", ".lua"}, {"chezscheme --script", ".scm"}, {"guile", ".scm"}}

// commandsFor returns lispkit's command for a program, then each rival's.
func commandsFor(lispkit, name string) [][]string {
	commands := [][]string{{lispkit, name + ".lk"}}
	for _, r := range rivals {
		commands = append(commands, append(strings.Fields(r.command), name+r.extension))
	}
	return commands
}

// writeText writes 10 MB of made-up words, always the same. As in a real text, a few are common and most are rare.
func writeText(path string) error {
	const size, vocabulary, wordsInALine = 10_000_000, 100_000, 12
	random := rand.New(rand.NewPCG(1, 2))
	words := make([]string, vocabulary)
	for i := range words {
		for range 2 + random.IntN(9) {
			words[i] += string(rune('a' + random.IntN(26)))
		}
	}
	rank := rand.NewZipf(random, 1.1, 2, vocabulary-1)
	var text []byte
	for n := 1; len(text) < size; n++ {
		separator := " "
		if n%wordsInALine == 0 {
			separator = "\n"
		}
		text = append(text, words[rank.Uint64()]+separator...)
	}
	return os.WriteFile(path, text, 0o600)
}

// words times the program that reads a text.
func words(lispkit, folder string, runs int) error {
	text := filepath.Join(folder, "words.txt")
	if err := writeText(text); err != nil {
		return err
	}
	commands := commandsFor(lispkit, "bench/text/words")
	commands[0] = append(commands[0], "@"+text)
	for i := 1; i < len(commands); i++ {
		commands[i] = append(commands[i], text)
	}
	results, err := measureAlike("words", runs, commands)
	if err == nil {
		row("words", results)
	}
	return err
}

// measureAlike is measure for commands that must all print the same.
func measureAlike(name string, runs int, commands [][]string) ([]measurement, error) {
	results, err := measure(runs, commands)
	for i := 1; i < len(results); i++ {
		if r := results[i]; !r.failed && r.output != results[0].output {
			return nil, fmt.Errorf("%s: lispkit printed %q, and %s %q", name, results[0].output, rivals[i-1].command, r.output)
		}
	}
	return results, err
}

func row(name string, results []measurement) {
	fmt.Printf("| %s | %.3g ms, %.0f MB |", name, results[0].time.Seconds()*1000, results[0].memory)
	for _, r := range results[1:] {
		if r.failed {
			fmt.Print(" |")
		} else {
			fmt.Printf(" %.2f, %.0f MB |", float64(results[0].time)/float64(r.time), r.memory)
		}
	}
	fmt.Println()
}

func suite(folders []string, lispkit string, runs int) error {
	var programs []string
	for _, folder := range folders {
		found, _ := filepath.Glob(filepath.Join(folder, "*.lk"))
		programs = append(programs, found...)
	}
	logs, counts := make([]float64, len(rivals)), make([]float64, len(rivals))
	for _, program := range programs {
		name := strings.TrimSuffix(program, ".lk")
		results, err := measureAlike(name, runs, commandsFor(lispkit, name))
		if err != nil {
			return err
		}
		for i, r := range results[1:] {
			if r.failed {
				continue
			}
			counts[i]++
			logs[i] += math.Log(float64(results[0].time) / float64(r.time))
		}
		row(filepath.Base(name), results)
	}
	fmt.Print("| **geometric mean** | |")
	for i, sum := range logs {
		if int(counts[i]) < len(programs) {
			fmt.Print(" |")
		} else {
			fmt.Printf(" **%.2f** |", math.Exp(sum/counts[i]))
		}
	}
	fmt.Println()
	return nil
}

func run(runs int) error {
	folder, err := os.MkdirTemp("", "bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	lispkit := filepath.Join(folder, "lispkit")
	if output, err := exec.Command("go", "build", "-o", lispkit, "lispkit").CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, output)
	}
	rivals = slices.DeleteFunc(rivals, func(r rival) bool {
		_, err := exec.LookPath(strings.Fields(r.command)[0])
		return err != nil
	})
	fmt.Print("| program | lispkit |")
	for _, r := range rivals {
		fmt.Printf(" %s |", strings.TrimSuffix(r.command, " --script"))
	}
	fmt.Println()
	fmt.Println(strings.Repeat("|---", len(rivals)+2) + "|")
	for _, folders := range [][]string{{"bench", "bench/more"}, {"bench/symbolic"}} {
		if err := suite(folders, lispkit, runs); err != nil {
			return err
		}
	}
	if err := words(lispkit, folder, runs); err != nil {
		return err
	}
	results, err := measure(20*runs, commandsFor(lispkit, "bench/start/nothing"))
	if err == nil {
		row("start-up", results)
	}
	return err
}

func main() {
	runs := flag.Int("runs", 5, "how many times to run each program")
	flag.Parse()
	if err := run(max(*runs, 1)); err != nil {
		log.Fatal(err)
	}
}
