//go:build !unix

package conform

import (
	"os"
	"os/exec"
)

func isolate(*exec.Cmd) {}

// killGroup reaches only the port itself, as there are no process groups here.
func killGroup(leader *os.Process) { _ = leader.Kill() }
