package languages

// This file holds a loaded language, and finds the grammars that it extends.

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/coppice-parser/coppice/internal/querykind"
	"github.com/coppice-parser/coppice/languages/internal/compiled"
	"github.com/coppice-parser/coppice/structured"
)

const grammarSuffix = ".peg"

// A Language is a grammar with its queries. It is safe to share between goroutines.
type Language struct {
	name      string
	grammar   *structured.Grammar
	registry  *Registry
	files     []string // the grammar's, in the registry's store
	bases     []string // the languages that it extends, nearest first
	queryDirs []string // a folder, or one .scm file
	given     []string // the paths from WithQueries
	queries   sync.Map // by kind, a function that compiles it once

	choice  sync.Once
	edition *Language // the result of EditionForQueries
}

// load returns the language of a grammar's text. The path is "" for a bundled one.
func (r *Registry) load(name, path string, src []byte) (*Language, error) {
	l := &Language{name: name, registry: r}
	for _, name := range family(name) {
		l.queryDirs = append(l.queryDirs, r.queryDirs(name)...)
	}
	options := []structured.Option{structured.WithImports(l.base)}
	if path != "" {
		l.files = []string{path}
	} else if bases, stored := compiled.Find(name, src, bundledGrammar); stored != nil {
		l.bases, options = bases, stored
	}
	var err error
	if l.grammar, err = structured.Load(cmp.Or(path, name+grammarSuffix), src, options...); err != nil {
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
		if src, err := l.registry.store.read(path); !errors.Is(err, fs.ErrNotExist) {
			l.files = append(l.files, path)
			return src, err
		}
	}
	src, err := bundledGrammar(name)
	if err != nil {
		return nil, fmt.Errorf("there is no other %s%s beside this file or among the languages%s", name, grammarSuffix, whyUnknown)
	}
	return src, nil
}

// Name returns the name of the language, which is that of its grammar file.
func (l *Language) Name() string { return l.name }

// Grammar returns the language's grammar.
func (l *Language) Grammar() *structured.Grammar { return l.grammar }

// Registry returns the registry that the language came from, which has those that it injects.
func (l *Language) Registry() *Registry { return l.registry }

// Files returns the paths that the language reads, or would read if they
// existed. A program that reloads a language watches these.
func (l *Language) Files() []string {
	files := slices.Clone(l.files)
	for _, kind := range querykind.All {
		files = append(files, candidates(l.queryDirs, kind)...)
	}
	return files
}
