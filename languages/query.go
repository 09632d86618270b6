package languages

// This file finds and compiles a language's query files.

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/coppice-parser/coppice/internal/querykind"
	"github.com/coppice-parser/coppice/internal/queryopt"
	"github.com/coppice-parser/coppice/internal/spell"
	"github.com/coppice-parser/coppice/queries"
)

const querySuffix = ".scm"

// folderNames returns what the folder of a language's queries may be called: its
// name in any spelling, or an alias. An alias that is an extension is left out,
// since editors keep the queries of a dialect under such a name, as in jsx.
func (r *Registry) folderNames(language string) []string {
	names := spellings(language)
	if e := r.find(func(e *entry) bool { return e.Name == language }); e != nil && language == plainName(language) {
		for _, alias := range e.header().Aliases {
			if !holds(e.header().Extensions, alias) && !holds(names, alias) {
				names = append(names, alias)
			}
		}
	}
	return names
}

// queryDirs returns the registry's folders that may hold the queries of a language.
func (r *Registry) queryDirs(language string) (dirs []string) {
	names := r.folderNames(language)
	for _, dir := range r.subdirs("queries") {
		dirs = appendFolders(dirs, dir, names)
	}
	return dirs
}

func appendFolders(dirs []string, parent string, names []string) []string {
	for _, name := range names {
		dirs = append(dirs, filepath.Join(parent, name))
	}
	return dirs
}

// WithQueries returns the same language, with the query files in a folder, or
// in its subfolder of the language's name, before all others. If path is one
// .scm file, it gives the kind of its name, or else the highlights.
func (l *Language) WithQueries(path string) *Language {
	var dirs []string
	if !isQueryFile(path) {
		for _, name := range family(l.name) {
			dirs = appendFolders(dirs, path, l.registry.folderNames(name))
		}
	}
	return &Language{
		name: l.name, grammar: l.grammar, registry: l.registry, files: l.files, bases: l.bases,
		queryDirs: slices.Concat(dirs, []string{path}, l.queryDirs), given: append(slices.Clip(l.given), path),
	}
}

func isQueryFile(path string) bool { return strings.EqualFold(filepath.Ext(path), querySuffix) }

func kindOf(path string) string { return strings.TrimSuffix(filepath.Base(path), querySuffix) }

// candidates returns the paths that may hold a kind of query, in order.
func candidates(dirs []string, kind string) (paths []string) {
	for _, dir := range dirs {
		switch {
		case !isQueryFile(dir):
			paths = append(paths, filepath.Join(dir, kind+querySuffix))
		case kindOf(dir) == kind || kind == querykind.Highlights && !slices.Contains(querykind.All, kindOf(dir)):
			paths = append(paths, dir)
		}
	}
	return paths
}

// Query returns the query of a kind: "highlights", "locals", "folds", "tags",
// "injections", "indents", "textobjects" or "names". It is nil if the language
// has none, and neither has one that it extends. Any other kind is an error,
// unless some language in the registry's folders has a file of that name.
// A bad pattern is dropped; see [queries.Query.Warnings].
func (l *Language) Query(kind string) (*queries.Query, error) {
	compile, ok := l.queries.Load(kind)
	if !ok {
		compile, _ = l.queries.LoadOrStore(kind, sync.OnceValues(func() (*queries.Query, error) { return l.compileKind(kind) }))
	}
	return compile.(func() (*queries.Query, error))()
}

func (l *Language) compileKind(kind string) (*queries.Query, error) {
	f := &queryFinder{Language: l, kind: kind}
	for _, language := range append([]string{l.name}, l.bases...) {
		name, src, err := f.find(language)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err != nil {
			return nil, err
		}
		reversed := queryopt.Reversed[queries.Option](f.firstWins)
		return queries.Compile(l.grammar.Vocabulary(), name, src, queries.Lenient(), queries.Inherits(f.inherit), reversed)
	}
	if l.registry.hasKind(kind) {
		return nil, nil
	}
	if hint := spell.Hint(kind, querykind.All, "%q"); hint != "" {
		return nil, fmt.Errorf("unknown kind of query %q%s", kind, hint)
	}
	return nil, fmt.Errorf("unknown kind of query %q; the kinds are %s", kind, strings.Join(querykind.All, ", "))
}

// CompileQuery is [queries.Compile] for the language's trees. The name is the path
// of the query's file. What it inherits are the files of that base name in the
// folders beside its own, in the registry's folders, or among the bundled ones.
func (l *Language) CompileQuery(name string, src []byte, opts ...queries.Option) (*queries.Query, error) {
	f := &queryFinder{Language: l, kind: kindOf(name), read: []string{filepath.Clean(name)}, beside: filepath.Join(name, "..", "..")}
	return queries.Compile(l.grammar.Vocabulary(), name, src, append([]queries.Option{queries.Inherits(f.inherit)}, opts...)...)
}

// hasKind reports whether a kind of query is one of Coppice's, or one of which the user has a file.
func (r *Registry) hasKind(kind string) bool {
	return slices.Contains(querykind.All, kind) || slices.ContainsFunc(r.subdirs("queries"), func(dir string) bool {
		return slices.ContainsFunc(r.store.list(dir), func(folder fs.DirEntry) bool {
			return r.store.has(filepath.Join(dir, folder.Name(), kind+querySuffix))
		})
	})
}

// A queryFinder finds the files of one query: its own, and those that it inherits.
type queryFinder struct {
	*Language
	kind    string
	beside  string   // one more folder with a subfolder for each language, or ""
	read    []string // passed over, so that an override can inherit the file that it replaces
	bundled []string // those of them that are
}

// dirs returns where the files of a language may lie.
func (f *queryFinder) dirs(language string) (dirs []string) {
	names := f.registry.folderNames(language)
	if f.beside != "" {
		dirs = appendFolders(dirs, f.beside, names)
	}
	if slices.Contains(family(f.name), language) {
		return append(dirs, f.queryDirs...)
	}
	dirs = append(dirs, f.registry.queryDirs(language)...)
	own := append(f.registry.folderNames(plainName(f.name)), f.name)
	for _, dir := range f.queryDirs {
		if isQueryFile(dir) {
			dir = filepath.Dir(dir)
		}
		if slices.Contains(own, filepath.Base(dir)) {
			dirs = appendFolders(dirs, filepath.Dir(dir), names)
		}
	}
	return dirs
}

func (f *queryFinder) find(language string) (name string, src []byte, err error) {
	for _, path := range candidates(f.dirs(language), f.kind) {
		if src, err := f.registry.store.read(path); !errors.Is(err, fs.ErrNotExist) && !slices.Contains(f.read, path) {
			f.read = append(f.read, path)
			return path, src, err
		}
	}
	bundled := spellings(language)
	if slices.Contains(family(f.name), language) {
		bundled = family(f.name)
	}
	for i, language := range bundled {
		name, src, err = queries.Bundled(language, f.kind)
		if err == nil && (i == len(bundled)-1 || !slices.Contains(f.bundled, name)) {
			f.bundled = append(f.bundled, name)
			return name, src, nil
		}
	}
	return name, src, err
}

// inherit is find, but gives an empty file for a language that only lacks this kind of query.
func (f *queryFinder) inherit(language string) (name string, src []byte, err error) {
	name, src, err = f.find(language)
	if !errors.Is(err, fs.ErrNotExist) || !f.registry.hasKind(f.kind) {
		return name, src, err
	}
	isOwn := func(dir string) bool {
		return slices.Contains(spellings(language), filepath.Base(dir)) && f.registry.store.has(dir)
	}
	if f.registry.named(language) != nil || slices.ContainsFunc(f.dirs(language), isOwn) {
		return name, nil, nil
	}
	return name, src, err
}

// firstWins reports whether a file of highlights expects its first pattern on a node to win.
func (f *queryFinder) firstWins(name string, src []byte) bool {
	if f.kind != querykind.Highlights || slices.Contains(f.bundled, name) {
		return false
	}
	for line := range bytes.Lines(bytes.TrimPrefix(src, []byte("\uFEFF"))) {
		comment, isComment := bytes.CutPrefix(line, []byte(";"))
		if value, ok := bytes.CutPrefix(bytes.TrimLeft(comment, "; \t"), []byte("precedence:")); ok && isComment {
			if value := string(bytes.TrimSpace(value)); value == "first" || value == "last" {
				return value == "first"
			}
		}
	}
	return f.registry.firstWins
}
