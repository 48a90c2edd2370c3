package casefile

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// Users keep cases, so this text must load in every later release.
const versionOne = `{"version":1,"name":"n","seeks":"s","policy":"min","order":[1,0],"edges":[[0,1]],
"expect":{"members":[1],"eliminators":[1,1]},
"batches":[{"insert":[],"delete":[ [ 1 , 0 ] ],"expect":{"members":[0,1],"eliminators":[0,1],"joined":[0],"left":[],"influence":[0],
"stages":[{"kind":"seeding","taken":[],"eliminators":[0,1],"plus":[0],"minus":[]},{"kind":"lowering","taken":[0],"eliminators":[0,1],"plus":[],"minus":[]}]}}]}`

func TestVersionOneOpensWhole(t *testing.T) {
	c, err := Parse("c", []byte("\ufeff"+versionOne))
	if err != nil {
		t.Fatal(err)
	}
	compact := func(text []byte) string { return string(bytes.Join(bytes.Fields(text), nil)) }
	if got := compact(c.WithExpectations().Marshal()); got != compact([]byte(versionOne)) {
		t.Errorf("got %s", got)
	}
}

func TestBadCases(t *testing.T) {
	for _, c := range [][3]string{
		{`"version":1`, `"version":2`, "c: the case has version 2"},
		{`"delete"`, `"remove"`, `c: json: unknown field "remove"`},
		{`"order":[1,0]`, `"order":[1,1]`, "c: order: vertex 1 is in the order twice"},
		{`"order":[1,0]`, `"order":[1,null]`, "c:1: expected a list of whole numbers"},
		{`[[0,1]]`, `[[0,2]]`, "c: edges: vertex out of range"},
		{`[[0,1]]`, `[[0,1,1]]`, "c:1: expected a list of pairs"},
		{`[[0,1]]`, `[[0,-1]]`, "c:1: expected a list of pairs"},
		{`[[0,1]]`, `[0,1]`, "c:1: expected a list of pairs"},
		{`[[0,1]]`, `[[[0,1]]]`, "c:1: expected a list of pairs"},
		{`"insert":[],`, `"insert":[[0,1]],"Insert":[],`, `c:3: the key "Insert" is repeated`},
		{`"min"`, `"max"`, "c: policy:"},
		{`"insert":[],`, `"insert":[,`, "c:3: invalid character"},
		{`"members":[1]`, `"members":"1"`, `c:2: "expect.members" cannot hold this string`},
	} {
		if _, err := Parse("c", []byte(strings.Replace(versionOne, c[0], c[1], 1))); err == nil || !strings.HasPrefix(err.Error(), c[2]) {
			t.Errorf("with %s: got %v, want %s", c[1], err, c[2])
		}
	}
}

func FuzzCaseFile(f *testing.F) {
	f.Add([]byte(versionOne))
	f.Fuzz(func(t *testing.T, data []byte) {
		c, err := Parse("c", data)
		if err != nil {
			return
		}
		saved := c.WithExpectations().Marshal()
		if again, err := Parse("c", saved); err != nil || !bytes.Equal(again.Marshal(), saved) {
			t.Fatalf("saving and loading changed the case: %v\n%s", err, saved)
		}
	})
}

func TestAHugeCaseKeepsItsDeltasAndSomeSets(t *testing.T) {
	toggle := []spec.Batch{{Insert: scenario.Path(0, 1)}, {Delete: scenario.Path(0, 1)}}
	c := New("", "", scenario.Scenario{Order: spec.NaturalOrder(1 << 17), Batches: slices.Repeat(toggle, 32)}).WithExpectations()
	var withMembers []int
	for i, batch := range c.Batches {
		if len(batch.Expect.Joined)+len(batch.Expect.Left) != 1 {
			t.Errorf("batch %d lacks its delta", i+1)
		}
		if batch.Expect.Members != nil {
			withMembers = append(withMembers, i+1)
		}
	}
	if want := []int{4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56, 60, 64}; !slices.Equal(withMembers, want) {
		t.Errorf("the batches %v list the members, want %v", withMembers, want)
	}
}
