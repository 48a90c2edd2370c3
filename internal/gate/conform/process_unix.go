//go:build unix

package conform

import (
	"os"
	"os/exec"
	"syscall"
)

// isolate gives the command a process group, which its children will share.
func isolate(command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(command.SysProcAttr)
}

func killGroup(leader *os.Process) {
	_ = syscall.Kill(-leader.Pid, syscall.SIGKILL) // fails only if all have gone
	_ = leader.Kill()                              // in case it left its own group
}
