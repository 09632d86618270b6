package injection

// This file finds and loads the language of an injection.

import (
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/text"
)

const (
	// maxLanguageName is how much of a capture is read for the name of a language.
	maxLanguageName = 256
	// maxPreloaded is how many languages are loaded at once.
	maxPreloaded = 8
)

// languageName returns the name that a match of injections.scm gives, if any.
func languageName(src text.Rope, m queries.Match) (name string, ok bool) {
	for _, c := range m.Captures {
		if c.Name != "injection.language" && c.Name != "language" && c.Name != "injection.filename" {
			continue
		}
		name = firstWord(src.Slice(c.Range.Start, min(c.Range.End, c.Range.Start+maxLanguageName)))
		if c.Name == "injection.filename" {
			name = strings.TrimPrefix(path.Ext(name), ".")
		}
		return name, true
	}
	return m.Pattern.Property("injection.language")
}

// firstWord finds the language in "go,linenos", "{.python}" or a quoted name.
func firstWord(s string) string {
	const marks = " \t\r\n,:;{}\"'`"
	s = strings.TrimLeft(s, marks+".")
	if end := strings.IndexAny(s, marks); end >= 0 {
		return s[:end]
	}
	return s
}

// Languages remembers the languages that one request has looked up by name.
type Languages struct {
	// Check says why a language that has loaded is still of no use, if it is not.
	Check  func(*languages.Language) error
	byName map[string]*languages.Language
}

// Assign gives each site of a host its language. The parent is the host's own host, or nil.
func (l *Languages) Assign(sites []Site, host, parent *languages.Language) {
	for i := range sites {
		switch s := &sites[i]; {
		case s.named:
			s.Language = l.named(host, s.name)
		case s.has("self"):
			s.Language = host
		case s.has("parent"):
			s.Language = parent
		}
	}
}

func (l *Languages) named(host *languages.Language, name string) *languages.Language {
	if strings.EqualFold(name, host.Name()) {
		return host
	}
	if lang, ok := l.byName[name]; ok {
		return lang
	}
	if l.byName == nil {
		l.byName = map[string]*languages.Language{}
	}
	l.byName[name] = load(host, name, l.Check)
	return l.byName[name]
}

// load returns nil for a language that is unknown or does not load. The name
// comes from the document, which must not be able to make Spans fail.
func load(host *languages.Language, name string, check func(*languages.Language) error) *languages.Language {
	lang, err := host.Registry().Get(name)
	if err == nil {
		lang = lang.EditionForQueries()
		err = check(lang)
	}
	if err != nil {
		return nil
	}
	return lang
}

// Preload loads the languages of a new document's first sites side by side,
// since each can take longer than all the rest of the first screen.
func (l *Languages) Preload(sites []Site, host *languages.Language) {
	var names []string
	for _, s := range sites {
		_, known := l.byName[s.name]
		if s.named && !known && len(names) < maxPreloaded && !slices.Contains(names, s.name) && !strings.EqualFold(s.name, host.Name()) {
			names = append(names, s.name)
		}
	}
	if len(names) < 2 {
		return
	}
	check := l.Check
	var group sync.WaitGroup
	for _, name := range names {
		group.Go(func() {
			defer func() { _ = recover() }() // the registry repeats a panic for the caller, who can handle it
			load(host, name, check)
		})
	}
	group.Wait()
}
