package explain

import (
	"bytes"
	"encoding/json"
	"flag"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

var screenshot = flag.String("screenshot", "", "write the README's screenshot to this absolute path")

// inBrowser opens the page with a script added, in the Chromium that LFMIS_CHROMIUM names.
func inBrowser(t *testing.T, s Subject, script, fragment string, flags ...string) string {
	browser := os.Getenv("LFMIS_CHROMIUM")
	if browser == "" {
		t.Skip("LFMIS_CHROMIUM is not set")
	}
	var page bytes.Buffer
	if err := mustPage(t, s).Write(&page); err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	path := filepath.Join(folder, "page.html")
	if err := os.WriteFile(path, append(page.Bytes(), "<script>"+script+"</script>"...), 0o644); err != nil {
		t.Fatal(err)
	}
	flags = append(flags, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir="+filepath.Join(folder, "profile"))
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox") // Chromium will not start as root with it
	}
	var log strings.Builder
	command := exec.CommandContext(t.Context(), browser, append(flags, "file://"+path+fragment)...)
	command.Stderr = &log
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, &log)
	}
	return string(out)
}

// observe runs a script that calls see(value), and returns the values.
func observe(t *testing.T, s Subject, script string) (seen []string) {
	dom := inBrowser(t, s, `const seen = [], see = (x) => seen.push(String(x));
		const text = (id) => document.getElementById(id).textContent, count = (selector) => document.querySelectorAll(selector).length;
		const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
		window.onerror = see;
		try {`+script+`} catch (error) { see(error); }
		document.body.appendChild(document.createElement("output")).textContent = JSON.stringify(seen);`, "", "--dump-dom")
	match := regexp.MustCompile(`<output>(.*)</output>`).FindStringSubmatch(dom)
	if match == nil || json.Unmarshal([]byte(html.UnescapeString(match[1])), &seen) != nil {
		t.Fatalf("the script did not finish:\n%s", dom)
	}
	return seen
}

func TestBrowserStepsToTheLostConflict(t *testing.T) {
	got := observe(t, erratum(t, machine.AsPrinted), `
		see(text("heading")); see(count(".vertex.marked"));
		press("ArrowLeft"); see(text("position"));
		press("ArrowRight"); see(text("queue")); see(count(".edge.deleted"));
		document.getElementById("next").click(); see(count(".edge.lost"));
		press("ArrowRight"); see(text("heading")); see(document.querySelector("li.lost").textContent);
		see(document.querySelector(".edge.lost text").textContent);
		document.getElementById("previous").click(); see(text("position"));
		press("End"); press("ArrowRight"); see(text("heading"));
		press("Home"); see(text("position"));
		see(performance.getEntriesByType("resource").length);`)
	if diff := cmp.Diff([]string{
		"Before the batch", "2", "0 of 5", "(1,-) (3,+)", "1", "0",
		"Stage 3: lowering", "LOST. Too early: 4 relies on unmarked 3, but (3,-) is not queued.", "! lost",
		"2 of 5", "After the batch", "0 of 5", "0",
	}, got); diff != "" {
		t.Error(diff)
	}
}

func TestBrowserKeepsNamesAsText(t *testing.T) {
	const hostile = `</script><img src=x onerror="document.title='run'"><!--`
	s := erratum(t, machine.Repaired)
	s.Title = hostile
	s.Name = func(v spec.Vertex) string { return hostile + strconv.Itoa(int(v)) }
	got := observe(t, s, `press("ArrowRight"); see(count("img")); see(document.title); see(text("queue"));`)
	if diff := cmp.Diff([]string{"0", hostile, "(" + hostile + "1,-) (" + hostile + "3,+)"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestBrowserShowsWhatAStageTouchesAndKeepsTheLabels(t *testing.T) {
	path := scenario.Scenario{Order: spec.NaturalOrder(30), Edges: scenario.Path(1, 29), Batches: []spec.Batch{{Insert: scenario.Path(0, 1)}}}
	got := observe(t, subject(path, machine.Repaired), `
		const names = () => [...document.querySelectorAll("text.strong")].map((e) => e.textContent).join(" ");
		const labelsAt = () => document.querySelector(".label").getBoundingClientRect().left, start = labelsAt();
		for (let i = 0; i < 21; i++) press("ArrowRight");
		see(names());
		document.getElementById("narrow").click();
		see(count(".vertex")); see(document.getElementById("scroller").scrollLeft > 0); see(labelsAt() === start);`)
	if diff := cmp.Diff([]string{"20 21", "30", "true", "true"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestBrowserDrawsAnEmptyGraph(t *testing.T) {
	if got := observe(t, Subject{MaxVertices: 1}, `press("End"); see(text("position"));`); !cmp.Equal(got, []string{"2 of 2"}) {
		t.Errorf("got %q", got)
	}
}

func TestBrowserScreenshot(t *testing.T) {
	path := *screenshot
	if path == "" {
		path = filepath.Join(t.TempDir(), "page.png")
	}
	inBrowser(t, erratum(t, machine.AsPrinted), "", "#3", "--screenshot="+path, "--window-size=1000,860", "--hide-scrollbars")
	if picture, err := os.ReadFile(path); err != nil || !bytes.HasPrefix(picture, []byte("\x89PNG")) {
		t.Errorf("no picture: %v", err)
	}
}
