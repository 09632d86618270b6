package languages

// This file reads the files of the bundled languages.

import (
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/coppice-parser/coppice/internal/querykind"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/structured"
)

var bundled = sync.OnceValue(func() *Registry { return NewRegistry() })

// Get returns the bundled language with a name or alias.
func Get(name string) (*Language, error) { return bundled().Get(name) }

// ForFile returns the bundled language of a file. See [Registry.ForFile].
func ForFile(path string) (*Language, error) { return bundled().ForFile(path) }

// Export returns the grammar and query files of a bundled language, and of those that it extends.
// They are keyed by their paths in a registry's folder, written with slashes. A program that is
// built with the tag coppice_nobundle has no bundled language, and embeds the ones that it wants.
func Export(name string) (map[string][]byte, error) {
	l, err := Get(name)
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for _, name := range slices.Concat(family(l.name), l.bases) {
		files[path.Join("languages", name+grammarSuffix)], err = bundledGrammar(name)
		if err != nil {
			return nil, err
		}
		for _, kind := range querykind.All {
			if file, src, err := queries.Bundled(name, kind); err == nil {
				files[path.Join("queries", file)] = src
			}
		}
	}
	return files, nil
}

func bundledGrammar(name string) ([]byte, error) {
	return bundledGrammars.ReadFile("grammars/" + name + grammarSuffix)
}

// headerSize is how much of a bundled grammar holds its header, so that listing them all reads little.
const headerSize = 1 << 10

func bundledHeader(name string) structured.Header {
	f, err := bundledGrammars.Open("grammars/" + name + grammarSuffix)
	if err != nil {
		return structured.Header{}
	}
	head := make([]byte, headerSize)
	n, _ := io.ReadFull(f, head) // it is in memory, and may be shorter
	return structured.ReadHeader(head[:n])
}

func bundledNames() (names []string) {
	files, _ := fs.ReadDir(bundledGrammars, "grammars") // there may be none
	for _, file := range files {
		names = append(names, strings.TrimSuffix(file.Name(), grammarSuffix))
	}
	return names
}
