package graphfile

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/updates"
	"github.com/lfmis/lfmis/spec"
)

// Each section of testdata/cases is a case. Its first lines give the file's name, the flags,
// the graph or the error, and the one warning; after an empty line comes the file.

// A sample is a file, how to read it, and what should come of that.
type sample struct {
	name, text string
	flags      string // as on the command line
	want       string // as describe gives it, or the start of the error
	warning    string // a part of the one warning, if there should be one
}

// eachCase visits the cases of the files that match.
func eachCase(t testing.TB, pattern string, visit func(title string, s sample)) {
	paths, _ := filepath.Glob("testdata/cases/" + pattern + ".txtar")
	if len(paths) == 0 {
		t.Fatalf("no cases match %s", pattern)
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, section := range archive.Files {
			visit(strings.TrimSuffix(filepath.Base(path), ".txtar")+"/"+section.Name, parseCase(string(section.Data)))
		}
	}
}

func parseCase(section string) sample {
	top, text, _ := strings.Cut(section, "\n\n")
	fields := map[string]string{}
	for line := range strings.Lines(top) {
		name, value, _ := strings.Cut(line, ":")
		fields[name] = strings.TrimSpace(value)
		if unquoted, err := strconv.Unquote(fields[name]); err == nil && strings.Contains(value, `\`) {
			fields[name] = unquoted
		}
	}
	return sample{cmp.Or(fields["file"], "f"), text + fields["escaped"], fields["flags"], fields["graph"] + fields["error"],
		fields["warning"]}
}

var flagPattern = regexp.MustCompile(`--([\w-]+)(?: '([^']*)'| ([^-\s]\S*|-[^-\s]\S*))?`)

func (s sample) options() Options {
	o := Defaults()
	o.MaxVertices = 5000
	o.MaxEdges = 5000
	texts := map[string]*string{
		"header": &o.Header, "format": &o.Format, "comments": &o.Comments, "actions": &o.Actions, "names": &o.Names,
		"numbers": &o.Numbers, "diagonal": &o.Diagonal, "dates": (*string)(&o.Dates),
	}
	lists := map[string]*[]string{"missing": &o.Missing, "columns": &o.Columns, "action-words": &o.ActionWords}
	for _, m := range flagPattern.FindAllStringSubmatch(s.flags, -1) {
		switch name, value := m[1], m[2]+m[3]; {
		case name == "window":
			o.Window, _ = table.ParseWindow(value)
		case name == "separator":
			o.Separators, _ = table.SeparatorNamed(value)
		case name == "where":
			condition, _ := table.ParseCondition(value)
			o.Where = append(o.Where, condition)
		case name == "family-ids":
			o.FamilyIDs = true
		case name == "max-line":
			o.MaxLine, _ = strconv.Atoi(value)
		case lists[name] != nil:
			*lists[name] = strings.Split(value, ",")
		default:
			*texts[name] = value
		}
	}
	return o
}

func (s sample) read() (*Names, File, error) {
	set := NewSet(s.options())
	if err := set.Read(s.name, strings.NewReader(s.text)); err != nil {
		return nil, File{}, err
	}
	names, files := set.Finish()
	return names, files()[0], nil
}

// describe lists the rows, and then the vertices that are in none.
func describe(names *Names, f File) string {
	var words []string
	inRow := make([]bool, names.Len())
	for i, e := range f.Edges {
		word := names.Name(e.U) + "~" + names.Name(e.V)
		if f.Kind == Stream {
			word = map[updates.Op]string{updates.Insert: "+", updates.Delete: "-", updates.Add: "++",
				updates.Remove: "--"}[f.Ops[i]] + word
		} else if f.Kind == Timed {
			word += fmt.Sprint("@", f.Times.Rows[i].Whole())
		}
		words = append(words, word)
		inRow[e.U] = true
		inRow[e.V] = true
	}
	for v, seen := range inRow {
		if !seen {
			words = append(words, names.Name(spec.Vertex(v)))
		}
	}
	if f.Cuts != nil {
		words = append(words, fmt.Sprint(f.Cuts))
	}
	return strings.Join(words, " ")
}

func (s sample) check(t *testing.T) {
	names, file, err := s.read()
	if err != nil {
		if !strings.HasPrefix(err.Error(), s.want) || !strings.HasPrefix(s.want, s.name+":") {
			t.Errorf("got the error %q, want %q", err, s.want)
		}
		return
	}
	if got := describe(names, file); got != s.want {
		t.Errorf("got %q, want %q\n%s", got, s.want, file.Summary)
	}
	warnings := strings.Join(file.Warnings, "\n")
	if len(file.Warnings) != min(1, len(s.warning)) || !strings.Contains(warnings, s.warning) {
		t.Errorf("got the warnings %q, want %q", warnings, s.warning)
	}
}

func TestCases(t *testing.T) {
	eachCase(t, "*", func(title string, s sample) { t.Run(title, s.check) })
}

// complaints returns the warnings, or the error.
func (s sample) complaints() []string {
	_, file, err := s.read()
	if err != nil {
		return []string{err.Error()}
	}
	return file.Warnings
}

// Each choice that a message offers must be a new flag, and must make the message go.
func TestAdviceSettlesItsDoubt(t *testing.T) {
	placeholder := regexp.MustCompile(`U,V|ADD|COLUMN`)
	eachCase(t, "*", func(title string, s sample) {
		for _, message := range s.complaints() {
			doubt, advice, hasAdvice := strings.Cut(message, "; settle it with ")
			if !hasAdvice {
				continue
			}
			for choice := range strings.SplitSeq(advice, " or ") {
				flag, _, _ := strings.Cut(choice, " ")
				if slices.Contains(strings.Fields(s.flags), flag) {
					t.Errorf("%s: %s was given already", title, flag)
				}
				advised := s
				advised.flags += " " + strings.Replace(choice, "the columns", "--columns", 1)
				remains := func(later string) bool { return strings.HasPrefix(later, doubt) }
				if !placeholder.MatchString(choice) && slices.ContainsFunc(advised.complaints(), remains) {
					t.Errorf("%s: %s does not settle %q", title, choice, doubt)
				}
			}
		}
	})
}
