//go:build !linux

package conform

import "syscall"

func dieWithParent(*syscall.SysProcAttr) {}

// AdoptOrphans does nothing here: only Linux lets a process inherit orphans.
func AdoptOrphans() (killAll func()) { return func() {} }
