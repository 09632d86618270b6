package recovery

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

// lockByte locks a byte far past the file's end, since a lock here also bars reading.
func lockByte(file *os.File, flags uint32) error {
	return windows.LockFileEx(windows.Handle(file.Fd()), flags, 0, 1, 0, &windows.Overlapped{OffsetHigh: 1 << 30})
}

// lock holds the file until it is closed or the process ends, in whatever way. Where files cannot be locked, it does nothing.
func lock(file *os.File) { _ = lockByte(file, windows.LOCKFILE_EXCLUSIVE_LOCK) }

func inUse(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	return errors.Is(lockByte(file, windows.LOCKFILE_FAIL_IMMEDIATELY), windows.ERROR_LOCK_VIOLATION)
}
