//go:build unix

package main

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// Batch i leaves just the edge between i and i+1. Its long row makes every fourth or so
// bring a rewrite, so that much of the time is spent in them.
func killRows(i int) string {
	return fmt.Sprintf("-- %s\n-- %d\n+ %d %d\n---\n", strings.Repeat("x", 70_000), i-1, i, i+1)
}

func TestNoAnsweredBatchIsLostToAKill(t *testing.T) {
	t.Parallel()
	folder, r := t.TempDir(), rand.New(rand.NewPCG(1, 2))
	state, last, inRewrites := filepath.Join(folder, "state"), 0, 0
	for range 40 {
		watcher := exec.Command("lfmis", "watch", "--sync", "--state", state)
		in, _ := watcher.StdinPipe()
		out, _ := watcher.StdoutPipe()
		if err := watcher.Start(); err != nil {
			t.Fatal(err)
		}
		replies, answered, life := bufio.NewReader(out), last, time.Duration(r.IntN(20_000))*time.Microsecond
		_, err := replies.ReadString('\n')
		time.AfterFunc(life, func() { _ = watcher.Process.Kill() })
		for err == nil {
			_, _ = io.WriteString(in, killRows(answered+1))
			_, err = replies.ReadString('\n')
			if err == nil {
				answered++
			}
		}
		_ = watcher.Wait()
		if _, err := os.Stat(filepath.Join(folder, ".state.draft")); err == nil {
			inRewrites++
		}

		clusters, err := exec.Command("lfmis", "run", state, "--order", "natural", "--print", "clusters").Output()
		last = 0
		_, _ = fmt.Sscan(string(clusters), &last)
		isOneEdge := last == 0 && len(clusters) == 0 || string(clusters) == fmt.Sprintf("%d\t%[1]d\n%d\t%[1]d\n", last, last+1)
		if err != nil || !isOneEdge || last != answered && last != answered+1 || watcher.ProcessState.Exited() {
			t.Fatalf("%v after batch %d, and then %q, %v", watcher.ProcessState, answered, clusters, err)
		}
	}
	t.Logf("%d batches; %d kills came during a rewrite", last, inRewrites)
}

func TestASecondWatcherIsTurnedAway(t *testing.T) {
	first := startWatch(t, "exec lfmis watch --state state")
	defer first.Wait()
	defer first.in.Close()
	link := filepath.Join(t.TempDir(), "link")
	if err := os.Symlink(first.file, link); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{first.file, link} {
		second := exec.Command("lfmis", "watch", "--state", path)
		if said, _ := second.CombinedOutput(); second.ProcessState.ExitCode() != 2 || !strings.Contains(string(said), "another lfmis watch holds") {
			t.Errorf("%v: %s", second.ProcessState, said)
		}
	}
}
