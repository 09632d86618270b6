package disk

// This file keeps unsaved text when the editor must stop. Each recovery file has
// a name of its own, so that none replaces another.

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/coppice-parser/coppice/internal/textfile"
	"github.com/coppice-parser/coppice/text"
)

const recoverySuffix = ".recovery"

// A Recovery is a file of unsaved text, in the encoding of the file that it belongs to.
// Text that does not fit that encoding is in UTF-8, with a byte-order mark.
type Recovery struct {
	Path string
	Time time.Time
}

// recoveryPlaces returns the folders to try, best first, and how the names of f's recovery files start.
func (f *File) recoveryPlaces() (dirs []string, prefix string) {
	path := f.Path
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := resolve(path); err == nil {
		path = target
	}
	if state := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(state) {
		dirs = append(dirs, filepath.Join(state, "coppice"))
	} else if home, err := os.UserHomeDir(); err == nil {
		dirs = append(dirs, filepath.Join(home, ".local", "state", "coppice"))
	}
	sum := sha256.Sum256([]byte(path))
	return append(dirs, filepath.Dir(path)), fmt.Sprintf("%.40s.%x.", filepath.Base(path), sum[:6])
}

// Rescue writes src to a new recovery file, which only the user can read, and returns its path.
func (f *File) Rescue(src text.Rope) (string, error) {
	dirs, prefix := f.recoveryPlaces()
	raw, _, err := f.encode(src)
	if err != nil {
		raw = textfile.UTF8BOM.Encode([]byte(src.String()))
	}
	var failures []error
	for _, dir := range dirs {
		path, err := writeRecovery(dir, prefix, raw)
		if err == nil {
			return path, nil
		}
		failures = append(failures, err)
	}
	return "", errors.Join(failures...)
}

func writeRecovery(dir, prefix string, raw []byte) (string, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return "", err
	}
	file, err := os.CreateTemp(dir, prefix+"*"+recoverySuffix)
	if err != nil {
		return "", err
	}
	if err := fill(file, raw, nil); err != nil {
		return "", errors.Join(err, os.Remove(file.Name()))
	}
	return file.Name(), nil
}

// Recovery returns the newest of f's recovery files.
func (f *File) Recovery() (newest Recovery, ok bool) {
	dirs, prefix := f.recoveryPlaces()
	for _, dir := range dirs {
		entries, _ := os.ReadDir(dir) // a folder that cannot be read offers nothing
		for _, entry := range entries {
			if !strings.HasPrefix(entry.Name(), prefix) || !strings.HasSuffix(entry.Name(), recoverySuffix) {
				continue
			}
			if info, err := entry.Info(); err == nil && info.Mode().IsRegular() && (!ok || info.ModTime().After(newest.Time)) {
				newest, ok = Recovery{filepath.Join(dir, entry.Name()), info.ModTime()}, true
			}
		}
	}
	return newest, ok
}
