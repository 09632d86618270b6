//go:build !unix && !windows

package recovery

import "os"

// Here files cannot be locked, so a second editor goes unnoticed.

func lock(*os.File)     {}
func inUse(string) bool { return false }
