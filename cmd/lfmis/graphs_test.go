package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lfmis/lfmis/internal/english"
)

// TestRealGraphs runs each row of expected.tsv in the folders that LFMIS_GRAPHS
// and LFMIS_INPUTS name. A row has the arguments of `lfmis run`, the counts of
// vertices, edges and members, and the start of the SHA-256 of the sorted output.
func TestRealGraphs(t *testing.T) {
	for _, variable := range []string{"LFMIS_GRAPHS", "LFMIS_INPUTS"} {
		t.Run(variable, func(t *testing.T) {
			folder := os.Getenv(variable)
			if folder == "" {
				t.Skip("not set")
			}
			for _, row := range expectedRows(t, folder) {
				for _, args := range []string{row[0], row[0] + " --check"} {
					t.Run(args, func(t *testing.T) {
						t.Parallel()
						checkRow(t, folder, args, row[1:])
					})
				}
			}
		})
	}
}

func expectedRows(t *testing.T, folder string) [][]string {
	text, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	if err != nil || strings.Count(string(text), "\n") < 2 {
		t.Fatalf("no rows: %v", err)
	}
	var rows [][]string
	for line := range strings.Lines(string(text)) {
		rows = append(rows, strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
	}
	return rows[1:]
}

func checkRow(t *testing.T, folder, args string, want []string) {
	var summary strings.Builder
	command := exec.Command("lfmis", strings.Fields("run "+args)...)
	command.Dir = folder
	command.Stderr = &summary
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, &summary)
	}
	var vertices, edges, size int
	if _, err := fmt.Sscan(strings.Join(want, " "), &vertices, &edges, &size); err != nil {
		t.Fatal(err)
	}
	counts := fmt.Sprintf("\n%s, %s, %d in the set\n", english.Count(vertices, "vertex"), english.Count(edges, "edge"), size)
	digest := sha256.Sum256([]byte(strings.Join(slices.Sorted(strings.Lines(string(out))), "")))
	if got := fmt.Sprintf("%x", digest[:8]); got != want[3] || !strings.HasSuffix(summary.String(), counts) {
		t.Errorf("got the digest %s and\n%swant %v", got, &summary, want)
	}
}

// A row has the arguments, the counts of vertices and edges, and the output, which
// must come with no warning; or what a warning or error may, or must, say instead.
func TestExportedTables(t *testing.T) {
	const folder = "testdata/tables"
	for _, row := range expectedRows(t, folder) {
		args := regexp.MustCompile(`'[^']*'|\S+`).FindAllString("run "+row[0], -1)
		for i := range args {
			args[i] = strings.Trim(args[i], "'")
		}
		var summary strings.Builder
		command := exec.Command("lfmis", args...)
		command.Dir = folder
		command.Stderr = &summary
		out, _ := command.Output()
		complaints := strings.Join(regexp.MustCompile(`(?m)^(warning|lfmis): .*`).FindAllString(summary.String(), -1), "\n")
		counts := regexp.MustCompile(`(\d+) vert\w+, (\d+) edges?, \d+ in the set`).FindStringSubmatch(summary.String())
		isRight := counts != nil && counts[1]+" "+counts[2] == row[1] && string(out) == strings.NewReplacer("|", "\n", ">", "\t").Replace(row[2])+"\n"
		if row[1] != "" && !isRight || row[1] == "" && complaints == "" || complaints != "" && (row[3] == "" || !strings.Contains(complaints, row[3])) {
			t.Errorf("%q: got %q and\n%s", row, out, &summary)
		}
	}
}

// People leave after a week with no message, and every batch is held to the oracle.
func TestRealGraphsLive(t *testing.T) {
	text, err := os.ReadFile(filepath.Join(os.Getenv("LFMIS_GRAPHS"), "CollegeMsg.txt"))
	if err != nil {
		t.Skip("LFMIS_GRAPHS is not set")
	}
	type message struct{ u, v, at int }
	var rows strings.Builder
	var recent []message
	lastSeen, left := map[int]int{}, 0
	for line := range strings.Lines(string(text)) {
		var m message
		if _, err := fmt.Sscan(line, &m.u, &m.v, &m.at); err != nil {
			continue // a comment
		}
		fmt.Fprintln(&rows, "+", m.u, m.v)
		lastSeen[m.u] = m.at
		lastSeen[m.v] = m.at
		recent = append(recent, m)
		for ; recent[0].at < m.at-7*86400; recent = recent[1:] {
			for _, v := range []int{recent[0].u, recent[0].v} {
				if at, present := lastSeen[v]; present && at == recent[0].at {
					delete(lastSeen, v)
					left++
					fmt.Fprintln(&rows, "--", v)
				}
			}
		}
	}
	output := func(input string, args ...string) string {
		command := exec.Command("lfmis", args...)
		command.Stdin = strings.NewReader(input)
		out, err := command.Output()
		if err != nil {
			t.Fatalf("%v: %v", args, err)
		}
		return string(out)
	}
	saved := filepath.Join(t.TempDir(), "saved")
	lines := output(rows.String(), "watch", "--check", "--batch", "50", "--save", saved)
	got := output("", "run", saved, "--print", "clusters")
	if got != output(rows.String(), "run", "-", "--print", "clusters") || strings.Count(got, "\n") != len(lastSeen) || left < 1000 {
		t.Errorf("after %d departures, watch and run differ", left)
	}
	t.Logf("%d rows, %d departures, %d batches, %d people at the end", strings.Count(rows.String(), "\n"), left, strings.Count(lines, "\n")-1, len(lastSeen))
}
