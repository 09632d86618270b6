package repair

// This file finds an unclosed comment that is a trivia rule, which no automaton reads.

import (
	"strings"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
)

// brokenCommentAt returns the trivia rule whose opener is at the start of a token. It would have been passed over had it matched.
func (m *mender) brokenCommentAt(start uint32) (brokenToken, bool) {
	for i, trivia := range m.TriviaRules {
		if !m.TriviaStarts[i].Has(m.ByteAt(start)) {
			continue
		}
		opener, closer := edgeOf(trivia, false), edgeOf(trivia, true)
		if opener == nil || closer == nil || opener == closer {
			continue
		}
		end := m.lineEnd(start, excerptBytes)
		if !strings.HasPrefix(m.Slice(start, end), opener.Token.Literal) {
			continue
		}
		t := &lexicon.Token{}
		if call := trivia.Subs[0]; call.Op == ir.Call && call.Rule.Body.Op == ir.Node {
			t.Symbol, t.Visible = call.Rule.Body.Symbol, true
		}
		name := ir.Words(m.Grammar.TriviaRules[i].Name)
		f := flaw{start, start + uint32(len(opener.Token.Literal)), unclosedMessage(name, ir.Quote(closer.Token.Literal))}
		return brokenToken{Token: t, trivia: true, end: end, flaw: f}, true
	}
	return brokenToken{}, false
}

// edgeOf returns the literal with which every match of t starts, or ends; or nil.
func edgeOf(t *program.Term, last bool) *program.Term {
	for range maxLevels {
		switch t.Op {
		case ir.Terminal:
			if t.Token.Pattern != nil {
				return nil
			}
			return t
		case ir.Call:
			t = t.Rule.Body
		case ir.Bind:
			t = t.Subs[0]
		case ir.Sequence, ir.Region, ir.Node, ir.Longest:
			if subs := t.Subs; last {
				t = subs[len(subs)-1]
			} else {
				t = subs[0]
			}
		default:
			return nil
		}
	}
	return nil
}
