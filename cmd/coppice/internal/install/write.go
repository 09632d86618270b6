package install

// This file writes the files of languages.

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/atomicfile"
)

const (
	fileMode   = 0o644
	folderMode = 0o755
)

// Write puts the files of languages into a configuration folder, and calls wrote for each.
// Unless force is set, it writes nothing if any of them exists.
func Write(dir string, all []Language, force bool, wrote func(path string)) error {
	var taken []error
	for _, l := range all {
		for _, f := range l.Files {
			if _, err := os.Lstat(filepath.Join(dir, f.Path)); err == nil && !force {
				taken = append(taken, fmt.Errorf("%s exists", filepath.Join(dir, f.Path)))
			}
		}
	}
	if taken != nil {
		return errors.Join(append(taken, errors.New("nothing was written; --force overwrites these files"))...)
	}
	for _, l := range all {
		for _, f := range l.Files {
			if err := put(filepath.Join(dir, f.Path), f.Text); err != nil {
				return err
			}
			wrote(filepath.Join(dir, f.Path))
		}
	}
	return nil
}

// put writes a file, and makes its folder if need be.
func put(path string, text []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), folderMode); err != nil {
		return err
	}
	return atomicfile.Write(path, text, fileMode)
}
