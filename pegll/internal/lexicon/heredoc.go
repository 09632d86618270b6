package lexicon

// This file prepares the search of a line for the openers of heredocs.

import "github.com/coppice-parser/coppice/internal/ir"

// LineSearch is what the lexer needs in a grammar with @heredocs.
type LineSearch struct {
	HasHeredocs        bool
	HeredocStarts      []Set     // by rule of @heredocs, its first bytes
	Openers            *Pairs    // the starts of those rules that have a body
	OpenerBytes        []byte    // their first bytes
	EndsLineOrOpens    [256]bool // the same, and the line breaks
	ContinuationStarts Set       // the first bytes of the trivia that continues a line, or nil
}

func (l *Lexicon) findHeredocs() {
	g := l.Grammar
	l.HasHeredocs = len(g.Heredocs) > 0
	if !l.HasHeredocs {
		return
	}
	l.Openers = new(Pairs)
	for _, r := range g.Heredocs {
		pairs := firstPairs(r)
		l.HeredocStarts = append(l.HeredocStarts, pairs.firsts())
		if r.Reaches(ir.Below) {
			l.Openers.merge(pairs)
		}
	}
	for b, second := range l.Openers {
		l.EndsLineOrOpens[b] = second != nil || IsLineBreak(byte(b))
		if second != nil {
			l.OpenerBytes = append(l.OpenerBytes, byte(b))
		}
	}
	if len(g.Continuations) > 0 {
		l.ContinuationStarts = firstPairs(g.Continuations...).firsts()
	}
}
