// Package corpus reads, runs and updates test files in tree-sitter's corpus
// format:
//
//	==================
//	A name
//	:attribute
//	==================
//	the input
//	---
//	(the (expected tree))
//
// Text after the first line of "=" is a suffix, which every header and divider
// of that file then has. It lets inputs hold such lines themselves.
//
// The package parses through the public API, and writes only the corpus file
// that it is asked to update.
package corpus

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/coppice-parser/coppice/internal/charset"
)

// A File is a corpus file.
type File struct {
	Path    string
	Cases   []Case
	Problem *charset.Problem // of its encoding, if that has one

	text   string
	format charset.Format
}

// A Case is an input with the tree that it should give.
type Case struct {
	Name     string
	Line     int // of the name, from 1
	Input    string
	Expected string
	Fault    string // what is wrong with the way it is written, which makes it fail

	Skip      bool     // :skip, and :cst, whose trees are of another form
	Error     bool     // :error: the input must have an error, whatever its tree
	FailFast  bool     // :fail-fast: a failure ends the run
	Languages []string // :language(name): parse with these instead
	Platforms []string // :platform(name): run on these only

	expectedAt int // the offset of Expected in the file's text
}

// Find returns the corpus files at path: itself, or the files below it, sorted. Like tree-sitter,
// it takes any extension, and passes over what starts with a dot.
func Find(path string) ([]string, error) {
	info, err := os.Stat(path)
	if err != nil || !info.IsDir() {
		return []string{path}, err
	}
	var paths []string
	err = filepath.WalkDir(path+string(filepath.Separator), func(p string, entry fs.DirEntry, err error) error {
		if err != nil || filepath.Clean(p) == filepath.Clean(path) {
			return err
		}
		hidden := strings.HasPrefix(entry.Name(), ".")
		if hidden && entry.IsDir() {
			return filepath.SkipDir
		}
		if info, err := os.Stat(p); !hidden && err == nil && info.Mode().IsRegular() {
			paths = append(paths, p)
		}
		return nil
	})
	return paths, err
}

// ErrNoTest is in the error for a file that is no corpus file.
var ErrNoTest = errors.New(`no test: a test starts with its name between two lines of "==="`)

// Read reads a corpus file, in the forced encoding unless that is nil. A test that is malformed has
// a Fault, and the others are read as usual. A file that is all misread gives a [*charset.Problem].
func Read(path string, forced *charset.Charset) (*File, error) {
	raw, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	body, format, problem := charset.Open(raw, charset.Options{Forced: forced})
	f := &File{Path: path, Problem: problem, text: string(body), format: format}
	err = newReader(f).read()
	if err != nil && problem != nil && problem.WholeText {
		return nil, problem
	}
	return f, err
}
