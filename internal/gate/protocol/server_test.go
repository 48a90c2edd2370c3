package protocol

import (
	"github.com/google/go-cmp/cmp"

	"slices"
	"strings"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/spec"
)

const (
	start = `{"op":"init","version":1,"order":[2,0,1],"edges":[[0,1]]}`
	probe = `{"op":"apply","insert":[],"delete":[]}`
	state = `{"members":[0,2],"eliminators":[0,0,2]}`
)

func serve(t *testing.T, requests ...string) []string {
	server := Server{MaxRequest: 100_000, Eliminators: true, NewEngine: func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
		return par.New(order, edges)
	}}
	var replies strings.Builder
	if err := server.Serve(strings.NewReader(strings.Join(requests, "\n")), &replies); err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSuffix(replies.String(), "\n"), "\n")
}

var badRequests = map[string]string{
	``:                                 "malformed",
	`[1`:                               "malformed",
	`null`:                             "op is",
	probe + probe:                      "text follows",
	`{"op":"stop"}`:                    "op is",
	`{"op":"apply","insert":[[2,0]]}`:  "apply takes",
	`{"op":"apply","inserts":[[2,0]]}`: "unknown field",
	`{"op":"apply","insert":[[2,0]],"insert":[],"delete":[]}`:      `key \"insert\" is repeated`,
	`{"op":"apply","insert":[[2,0]],"\u0049nsert":[],"delete":[]}`: "is repeated",
	`{"op":"apply","insert":[],"delete":[],"stages":true}`:         "goes with init",
	`{"op":"apply","insert":[[2,0],[1]],"delete":[]}`:              "pairs",
	`{"op":"apply","insert":[[2,0.5]],"delete":[]}`:                "pairs",
	`{"op":"apply","insert":[[2,4294967296]],"delete":[]}`:         "pairs",
	`{"op":"apply","insert":[[2,0]],"delete":null}`:                "pairs",
	`{"op":"apply","insert":[[2,0]],"delete":[[1,1]]}`:             "self-loop at 1",
	`{"op":"apply","insert":[[2,0],[0,3]],"delete":[]}`:            "out of range",
	`{"op":"init","version":2,"order":[],"edges":[]}`:              "version is 2",
	`{"op":"init","version":1,"edges":[]}`:                         "init takes",
	`{"op":"init","version":1,"order":[0,0],"edges":[]}`:           "twice",
	`{"op":"init","version":1,"order":[0],"edges":[[0,1]]}`:        "out of range",
	`{"op":"apply","insert":[` + strings.Repeat(" ", 1<<18):        "--max-request",
	`{"op":"apply","insert":[` + strings.Repeat(" ", 100_000-9):    "--max-request",
}

func TestBadRequestsChangeNothing(t *testing.T) {
	for request, want := range badRequests {
		got := serve(t, start, request, probe)
		if len(got) != 3 || !strings.HasPrefix(got[1], `{"error":`) || !strings.Contains(got[1], want) || got[2] != state {
			t.Errorf("%.80s: got %q, want an error with %q", request, got, want)
		}
	}
}

func TestApplyNeedsInit(t *testing.T) {
	want := []string{`{"error":"apply comes before any init"}`, `{"members":[],"eliminators":[]}`}
	if got := serve(t, probe, `{"op":"init","version":1,"order":[],"edges":[]}`+"\r"); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestStagesLastUntilTheNextInit(t *testing.T) {
	traced := strings.Replace(start, "}", `,"stages":true}`, 1)
	want := []string{state, `{"members":[1,2],"eliminators":[2,1,2],"stages":[` +
		`{"kind":"seeding","taken":[],"eliminators":[2,0,2],"plus":[],"minus":[0],"stored":[[0,1,"higher"],[0,2,0],[1,0,0],[2,0,"higher"]]},` +
		`{"kind":"raising","taken":[0],"eliminators":[2,1,2],"plus":[1],"minus":[],"stored":[[0,1,"higher"],[0,2,0],[1,0,0],[2,0,"higher"]]},` +
		`{"kind":"lowering","taken":[1],"eliminators":[2,1,2],"plus":[],"minus":[],"stored":[[0,1,"higher"],[0,2,0],[1,0,0],[2,0,"higher"]]}]}`,
		`{"error":"self-loop at 1"}`, state, state}
	got := serve(t, traced, `{"op":"apply","insert":[[2,0]],"delete":[]}`, `{"op":"apply","insert":[[1,1]],"delete":[]}`, start, probe)
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestStagesPastTheLimitAreRefusedAndUndone(t *testing.T) {
	path := Init(spec.NaturalOrder(300), scenario.Path(1, 299))
	path.Stages = true
	got := serve(t, strings.TrimSpace(string(path.Line())), probe, `{"op":"apply","insert":[[0,1]],"delete":[]}`, probe)
	if !strings.Contains(got[2], "--max-request") || got[3] != got[1] {
		t.Errorf("got %.200s, and then %.200s", got[2], got[3])
	}
}

func FuzzServe(f *testing.F) {
	f.Add(start)
	f.Add(`{"op":"apply","insert":[[2,0]],"delete":[[1,0]]}`)
	f.Fuzz(func(t *testing.T, request string) {
		got := serve(t, start, strings.ReplaceAll(request, "\n", " "), probe)
		if len(got) != 3 {
			t.Fatalf("three requests got the replies %q", got)
		}
		reply, err := ParseReply([]byte(got[1]), true)
		after, _ := ParseReply([]byte(got[2]), false)
		if err != nil || reply.Error != nil && got[2] != state || reply.Error == nil && !slices.Equal(after.Eliminators, reply.Eliminators) {
			t.Fatalf("the state does not match the reply: %q, %v", got, err)
		}
	})
}
