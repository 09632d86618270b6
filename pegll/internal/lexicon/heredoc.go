package lexicon

// This file prepares the search of a line for the openers of heredocs.

import (
	"github.com/coppice-parser/coppice/internal/ir"
)

// LineSearch is what the lexer needs in a grammar with @heredocs.
type LineSearch struct {
	HasHeredocs        bool
	HeredocStarts      []Set     // by rule of @heredocs, its first bytes
	EndsLineOrOpens    [256]bool // the line breaks, and the first bytes of those rules that have a body
	ContinuationStarts Set       // the first bytes of the trivia that continues a line, or nil
}

func (l *Lexicon) findHeredocs() {
	g := l.Grammar
	if l.HasHeredocs = len(g.Heredocs) > 0; !l.HasHeredocs {
		return
	}
	l.EndsLineOrOpens['\n'], l.EndsLineOrOpens['\r'] = true, true
	for _, r := range g.Heredocs {
		starts := firstBytes(r)
		l.HeredocStarts = append(l.HeredocStarts, starts)
		if !r.Reaches(ir.Below) {
			continue
		}
		for b := range uint32(EndByte) {
			l.EndsLineOrOpens[b] = l.EndsLineOrOpens[b] || starts.Has(b)
		}
	}
	for _, r := range g.Bodies {
		l.markTrivia(r.Body, map[*ir.Rule]bool{})
	}
	if len(g.Continuations) > 0 {
		l.ContinuationStarts = firstBytes(g.Continuations...)
	}
}
