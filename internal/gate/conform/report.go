package conform

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/internal/gate/protocol"
	"github.com/lfmis/lfmis/internal/gate/scenario"
)

// A Failure is a port's first failure, after shrinking. Long lines are cut short;
// the files have the whole case.
type Failure struct {
	Kind     Kind     `json:"kind"`
	Problem  string   `json:"problem"`
	Case     string   `json:"case"` // where it was first seen
	Vertices int      `json:"vertices"`
	Batch    int      `json:"batch"`           // from 1; 0 is init
	Stage    int      `json:"stage,omitempty"` // from 1, which is seeding
	Requests []string `json:"requests"`        // the last few, up to the one that failed
	Expected string   `json:"expected"`
	Actual   string   `json:"actual"`
	Stderr   string   `json:"stderr,omitempty"`
	Hint     string   `json:"hint,omitempty"`
	Files    []string `json:"files"`
	Replay   string   `json:"replay"`
	Explain  string   `json:"explain,omitempty"` // the command that draws the port's schedule
	Profile  string   `json:"profile,omitempty"` // the command that gives the port a timed case, with no judge
}

func newFailure(name string, s scenario.Scenario, f *fault) *Failure {
	const shownBatches = 6
	requests := []string{excerpt(protocol.Init(s.Order, s.Edges).Line())}
	if f.batch > shownBatches {
		requests = append(requests, "...")
	}
	for _, batch := range s.Batches[max(0, f.batch-shownBatches):f.batch] {
		requests = append(requests, excerpt(protocol.Apply(batch).Line()))
	}
	last := excerpt(f.request)
	if last != "" && last != requests[len(requests)-1] {
		requests = append(requests, last)
	}
	expected, actual := differing(f.expected, f.actual)
	if f.kind == Malformed {
		expected = excerpt(f.expected)
		actual = escaped(f.actual)
	}
	return &Failure{
		Kind:     f.kind,
		Problem:  f.problem,
		Case:     name,
		Vertices: s.Order.Len(),
		Batch:    f.batch,
		Stage:    f.stage,
		Requests: requests,
		Expected: expected,
		Actual:   actual,
		Stderr:   printable(f.stderr),
		Hint:     f.hint,
	}
}

const longest = 400

// differing returns excerpts of two lines that, if they are long, begin shortly
// before the first difference.
func differing(expected, actual []byte) (string, string) {
	const context = 40
	same := 0
	for same < min(len(expected), len(actual)) && expected[same] == actual[same] {
		same++
	}
	if max(len(expected), len(actual)) <= longest || same <= context {
		return excerpt(expected), excerpt(actual)
	}
	from := func(line []byte) string {
		end := same + 2*context
		if end < len(line) {
			return "..." + excerpt(line[same-context:end]) + "..."
		}
		return "..." + excerpt(line[same-context:])
	}
	return from(expected), from(actual)
}

func excerpt(line []byte) string {
	line = bytes.TrimSpace(line)
	if len(line) > longest {
		return printable(string(line[:longest])) + "..."
	}
	return printable(string(line))
}

// escaped shows a line as it was sent, with an escape for each byte that is not
// printable ASCII. It leaves out the newline that ends a line with anything else in it.
func escaped(line []byte) string {
	if len(bytes.TrimSpace(line)) > 0 {
		line = bytes.TrimSuffix(line, []byte("\n"))
	}
	var text strings.Builder
	for _, b := range line[:min(len(line), longest)] {
		switch {
		case b > '~':
			fmt.Fprintf(&text, `\x%02x`, b)
		case b < ' ':
			text.WriteString(strings.Trim(strconv.QuoteRune(rune(b)), "'"))
		default:
			text.WriteByte(b)
		}
	}
	if len(line) > longest {
		text.WriteString("...")
	}
	return text.String()
}

// printable keeps a port's output from driving the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

var plainWord = regexp.MustCompile(`^[\w./:=@+-]+$`)

func replayCommand(files []string, stages bool, command []string) string {
	words := []string{"lfmis", "conform"}
	if stages {
		words = append(words, "--stages")
	}
	for _, file := range files {
		words = append(words, "--case", file)
	}
	return shellWords(slices.Concat(words, []string{"--"}, command)...)
}

func shellWords(words ...string) string {
	for i, word := range words {
		if !plainWord.MatchString(word) {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(words, " ")
}

// String describes the failure for a terminal.
func (f *Failure) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s: %s\nfound in %s; shown on %s\n", f.Kind, f.Problem, f.Case, english.Count(f.Vertices, "vertex"))
	for _, request := range f.Requests {
		fmt.Fprintf(&text, "  > %s\n", request)
	}
	say := func(label, part string) {
		if part != "" {
			text.WriteString(label + part + "\n")
		}
	}
	say("expected: ", f.Expected)
	say("actual:   ", f.Actual)
	say("the end of its standard error:\n  ", strings.ReplaceAll(f.Stderr, "\n", "\n  "))
	say("hint: ", f.Hint)
	say("replay: ", f.Replay)
	say("explain: ", f.Explain)
	if f.Profile != "" {
		say("case: ", f.Files[0])
		say("profile: ", f.Profile)
	}
	return text.String()
}

// Scope says what the run checked, and what it did not.
func (r Report) Scope() string {
	scope := "checked: " + strings.Join(r.Checked, ", ")
	isChecked := func(part string) bool { return slices.Contains(r.Checked, part) }
	rest := slices.DeleteFunc(slices.Clone(checkable), isChecked)
	if len(rest) > 0 {
		scope += "; not checked: " + strings.Join(rest, ", ")
	}
	if len(r.LeftOut) > 0 {
		scope += "; suites left out: " + strings.Join(r.LeftOut, ", ")
	}
	return scope
}

// JUnit returns the report as JUnit XML, a test case for each suite. A suite that
// did not finish is an error unless an earlier one failed, so that no reader of
// the file takes a stopped run for a pass.
func (r Report) JUnit() []byte {
	type remark struct {
		Message string `xml:"message,attr"`
		Type    Kind   `xml:"type,attr,omitempty"`
		Text    string `xml:",chardata"`
	}
	type testCase struct {
		Name    string  `xml:"name,attr"`
		Class   string  `xml:"classname,attr"`
		Time    float64 `xml:"time,attr"`
		Failure *remark `xml:"failure"`
		Error   *remark `xml:"error"`
		Skipped *remark `xml:"skipped"`
	}
	suite := struct {
		XMLName  xml.Name   `xml:"testsuite"`
		Name     string     `xml:"name,attr"`
		Tests    int        `xml:"tests,attr"`
		Failures int        `xml:"failures,attr"`
		Errors   int        `xml:"errors,attr"`
		Skipped  int        `xml:"skipped,attr"`
		Cases    []testCase `xml:"testcase"`
		Scope    string     `xml:"system-out"`
	}{Name: "lfmis conform", Tests: len(r.Suites), Scope: r.Scope()}
	for _, result := range r.Suites {
		c := testCase{Name: result.Name, Class: "lfmis.conform", Time: result.Seconds}
		switch {
		case result.Verdict == Fail:
			c.Failure = &remark{r.Failure.Problem, r.Failure.Kind, r.Failure.String()}
			suite.Failures++
		case result.Verdict == Inconclusive && r.Verdict == Fail:
			c.Skipped = &remark{Message: "an earlier suite failed"}
			suite.Skipped++
		case result.Verdict == Inconclusive:
			c.Error = &remark{Message: "the run stopped before this suite had a verdict"}
			suite.Errors++
		}
		suite.Cases = append(suite.Cases, c)
	}
	text, _ := xml.MarshalIndent(suite, "", "  ") // it holds only strings and numbers
	return fmt.Appendf(nil, "%s%s\n", xml.Header, text)
}
