package highlight

// This file finds and loads the language of an injection.

import (
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/queries"
)

const (
	// maxLanguageName is how much of a capture is read for the name of a language.
	maxLanguageName = 256
	// maxPreloaded is how many languages are loaded at once.
	maxPreloaded = 8
)

// languageName returns the name that a match of injections.scm gives, if any.
func (v *View) languageName(m queries.Match) (name string, ok bool) {
	for _, c := range m.Captures {
		if c.Name != "injection.language" && c.Name != "language" && c.Name != "injection.filename" {
			continue
		}
		name = v.doc.Text().Slice(c.Range.Start, min(c.Range.End, c.Range.Start+maxLanguageName))
		if name = firstWord(name); c.Name == "injection.filename" {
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

func (v *View) languageOf(rq *request, s site) *languages.Language {
	switch {
	case s.named:
		return v.language(rq, s.name)
	case s.has("self"):
		return v.lang
	case s.has("parent") && len(rq.hosts) > 0:
		return rq.hosts[len(rq.hosts)-1].lang
	}
	return nil
}

func (v *View) language(rq *request, name string) *languages.Language {
	if strings.EqualFold(name, v.lang.Name()) {
		return v.lang
	}
	lang, ok := rq.languages[name]
	if !ok {
		if lang = v.load(name); rq.languages == nil {
			rq.languages = map[string]*languages.Language{}
		}
		rq.languages[name] = lang
	}
	return lang
}

// load returns nil for a language that is unknown or does not load. The name
// comes from the document, which must not be able to make Spans fail.
func (v *View) load(name string) *languages.Language {
	lang, err := v.lang.Registry().Get(name)
	if err == nil {
		_, err = colorQueriesOf(lang)
	}
	if err != nil {
		return nil
	}
	return lang
}

// preload loads the languages of a new document's first sites side by side,
// since each can take longer than all the rest of the first screen.
func (v *View) preload(rq *request, sites []site) {
	if len(sites) < 2 || v.last != nil || v.injections.preloaded.Swap(true) {
		return
	}
	var names []string
	for _, s := range sites {
		_, known := rq.languages[s.name]
		if s.named && !known && len(names) < maxPreloaded && !slices.Contains(names, s.name) && !strings.EqualFold(s.name, v.lang.Name()) {
			names = append(names, s.name)
		}
	}
	if len(names) < 2 {
		return
	}
	var group sync.WaitGroup
	for _, name := range names {
		group.Go(func() {
			defer func() { _ = recover() }() // the registry repeats a panic for the caller, who can handle it
			v.load(name)
		})
	}
	group.Wait()
}
