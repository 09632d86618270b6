//go:build !unix

package disk

import (
	"io/fs"
	"os"
)

// keepOwner does nothing: here a new file takes its access rights from its folder.
func keepOwner(*os.File, fs.FileInfo) {}

// mayWrite leaves it to the file's mode, which is all that can be known here without trying.
func mayWrite(string) bool { return true }
