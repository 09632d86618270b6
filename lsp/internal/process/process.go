// Package process tells whether another process is still running. It only looks, and sends no signal that has an effect.
package process

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"runtime"
	"syscall"
)

// IsRunning reports whether there is a process with an ID, and it has not ended.
func IsRunning(id int) bool {
	p, err := os.FindProcess(id)
	if err != nil {
		return errors.Is(err, os.ErrPermission)
	}
	defer func() { _ = p.Release() }()
	if runtime.GOOS == "windows" {
		return true // there, only one that exists is found
	}
	return !errors.Is(p.Signal(syscall.Signal(0)), os.ErrProcessDone) && !isZombie(id)
}

// isZombie reports whether Linux lists a process that has ended, but that its parent has not waited for.
func isZombie(id int) bool {
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", id)) // other systems have no such file
	return bytes.HasPrefix(stat[bytes.LastIndexByte(stat, ')')+1:], []byte(" Z"))
}
