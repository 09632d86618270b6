package languages

// This file holds a loaded language, and finds its query files.

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/structured"
)

const (
	grammarSuffix = ".peg"
	querySuffix   = ".scm"
)

var queryKinds = []string{"highlights", "locals", "folds", "tags", "injections"}

// A Language is a grammar with its queries. It is safe to share between goroutines.
type Language struct {
	name      string
	grammar   *structured.Grammar
	registry  *Registry
	files     []string // the grammar's, on disk
	bases     []string // the languages that it extends, nearest first
	queryDirs []string // a folder, or one .scm file
	given     []string // the paths from WithQueries
	queries   sync.Map // by kind, a function that compiles it once

	choice  sync.Once
	edition *Language // the result of EditionForQueries
}

func (r *Registry) compile(name, path string, src []byte) (*Language, error) {
	l := &Language{name: name, registry: r}
	for _, name := range family(name) {
		l.queryDirs = append(l.queryDirs, r.subdirs(filepath.Join("queries", name))...)
	}
	if path != "" {
		l.files = []string{path}
	}
	var err error
	if l.grammar, err = structured.Load(cmp.Or(path, name+grammarSuffix), src, structured.WithImports(l.base)); err != nil {
		return nil, err
	}
	return l, nil
}

// base reads a grammar that l extends: beside its own file, in the user's
// folders, or bundled. A file is passed over once it is read, so that an
// override can extend the language that it replaces.
func (l *Language) base(name string) ([]byte, error) {
	name = strings.TrimSuffix(name, grammarSuffix)
	l.bases = append(l.bases, name)
	var dirs []string
	if len(l.files) > 0 {
		dirs = append([]string{filepath.Dir(l.files[len(l.files)-1])}, l.registry.subdirs("languages")...)
	}
	for _, dir := range dirs {
		path := filepath.Join(dir, name+grammarSuffix)
		if slices.ContainsFunc(l.files, func(read string) bool { return filepath.Clean(read) == path }) {
			continue
		}
		if src, err := readSource(path); !errors.Is(err, fs.ErrNotExist) {
			l.files = append(l.files, path)
			return src, err
		}
	}
	src, err := bundledGrammar(name)
	if err != nil {
		return nil, fmt.Errorf("there is no other %s%s beside this file or among the languages", name, grammarSuffix)
	}
	return src, nil
}

// Name returns the name of the language, which is that of its grammar file.
func (l *Language) Name() string { return l.name }

// Grammar returns the language's grammar.
func (l *Language) Grammar() *structured.Grammar { return l.grammar }

// Registry returns the registry that the language came from, which has those that it injects.
func (l *Language) Registry() *Registry { return l.registry }

// WithQueries returns the same language, with the query files in a folder, or
// in its subfolder of the language's name, before all others. If path is one
// .scm file, it gives the kind of its name, or else the highlights.
func (l *Language) WithQueries(path string) *Language {
	var dirs []string
	if !isQueryFile(path) {
		for _, name := range family(l.name) {
			dirs = append(dirs, filepath.Join(path, name))
		}
	}
	return &Language{
		name: l.name, grammar: l.grammar, registry: l.registry, files: l.files, bases: l.bases,
		queryDirs: slices.Concat(dirs, []string{path}, l.queryDirs), given: append(slices.Clip(l.given), path),
	}
}

func isQueryFile(path string) bool { return strings.EqualFold(filepath.Ext(path), querySuffix) }

// candidates returns the paths that may hold a kind of query, in order.
func candidates(dirs []string, kind string) (paths []string) {
	for _, dir := range dirs {
		stem := strings.TrimSuffix(filepath.Base(dir), querySuffix)
		switch {
		case !isQueryFile(dir):
			paths = append(paths, filepath.Join(dir, kind+querySuffix))
		case stem == kind || kind == queryKinds[0] && !slices.Contains(queryKinds, stem):
			paths = append(paths, dir)
		}
	}
	return paths
}

// Files returns the paths on disk that the language reads, or would read if
// they existed. A program that reloads a language watches these.
func (l *Language) Files() []string {
	files := slices.Clone(l.files)
	for _, kind := range queryKinds {
		files = append(files, candidates(l.queryDirs, kind)...)
	}
	return files
}

// Query returns the query of a kind: "highlights", "locals", "folds", "tags"
// or "injections". It is nil if the language has none, and neither has one
// that it extends. A bad pattern is dropped; see [queries.Query.Warnings].
func (l *Language) Query(kind string) (*queries.Query, error) {
	compile, ok := l.queries.Load(kind)
	if !ok {
		compile, _ = l.queries.LoadOrStore(kind, sync.OnceValues(func() (*queries.Query, error) { return l.compileQuery(kind) }))
	}
	return compile.(func() (*queries.Query, error))()
}

func (l *Language) compileQuery(kind string) (*queries.Query, error) {
	var read []string // passed over, so that an override can inherit the file that it replaces
	find := func(language string) (string, []byte, error) {
		dirs, bundled := l.queryDirs, family(l.name)
		if !slices.Contains(bundled, language) {
			bundled = []string{language}
			dirs = l.registry.subdirs(filepath.Join("queries", language))
			for _, dir := range l.queryDirs {
				if filepath.Base(dir) == plainName(l.name) || filepath.Base(dir) == l.name {
					dirs = append(dirs, filepath.Join(filepath.Dir(dir), language))
				}
			}
		}
		for _, path := range candidates(dirs, kind) {
			if src, err := readSource(path); !errors.Is(err, fs.ErrNotExist) && !slices.Contains(read, path) {
				read = append(read, path)
				return path, src, err
			}
		}
		if name, src, err := queries.Bundled(bundled[0], kind); err == nil && !slices.Contains(read, name) {
			read = append(read, name)
			return name, src, nil
		}
		return queries.Bundled(bundled[len(bundled)-1], kind)
	}
	for _, language := range append([]string{l.name}, l.bases...) {
		name, src, err := find(language)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err != nil {
			return nil, err
		}
		return queries.Compile(l.grammar.Vocabulary(), name, src, queries.Lenient(), queries.Inherits(find))
	}
	return nil, nil
}
