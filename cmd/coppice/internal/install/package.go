// Package install turns the folder of a tree-sitter grammar into the files of a
// language, and writes those into a configuration folder.
//
// The folder is someone else's. So nothing in it is run, no path in it leads out
// of it except to the queries of a package that it depends on, and no name in it
// reaches the disk unless it is a plain word.
package install

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/coppice-parser/coppice/internal/textfile"
)

// maxFile is far above any real grammar or query file.
const maxFile = 32 << 20

// A list is one text, or several.
type list []string

func (l *list) UnmarshalJSON(data []byte) error {
	var one string
	if string(data) != "null" && json.Unmarshal(data, &one) == nil {
		*l = list{one}
		return nil
	}
	return json.Unmarshal(data, (*[]string)(l))
}

// An entry is what a package says about one of its languages.
type entry struct {
	Path           string
	FileTypes      list   `json:"file-types"`
	InjectionRegex string `json:"injection-regex"`

	Highlights, Injections, Locals, Tags, Folds, Indents list
}

// queries returns the paths that e gives for each kind of query.
func (e entry) queries() map[string]list {
	return map[string]list{
		"highlights": e.Highlights, "injections": e.Injections, "locals": e.Locals, "tags": e.Tags, "folds": e.Folds, "indents": e.Indents,
	}
}

// readIn reads a regular file that lies inside a folder, even once links are followed.
func readIn(folder, name string) ([]byte, error) {
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, err
	}
	defer func() { _ = root.Close() }()
	name = filepath.FromSlash(path.Clean(name))
	whole := filepath.Join(folder, name)
	info, err := root.Stat(name)
	var fault *fs.PathError
	if errors.As(err, &fault) {
		return nil, fmt.Errorf("%s: %w", whole, fault.Err)
	}
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() || info.Size() > maxFile {
		return nil, fmt.Errorf("%s is not a regular file of at most %d MiB", whole, maxFile>>20)
	}
	f, err := root.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	raw, err := io.ReadAll(io.LimitReader(f, maxFile))
	return textfile.Decode(raw).Text, err
}

// readQuery reads a query file. One in node_modules may also be in that of a folder above, where npm puts it.
func readQuery(folder, name string) ([]byte, error) {
	if path.Ext(name) != ".scm" {
		return nil, fmt.Errorf("%q is no .scm file", name)
	}
	parts := strings.Split(path.Clean(name), "/")
	depth := 2
	if len(parts) > 1 && strings.HasPrefix(parts[1], "@") {
		depth++
	}
	if parts[0] != "node_modules" || len(parts) <= depth || strings.Contains(name, `\`) {
		return readIn(folder, name)
	}
	dependency, inside := filepath.Join(parts[:depth]...), path.Join(parts[depth:]...)
	dir, err := filepath.Abs(folder)
	for ; err == nil; dir = filepath.Dir(dir) {
		if src, err := readIn(filepath.Join(dir, dependency), inside); !errors.Is(err, fs.ErrNotExist) {
			return src, err
		}
		if dir == filepath.Dir(dir) {
			err = fmt.Errorf("%s is missing; install the package's dependencies, with npm install --ignore-scripts", name)
		}
	}
	return nil, err
}

// readEntries returns what tree-sitter.json says, or else package.json. Without either, it looks for grammars in the folder and one level down.
func readEntries(folder string) ([]entry, error) {
	for _, name := range []string{"tree-sitter.json", "package.json"} {
		src, err := readIn(folder, name)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err != nil {
			return nil, err
		}
		var manifest struct {
			Grammars []entry
			Older    json.RawMessage `json:"tree-sitter"`
		}
		err = json.Unmarshal(src, &manifest)
		if err == nil && strings.HasPrefix(string(manifest.Older), "[") {
			err = json.Unmarshal(manifest.Older, &manifest.Grammars)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", filepath.Join(folder, name), err)
		}
		if len(manifest.Grammars) > 0 {
			return manifest.Grammars, nil
		}
	}
	var entries []entry
	if _, err := os.Lstat(filepath.Join(folder, grammarPath("."))); err != nil {
		found, _ := fs.Glob(os.DirFS(folder), grammarPath("*")) // the pattern is good
		for _, name := range found {
			entries = append(entries, entry{Path: path.Dir(path.Dir(name))})
		}
	}
	if entries == nil {
		entries = []entry{{}}
	}
	return entries, nil
}

func grammarPath(dir string) string { return path.Join(cmp.Or(dir, "."), "src", "grammar.json") }
