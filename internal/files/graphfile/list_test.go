package graphfile

import (
	"strings"
	"testing"
)

var listSamples = map[string]string{
	"Zoë\n#x\n1\nLee, Ann\n": "Zoë|#x|1|Lee, Ann",
	"\ufeffMy order\r\nName\r\n \"Zoë\" \r\n\r\n# note\r\n1;\r\n#x": `l:7: the order ends after 3 of the 4 vertices; "Lee, Ann" is missing`,
	"Zo\xeb,1,#x,\"Lee, Ann\"":                                      "Zoë|1|#x|Lee, Ann",
	"1\n2\n":                                                        `l:2: "2" is not a vertex of the graph`,
	"typo\n1\n":                                                     `l:1: "typo" is not a vertex of the graph`,
	"1 Zoë\n1\n":                                                    `l:1: "1 Zoë" is not a vertex of the graph`,
	"1\n1\n":                                                        `l:2: "1" is listed twice`,
}

func readOrder(text string) string {
	set := NewSet(sample{flags: "--header no"}.options())
	if err := set.Read("g", strings.NewReader("1\t\"#x\"\nLee, Ann\tZoë\n")); err != nil {
		return err.Error()
	}
	list, err := set.ReadList("l", strings.NewReader(text), AsOrder)
	if err != nil {
		return err.Error()
	}
	names, _ := set.Finish()
	order, err := list.Order(names)
	if err != nil {
		return err.Error()
	}
	var earliestFirst []string
	for rank := range order.Len() {
		earliestFirst = append(earliestFirst, names.Name(order.At(rank)))
	}
	return strings.Join(earliestFirst, "|")
}

func TestLists(t *testing.T) {
	for text, want := range listSamples {
		if got := readOrder(text); !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func FuzzList(f *testing.F) {
	for text := range listSamples {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got := readOrder(text); !locatedError.MatchString(got) && strings.Count(got, "|") != 3 {
			t.Errorf("neither an order nor an error with its line: %s", got)
		}
	})
}
