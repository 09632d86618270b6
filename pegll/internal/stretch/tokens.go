package stretch

// This file reads a word in every way in which a parse can.

import (
	"math/bits"
	"slices"
	"sync/atomic"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/automaton"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/reader"
	"github.com/coppice-parser/coppice/text"
)

// tokens are the ways in which a program reads words. They are safe to share between goroutines.
type tokens struct {
	automata []*automaton.Automaton
	starts   []scan                                // of those that can start in a word
	under    [utf8.RuneSelf]atomic.Pointer[[]scan] // by the byte before a word, those that can be under way
	behind   []*lexicon.Token                      // those that are looked back for
}

// A scan is an automaton in a state.
type scan struct {
	*automaton.Automaton
	state uint32
}

// tokensOf returns the tokens of a program, or nil if it reads words in other ways too.
func tokensOf(p *program.Program) *tokens { return program.Kept(p, &p.Stretched, gather) }

func gather(p *program.Program) *tokens {
	if p.Contextual || p.HasHeredocs || p.HasGeneral {
		return nil
	}
	t, seen := &tokens{automata: []*automaton.Automaton{p.Shared}}, map[*lexicon.Token]bool{}
	for _, term := range p.Terms {
		switch {
		case term.Op == ir.External, term.Op == ir.Margin, term.Op == ir.Hang, term.Op == ir.Indented && term.Token != nil:
			return nil
		case term.Op == ir.Behind && !slices.Contains(t.behind, term.Token):
			t.behind = append(t.behind, term.Token)
		case term.Op == ir.Terminal && term.Mode != ir.Competing && !seen[term.Token]:
			seen[term.Token] = true
			if !t.add(term.Token) {
				return nil
			}
		}
	}
	for _, a := range t.automata {
		if a.ReadsWords(a.Start) {
			t.starts = append(t.starts, scan{a, a.Start})
		}
	}
	return t
}

// add adds a token that is read on its own. It fails at a limit of size.
func (t *tokens) add(token *lexicon.Token) (ok bool) {
	if token.Automaton != nil {
		t.automata = append(t.automata, token.Automaton)
		return true
	}
	if !automaton.MayMatchWord(token.Literal) {
		return true
	}
	a, fault := automaton.Build([]*ir.Token{token.Token})
	t.automata = append(t.automata, a)
	return fault == nil
}

// underWay returns the scans that can read on into a word after a byte.
func (t *tokens) underWay(before byte) []scan {
	if known := t.under[before].Load(); known != nil {
		return *known
	}
	var scans []scan
	for _, a := range t.automata {
		for _, state := range a.After(before) {
			if a.ReadsWords(state) {
				scans = append(scans, scan{a, state})
			}
		}
	}
	t.under[before].Store(&scans)
	return scans
}

// readAlike reports whether no token tells the two forms of a word apart, and how many reads showed that.
func (t *tokens) readAlike(w *word) (reads int, alike bool) {
	ends := uint64(1) // the offsets of the old word at which a token can start, and which are still to be tried
	try := func(scans []scan, offset int) bool {
		moved, _ := w.moved(offset)
		for _, s := range scans {
			old, edited := s.read(w.old, offset), s.read(w.edited, moved)
			if old.class != 0 {
				var ok bool
				ends |= 1 << old.end
				if old.end, ok = w.moved(old.end); !ok {
					return false
				}
			}
			if old != edited {
				return false
			}
		}
		reads += len(scans)
		return true
	}
	alike = try(t.underWay(w.before), 0)
	for ; alike && bits.TrailingZeros64(ends) < len(w.old)-1; ends &= ends - 1 {
		alike = try(t.starts, bits.TrailingZeros64(ends))
	}
	return reads, alike
}

// A reading is what a scan makes of a text.
type reading struct {
	class uint32 // of the longest match that ends in it, or 0
	end   int
	state uint32 // after the text
}

// read reads ASCII text from an offset on.
func (s scan) read(text string, offset int) reading {
	r := reading{state: s.state}
	for i := offset; i < len(text) && r.state != automaton.Dead; i++ {
		r.state = s.Step(r.state, rune(text[i]))
		if class := s.Next[r.state]; class != 0 {
			r.class, r.end = class, i+1
		}
	}
	return r
}

// lookBackAlike reports whether no look back from the end of a change tells the two texts apart.
func (t *tokens) lookBackAlike(old, edited text.Rope, change reuse.Change) bool {
	was, is := reader.Reader{Source: old}, reader.Reader{Source: edited}
	return !slices.ContainsFunc(t.behind, func(token *lexicon.Token) bool {
		return was.IsBehind(token, uint32(change.Old.End)) != is.IsBehind(token, uint32(change.New.End))
	})
}
