package brackets

// This file looks for the openers of one closer.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
)

// A kind is a closer with its openers.
type kind struct {
	*finder
	closer  *ir.Token
	openers []*ir.Token
	closing []*ir.Rule // those that end with the closer, and leave the opener to their callers
}

// addTo adds the kind to b, if it has openers and can lie inside itself.
func (k *kind) addTo(b Brackets) {
	for _, u := range k.tokens[k.closer] {
		if r := k.bodies[u.sequence]; r != nil && u.index == len(u.sequence.Subs)-1 && len(k.candidates(u)) == 0 {
			k.closing = append(k.closing, r)
		}
	}
	closes := slices.DeleteFunc(slices.Clone(k.tokens[k.closer]), k.endsClosingRule)
	for _, r := range k.closing {
		closes = append(closes, k.calls[r]...)
	}
	if slices.Contains(closes, use{}) {
		return
	}
	// Where there is only one candidate, it must be the opener.
	slices.SortStableFunc(closes, func(a, b use) int { return len(k.candidates(a)) - len(k.candidates(b)) })
	for _, u := range closes {
		candidates := k.candidates(u)
		if len(candidates) == 0 {
			return
		}
		if !slices.ContainsFunc(candidates, k.isOpener) {
			k.openers = append(k.openers, candidates[len(candidates)-1])
		}
	}
	if !k.balances(closes) || !slices.ContainsFunc(closes, k.nests) {
		return
	}
	k.taken[k.closer] = true
	for _, opener := range k.openers {
		k.taken[opener], b.Closers[opener] = true, k.closer
	}
	for _, u := range k.tokens[k.closer] {
		b.closing[u.sequence] = b.closing[u.sequence] || k.endsClosingRule(u)
	}
}

func (k *kind) isOpener(t *ir.Token) bool { return slices.Contains(k.openers, t) }

func (k *kind) endsClosingRule(u use) bool {
	return slices.Contains(k.closing, k.bodies[u.sequence]) && u.index == len(u.sequence.Subs)-1
}

func (k *kind) closes(e *ir.Expr) bool {
	e = withoutField(e)
	return tokenOf(e) == k.closer || e.Op == ir.Call && slices.Contains(k.closing, e.Rule)
}

// candidates returns the tokens before a use that have something after them to close them, wherever they are written.
func (k *kind) candidates(u use) (tokens []*ir.Token) {
	unclosed := func(u use) bool {
		return u.sequence == nil || !slices.ContainsFunc(u.sequence.Subs[u.index+1:], k.closes)
	}
	for _, part := range u.sequence.Subs[:u.index] {
		if t := tokenOf(part); t != nil && t != k.closer && !slices.ContainsFunc(k.tokens[t], unclosed) && k.mayPair(t) {
			tokens = append(tokens, t)
		}
	}
	return tokens
}

// balances reports whether the openers and closers of every sequence match.
func (k *kind) balances(closes []use) bool {
	uses := slices.Clone(closes)
	for _, opener := range k.openers {
		uses = append(uses, k.tokens[opener]...)
	}
	for _, u := range uses {
		depth := 0
		for i, part := range u.sequence.Subs {
			if k.isOpener(tokenOf(part)) {
				depth++
			} else if k.closes(part) && !k.endsClosingRule(use{u.sequence, i}) {
				depth--
			}
			if depth < 0 {
				return false
			}
		}
		if depth != 0 {
			return false
		}
	}
	return true
}

// nests reports whether the closer can come again in what stands before a use of it. That tells brackets from a keyword and a semicolon.
func (k *kind) nests(u use) (found bool) {
	seen := map[*ir.Rule]bool{}
	start := slices.IndexFunc(u.sequence.Subs, func(e *ir.Expr) bool { return k.isOpener(tokenOf(e)) })
	todo := slices.Clone(u.sequence.Subs[start:u.index])
	if last := withoutField(u.sequence.Subs[u.index]); last.Op == ir.Call {
		body := last.Rule.Body
		if body.Op == ir.Node {
			body = body.Subs[0]
		}
		todo = append(todo, body.Subs[:len(body.Subs)-1]...)
	}
	for ; len(todo) > 0 && !found; todo = todo[1:] {
		todo[0].Walk(func(e *ir.Expr) {
			found = found || tokenOf(e) == k.closer
			if e.Op == ir.Call && !seen[e.Rule] {
				seen[e.Rule], todo = true, append(todo, e.Rule.Body)
			}
		})
	}
	return found
}
