//go:build unix

package outfile

import (
	"io/fs"
	"syscall"
)

// copyOwner does what it may: only root can give a file away, but anyone can give it to
// a group of their own.
func copyOwner(file Handle, model fs.FileInfo) {
	const unchanged = -1
	if owner, ok := model.Sys().(*syscall.Stat_t); ok {
		_ = file.Chown(unchanged, int(owner.Gid))
		_ = file.Chown(int(owner.Uid), unchanged)
	}
}
