package test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
)

// Version 1 of the rules, grammar, table and SECD files must give version 1 of the JSON, which may gain fields.
func TestVersion1FilesAndOutput(t *testing.T) {
	t.Chdir("test/testdata/v1")
	outputs := strings.Split(read(t, "output.jsonl"), "\n")
	for i, command := range strings.Split(strings.TrimSpace(read(t, "commands")), "\n") {
		args := strings.Fields(command)
		if !strings.Contains(command, "=json") {
			args = append(args, "--format", "json")
		}
		stdout, stderr, _ := lispkit("", args...)
		var then, now any
		if json.Unmarshal([]byte(outputs[i]), &then) != nil || json.Unmarshal([]byte(stdout), &now) != nil || !within(then, now) || strings.Contains(stderr, "error") {
			t.Errorf("%s printed %s%s", command, stdout, stderr)
		}
	}
}

func within(then, now any) bool {
	switch then := then.(type) {
	case map[string]any:
		now, _ := now.(map[string]any)
		for key := range then {
			if !within(then[key], now[key]) {
				return false
			}
		}
		return true
	case []any:
		now, ok := now.([]any)
		return ok && slices.EqualFunc(then, now, within)
	}
	return then == now
}

func TestVersion1Marks(t *testing.T) {
	t.Chdir("test/testdata/v1")
	if stdout, _, _ := lispkit("", "test", "pushdown.exercise", "pushdown.txt", "table.txt", "--format", "csv"); stdout != read(t, "marks.csv") {
		t.Error(stdout)
	}
}
