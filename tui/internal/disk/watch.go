package disk

// This file finds out what a save would run into.

import (
	"io/fs"
	"os"
	"path/filepath"
)

// A State is what was at a path when it was last looked at.
type State struct {
	Sum      Sum
	Obstacle string // to saving, in a few words; "" if none is known
	info     fs.FileInfo
}

// Look returns the state of a path. It reads the file only if it seems to have changed since last.
func Look(path string, last State) State {
	now := Glance(path, last.Sum)
	if now.info == nil || last.info == nil || !os.SameFile(now.info, last.info) ||
		now.info.Size() != last.info.Size() || !now.info.ModTime().Equal(last.info.ModTime()) {
		var err error
		if _, now.Sum, err = read(path); err != nil {
			now.Sum = Unknown
		}
	}
	return now
}

// Glance is [Look] for a file whose sum is known.
func Glance(path string, sum Sum) State {
	path = RealPath(path)
	s := State{Sum: sum}
	s.info, _ = os.Stat(path) // nil will do for any failure
	switch _, err := os.Stat(filepath.Dir(path)); {
	case s.info != nil && (s.info.Mode().Perm()&0o222 == 0 || !mayWrite(path)):
		s.Obstacle = "read-only"
	case err != nil:
		s.Obstacle = "in no existing folder"
	case !mayWrite(filepath.Dir(path)):
		s.Obstacle = "in a read-only folder"
	}
	return s
}
