// Package walk finds the files in a folder as a search tool does: it leaves out
// what git would ignore. It lists folders and reads lists of ignored files. It
// writes nothing, and knows no language.
package walk

import (
	"bytes"
	"context"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/charset"
)

// Options say what a walk leaves out.
type Options struct {
	Exclude  []string // lines of a .gitignore in the root, which overrule all others
	NoIgnore bool     // read no .gitignore
}

// Files yields the paths of the regular files below root, a folder at a time in the
// order of their names. It enters no hidden folder, and follows links to files but not
// to folders. A folder that cannot be read is yielded with its error, and the walk
// goes on. It ends early if the context does. It holds only the listings on its way down.
func Files(ctx context.Context, root string, o Options) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		absolute, err := filepath.Abs(root)
		if err != nil {
			yield(root, err)
			return
		}
		w := walker{ctx: ctx, yield: yield, ignoring: !o.NoIgnore, excluded: rules(nil).with(slashed(absolute), o.Exclude)}
		var outer rules
		if w.ignoring {
			outer = rulesAbove(absolute)
		}
		w.folder(root, slashed(absolute), outer)
	}
}

type walker struct {
	ctx      context.Context
	yield    func(string, error) bool
	ignoring bool
	excluded rules
}

// folder walks dir, whose slashed path is place. It reports whether to go on.
func (w *walker) folder(dir, place string, ignored rules) bool {
	entries, err := os.ReadDir(dir)
	if err != nil && !w.yield(dir, err) {
		return false
	}
	if w.ignoring && slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == gitFolder || e.Name() == ignoreFile }) {
		ignored = ignored.entering(dir, place)
	}
	for _, entry := range entries {
		path, name := filepath.Join(dir, entry.Name()), place+entry.Name()
		switch {
		case w.ctx.Err() != nil:
			return false
		case w.excluded.hide(name, entry.IsDir(), ignored.hide(name, entry.IsDir(), false)):
		case entry.IsDir():
			if !strings.HasPrefix(entry.Name(), ".") && !w.folder(path, name+"/", ignored) {
				return false
			}
		case entry.Type().IsRegular(), entry.Type() == fs.ModeSymlink && isRegular(path):
			if !w.yield(path, nil) {
				return false
			}
		}
	}
	return true
}

func isRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// binaryHead is how far git, too, looks for a zero byte.
const binaryHead = 8000

// IsBinary reports whether a file that starts with head is no text: it has a zero
// that is not part of a character of UTF-16 or UTF-32.
func IsBinary(head []byte, o charset.Options) bool {
	head = head[:min(len(head), binaryHead)]
	if bytes.IndexByte(head, 0) < 0 {
		return false
	}
	file := charset.Decode(head, o)
	if p := file.Problem; p != nil && p.WholeText && p.Likely != nil {
		file = charset.Decode(head, charset.Options{Forced: p.Likely})
	}
	return bytes.IndexByte(file.Text, 0) >= 0
}
