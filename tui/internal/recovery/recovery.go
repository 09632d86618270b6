// Package recovery keeps unsaved text where the next editor of the file finds it.
// It touches only files of its own, of two kinds:
//
//   - A journal is written while the editor runs, and locked for that long.
//   - A copy is the plain text, written when the editor is stopped in good order.
//     It is in the encoding of its file or, if it does not fit that, in UTF-8 with a byte-order mark.
//
// Each has a name of its own, so that none replaces another.
package recovery

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/internal/textfile"
	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/disk"
)

const (
	journalSuffix, copySuffix = ".journal", ".recovery"
	// baseMark comes before the sum of the file in the name of a copy. Older copies have none.
	baseMark = ".of-"
	// lockDelay is far longer than it takes to lock a journal after making it.
	lockDelay = time.Minute
)

// A place is where the recovery files of one file go.
type place struct {
	state  string // the user's folder for them, or ""
	beside string // the file's own folder, for when that fails
	prefix string // of their names
}

// placeOf takes "" for any text that has no name.
func placeOf(path string) place {
	p := place{beside: ".", prefix: "unnamed-text."}
	if path != "" {
		path = disk.RealPath(path)
		sum := sha256.Sum256([]byte(path))
		p.beside, p.prefix = filepath.Dir(path), fmt.Sprintf("%.40s.%x.", filepath.Base(path), sum[:6])
	}
	if state := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(state) {
		p.state = filepath.Join(state, "coppice")
	} else if home, err := os.UserHomeDir(); err == nil {
		p.state = filepath.Join(home, ".local", "state", "coppice")
	}
	return p
}

// list returns the files in dir that end in suffix. A folder that cannot be read has none.
func (p place) list(dir, suffix string) (paths []string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if name := entry.Name(); entry.Type().IsRegular() && strings.HasPrefix(name, p.prefix) && strings.HasSuffix(name, suffix) {
			paths = append(paths, filepath.Join(dir, name))
		}
	}
	return paths
}

// create makes a file that only the user can read.
func (p place) create(dir, suffix string) (*os.File, error) {
	if dir == "" {
		return nil, errors.New("there is no home folder")
	}
	if dir == p.state {
		if err := os.MkdirAll(dir, 0o700); err != nil {
			return nil, err
		}
	}
	return os.CreateTemp(dir, p.prefix+"*"+suffix)
}

// anywhere tries write in each folder until it works.
func (p place) anywhere(write func(dir string) error) error {
	first := write(p.state)
	if first == nil || write(p.beside) == nil {
		return nil
	}
	return first
}

func (p place) writeCopy(file disk.File, src text.Rope) (path string, err error) {
	raw, _, err := file.Encode(src)
	if err != nil {
		raw = textfile.UTF8BOM.Encode([]byte(src.String()))
	}
	err = p.anywhere(func(dir string) error {
		out, err := p.create(dir, baseMark+string(file.Base)+copySuffix)
		if err != nil {
			return err
		}
		if err := disk.Fill(out, raw, nil); err != nil {
			return errors.Join(err, os.Remove(out.Name()))
		}
		path = out.Name()
		disk.SyncFolder(dir)
		return nil
	})
	return path, err
}

// A Found is a recovery file that no editor has open.
type Found struct {
	Path string
	Time time.Time
	Base disk.Sum // of the file that the text was edited from

	journal *content // nil for a copy
}

// Find returns the newest recovery file of a file. On the way it removes the
// journals that hold no text, and the files whose text has gone on in a journal.
func Find(file *disk.File) (Found, bool) {
	p := placeOf(file.Path)
	var all []Found
	for _, dir := range slices.Compact([]string{p.state, p.beside}) {
		for _, path := range p.list(dir, "") {
			if found, ok := examine(path, file); ok {
				all = append(all, found)
			}
		}
	}
	var replaced []string
	for _, found := range all {
		if found.journal != nil {
			replaced = append(replaced, found.journal.Replaces)
		}
	}
	all = slices.DeleteFunc(all, func(f Found) bool {
		return slices.Contains(replaced, filepath.Base(f.Path)) && os.Remove(f.Path) == nil
	})
	if len(all) == 0 {
		return Found{}, false
	}
	return slices.MaxFunc(all, func(a, b Found) int { return a.Time.Compare(b.Time) }), true
}

func examine(path string, file *disk.File) (Found, bool) {
	info, err := os.Stat(path)
	if err != nil {
		return Found{}, false
	}
	found := Found{Path: path, Time: info.ModTime()}
	if strings.HasSuffix(path, copySuffix) {
		found.Base = baseOfCopy(info, file)
		return found, true
	}
	if !strings.HasSuffix(path, journalSuffix) || inUse(path) {
		return Found{}, false
	}
	found.journal, err = readJournal(path)
	if errors.Is(err, errNoText) && time.Since(found.Time) > lockDelay {
		_ = os.Remove(path) // or else the next editor will
	}
	if err != nil {
		return Found{}, false
	}
	found.Base = found.journal.Base
	return found, true
}

// baseOfCopy goes by the times if the name does not say.
func baseOfCopy(copied fs.FileInfo, file *disk.File) disk.Sum {
	name := strings.TrimSuffix(copied.Name(), copySuffix)
	if sum, ok := strings.CutPrefix(filepath.Ext(name), baseMark); ok {
		return disk.Sum(sum)
	}
	if info, err := os.Stat(file.Path); err == nil && info.ModTime().After(copied.ModTime()) {
		return disk.Unknown
	}
	return file.Base
}

// Restore returns the text, and makes file the one that it was edited from: a save then asks if that is no longer on disk.
func (f Found) Restore(file *disk.File, o charset.Options) (text.Rope, error) {
	if f.journal != nil {
		file.Base = f.Base
		return f.journal.text, nil
	}
	copied, src, err := disk.Open(f.Path, o)
	if err != nil {
		return src, err
	}
	if !copied.Exists() {
		return src, os.ErrNotExist
	}
	file.Base, file.Format = f.Base, file.Format.Restoring(copied.Format)
	return src, nil
}
