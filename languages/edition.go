package languages

// This file chooses between a language and its editions. An edition, such as go@0.25, reads the same texts as the
// language with the plain name, into trees of another shape.

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/querykind"
)

// plainName returns the name of a language without that of its edition.
func plainName(name string) string {
	plain, _, _ := strings.Cut(name, "@")
	return plain
}

// family returns the names under which a language's query files may lie: its own, and for an edition the plain one.
func family(name string) []string { return slices.Compact([]string{name, plainName(name)}) }

// EditionForQueries returns the language that the user's query files were written for. That is l itself, unless
// they have mistakes with l, and fewer with one of its editions, such as go@0.25 for go. Parse with the grammar of the result.
func (l *Language) EditionForQueries() *Language {
	l.choice.Do(func() { l.edition = l.chooseEdition() })
	return l.edition
}

func (l *Language) chooseEdition() *Language {
	editions := slices.DeleteFunc(slices.Clone(l.registry.entries()), func(e *entry) bool { return !l.hasEdition(e) })
	if len(editions) == 0 || !l.hasQueryFiles() {
		return l
	}
	best, fewest := l, l.queryMistakes()
	for _, e := range editions {
		if fewest == 0 {
			break
		}
		edition, err := e.load()
		if err != nil {
			continue // whoever asks for it by name is told why
		}
		for _, path := range l.given {
			edition = edition.WithQueries(path)
		}
		if mistakes := edition.queryMistakes(); mistakes < fewest {
			best, fewest = edition, mistakes
		}
	}
	return best
}

// hasEdition reports whether e is an edition of l. A grammar of the user's has only those beside it, since others lack its rules.
func (l *Language) hasEdition(e *entry) bool {
	return e.Name != l.name && plainName(e.Name) == l.name &&
		(len(l.files) == 0 || e.Path != "" && filepath.Dir(e.Path) == filepath.Dir(l.files[0]))
}

func (l *Language) hasQueryFiles() bool {
	return slices.ContainsFunc(l.Files()[len(l.files):], l.registry.store.has)
}

// queryMistakes counts the warnings of all the queries, and the files that cannot be read.
func (l *Language) queryMistakes() (count int) {
	for _, kind := range querykind.All {
		switch q, err := l.Query(kind); {
		case err != nil:
			count++
		case q != nil:
			count += len(q.Warnings())
		}
	}
	return count
}
