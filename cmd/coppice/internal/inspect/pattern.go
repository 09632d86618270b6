package inspect

// This file compiles the query of a search for each language that it meets.

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/internal/queryopt"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/queries"
)

// wholeCapture is the name under which a pattern with no capture gives its node.
const wholeCapture = "match"

// A pattern is the text of a query. It is safe to share between goroutines.
type pattern struct {
	chooser cli.Chooser
	name    string
	src     []byte

	mu       sync.Mutex
	met      map[string]compiled // the languages of files and of injections, by name
	injected map[string]bool     // the results of mayBeInjectedIn, by name
}

// A compiled is a pattern in one language.
type compiled struct {
	lang  *languages.Language // the one to parse with
	query *queries.Query      // nil if it does not compile
	err   error
}

func newPattern(c cli.Chooser, name string, src []byte) *pattern {
	return &pattern{chooser: c, name: name, src: src, met: map[string]compiled{}, injected: map[string]bool{}}
}

// in returns the pattern in a language that the search has met.
func (p *pattern) in(lang *languages.Language) compiled {
	p.mu.Lock()
	defer p.mu.Unlock()
	c, ok := p.met[lang.Name()]
	if !ok {
		c = p.compileOrEdition(lang)
		p.met[lang.Name()] = c
	}
	return c
}

func (p *pattern) compile(lang *languages.Language) compiled {
	q, err := lang.CompileQuery(p.name, p.src, queryopt.DefaultCapture[queries.Option](wholeCapture))
	return compiled{lang, q, err}
}

// compileOrEdition falls back on an edition, such as go@0.25, whose trees have the names that the pattern uses.
func (p *pattern) compileOrEdition(lang *languages.Language) compiled {
	c := p.compile(lang)
	if c.query != nil || !p.isInstalled(lang) {
		return c
	}
	for _, info := range p.chooser.Registry.List() {
		if !strings.HasPrefix(info.Name, lang.Name()+"@") {
			continue
		}
		edition, err := p.chooser.Registry.Get(info.Name)
		if err != nil {
			continue
		}
		if other := p.compile(edition); other.query != nil {
			return other
		}
	}
	return c
}

// isInstalled reports whether a language is the registry's, and not a grammar file that has the same name.
func (p *pattern) isInstalled(lang *languages.Language) bool {
	installed, err := p.chooser.Registry.Get(lang.Name())
	return err == nil && installed.Grammar() == lang.Grammar()
}

// mayBeInjectedIn reports whether a language can embed, at any depth, one in which the pattern compiles.
func (p *pattern) mayBeInjectedIn(lang *languages.Language) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	may, ok := p.injected[lang.Name()]
	if !ok {
		may = p.reaches(lang, map[string]bool{})
		p.injected[lang.Name()] = may
	}
	return may
}

func (p *pattern) reaches(host *languages.Language, tried map[string]bool) bool {
	q, _ := host.Query("injections") // a file that cannot be read injects nothing
	if q == nil {
		return false
	}
	if slices.ContainsFunc(q.CaptureNames(), namesLanguage) {
		return true
	}
	return slices.ContainsFunc(q.Patterns(), func(injection *queries.Pattern) bool {
		name, fixed := injection.Property("injection.language")
		if !fixed || strings.EqualFold(name, host.Name()) {
			return p.compileOrEdition(host).query != nil
		}
		guest, err := host.Registry().Get(name)
		if err != nil || tried[guest.Name()] {
			return false
		}
		tried[guest.Name()] = true
		return p.compileOrEdition(guest).query != nil || p.reaches(guest, tried)
	})
}

// namesLanguage reports whether a capture of injections.scm takes the language from the text.
func namesLanguage(capture string) bool {
	return capture == "injection.language" || capture == "language" || capture == "injection.filename"
}

// conclude gives the warnings of the pattern once the search is over. If it compiled in none of
// the languages that were met, it says why. If it compiles in no language at all, that is an error.
func (p *pattern) conclude(a *cli.App) error {
	var tried []compiled
	for _, name := range slices.Sorted(maps.Keys(p.met)) {
		c := p.met[name]
		if c.query == nil {
			tried = append(tried, c)
			continue
		}
		warnOf(a, c.query)
		if len(c.query.Patterns()) == 0 {
			return fmt.Errorf("%s: the query is empty", p.name)
		}
		return nil
	}
	if forced := p.chooser.Forced; forced != nil && !p.mayBeInjectedIn(forced) {
		return p.compileOrEdition(forced).err
	}
	met := len(tried)
	for _, info := range p.chooser.Registry.List() {
		lang, err := p.chooser.Registry.Get(info.Name)
		if err != nil {
			continue
		}
		if c := p.compile(lang); c.query == nil {
			tried = append(tried, c)
			continue
		}
		if met > 0 {
			a.Notef("the pattern compiles in %s, but in no language of these files; %s", lang.Name(), nearestMiss(tried[:met]))
		}
		return nil
	}
	return fmt.Errorf("the pattern compiles in no language; %s", nearestMiss(tried))
}

// nearestMiss describes the mistake of the language that read furthest, best one that suggests a name.
func nearestMiss(tried []compiled) string {
	merit := func(c compiled) []int {
		mistake, ok := errors.AsType[*queries.Error](c.err)
		if !ok {
			return nil
		}
		return []int{mistake.Line, mistake.Column, strings.Count(mistake.Message, "did you mean")}
	}
	best := slices.MaxFunc(tried, func(a, b compiled) int { return slices.Compare(merit(a), merit(b)) })
	return fmt.Sprintf("in %s, %v", best.lang.Name(), best.err)
}
