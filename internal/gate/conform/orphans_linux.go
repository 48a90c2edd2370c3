package conform

import (
	"bytes"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// dieWithParent covers the runner being killed outright.
func dieWithParent(attributes *syscall.SysProcAttr) { attributes.Pdeathsig = syscall.SIGKILL }

// AdoptOrphans makes this process inherit the descendants that leave their port's
// process group. It returns a function that kills every child that the process
// did not have before, so it is for a program that starts nothing but ports.
func AdoptOrphans() (killAll func()) {
	_ = unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) // without it, groups still die
	spared := children()                                    // inherited through exec, as by a shell's process substitution
	return func() {
		for killed := true; killed; {
			killed = false
			for pid := range children() {
				if !spared[pid] && syscall.Kill(pid, syscall.SIGKILL) == nil {
					_, _ = syscall.Wait4(pid, nil, 0, nil) // its own children are now ours
					killed = true
				}
			}
		}
	}
}

func children() map[int]bool {
	pids := map[int]bool{}
	self := strconv.Itoa(os.Getpid())
	paths, _ := filepath.Glob("/proc/[0-9]*/stat") // the pattern is well formed
	for _, path := range paths {
		stat, _ := os.ReadFile(path) // empty if the process has gone
		// After "pid (name)" come the state and the parent.
		afterName := stat[bytes.LastIndexByte(stat, ')')+1:]
		fields := strings.Fields(string(afterName))
		isChild := len(fields) > 1 && fields[1] == self
		pid, err := strconv.Atoi(filepath.Base(filepath.Dir(path)))
		if isChild && err == nil {
			pids[pid] = true
		}
	}
	return pids
}
