//go:build !unix

package outfile

import "io/fs"

// copyOwner does nothing where a file takes its rights from its folder.
func copyOwner(Handle, fs.FileInfo) {}
