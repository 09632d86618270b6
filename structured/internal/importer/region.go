package importer

// This file writes nested() for brackets. A region is read on its own, while
// tree-sitter reads all that starts with the same bracket together: which token
// wins, and which priority, may depend on the other readings. So the brackets that
// share their opener with another reading, in some state of an LR parser, stay plain.

import (
	"slices"
	"strconv"
	"strings"
)

// literal returns the text of e if it is one literal, with whatever field, kind or precedence.
func (e *expr) literal() string {
	for e.op == prefixOp || e.op == suffixOp && e.text != lazy || e.is(applyOp, lexicalName) {
		e = e.subs[len(e.subs)-1]
	}
	if e.op != atomOp || e.text[0] != '"' {
		return ""
	}
	text, _ := strconv.Unquote(e.text)
	return text
}

// withRegions returns a sequence with nested() for each pair of brackets in it.
func withRegions(e *expr) *expr {
	if e == nil || e.op != sequenceOp {
		return e
	}
	var parts []*expr
	var open []int
	for _, part := range e.subs {
		text, n := part.literal(), len(open)
		switch {
		case n > 0 && closes(parts[open[n-1]].literal(), text):
			start := open[n-1]
			open = open[:n-1]
			if start < len(parts)-1 {
				parts, part = parts[:start:start], apply(nestedName, parts[start], sequenceOf(parts[start+1:]...), part)
			}
		case strings.ContainsAny(text, "([{") && !strings.ContainsAny(text, ")]}"):
			open = append(open, len(parts))
		}
		parts = append(parts, part)
	}
	return sequenceOf(parts...)
}

// closes reports whether a literal has the bracket that closes the last one of another.
func closes(opener, closer string) bool {
	bracket := opener[strings.LastIndexAny(opener, "([{")]
	return strings.IndexByte(closer, ")]}"[strings.IndexByte("([{", bracket)]) >= 0 && !strings.ContainsAny(closer, "([{")
}

// terminal returns the token or rule that e is, whatever its field or kind; or "".
func (e *expr) terminal() string {
	for e.op == prefixOp && e.text != "~" || e.op == suffixOp && e.text != lazy {
		e = e.subs[0]
	}
	if e.isTerminal() {
		return e.String()
	}
	return ""
}

// A keywordFinder finds the sequences that are brackets of words around a list, such as "begin" and "end".
type keywordFinder struct {
	tokens map[string]*expr // the rules that are tokens
	inside map[string]bool  // those that somewhere do not end a sequence
}

func (k keywordFinder) note(e *expr, ends bool) {
	if e == nil {
		return
	}
	if t := e.terminal(); t != "" {
		k.inside[t] = k.inside[t] || !ends
		return
	}
	for i, sub := range e.subs {
		k.note(sub, e.op == sequenceOp && i == len(e.subs)-1)
	}
}

func (k keywordFinder) isOpener(e *expr) bool {
	if e.op == choiceOp {
		return !slices.ContainsFunc(e.subs, func(sub *expr) bool { return !k.isOpener(sub) })
	}
	t := e.terminal()
	return k.tokens[t] != nil || e != empty && strings.ContainsAny(t, "\"`")
}

// isCloser reports whether e only ever ends a sequence, and is a word or a mark that could be made for that.
func (k keywordFinder) isCloser(e *expr) bool {
	t := e.terminal()
	if !k.isOpener(e) || t == "" || k.inside[t] {
		return false
	}
	if k.tokens[t] != nil {
		e = k.tokens[t]
	}
	text := strings.ToLower(e.terminal())
	return len(strings.TrimSpace(e.literal())) > 1 || strings.Contains(text, "end") || strings.Contains(text, "[ee][nn][dd]")
}

func (k keywordFinder) withRegions(e *expr) *expr {
	if e == nil || len(e.subs) == 0 {
		return e
	}
	out := e.mapped(k.withRegions)
	if last := len(e.subs) - 1; e.op == sequenceOp && k.isOpener(e.subs[0]) && k.isCloser(e.subs[last]) && slices.ContainsFunc(e.subs, (*expr).isRepetition) {
		return apply(nestedName, out.subs[0], sequenceOf(out.subs[1:last]...), out.subs[last])
	}
	return out
}

func (e *expr) isRepetition() bool { return e.is(suffixOp, lazy) || e.is(applyOp, someName) }

// findKeywordRegions writes nested() for the brackets of words in rules.
func findKeywordRegions(rules []*definition) {
	k := keywordFinder{map[string]*expr{}, map[string]bool{}}
	for _, d := range rules {
		if d.isToken && d.result != nil {
			k.tokens[d.id] = d.result
		} else {
			k.note(d.result, false)
		}
	}
	for _, d := range rules {
		d.result = k.withRegions(d.result)
	}
}

// dissolveContested takes nested() away from the contested brackets of rules. The first is the start.
func dissolveContested(rules []*definition) {
	m := &machine{symbols: map[string]int32{}, entries: map[int32]int32{}, inlined: map[string]*definition{}}
	for _, d := range rules {
		if d.inline && len(d.result.String()) < maxInlinedText {
			m.inlined[d.id] = d
		}
	}
	end := m.add(dot{})
	for _, d := range rules {
		if d.result != nil && !d.isToken {
			m.entries[m.symbol(d.id)] = m.compile(d.result, end)
		}
	}
	contested := m.contested(m.entries[m.symbol(rules[0].id)])
	for _, d := range rules {
		d.result = d.result.without(contested)
	}
}

// maxInlinedText keeps the copies of inlined rules small. A larger one is taken for a call, which finds nearly the same.
const maxInlinedText = 300

// without returns e with plain sequences for some regions. A block stays one, since edits and repair need it most.
func (e *expr) without(regions map[*expr]bool) *expr {
	if e == nil || len(e.subs) == 0 {
		return e
	}
	out := e.mapped(func(sub *expr) *expr { return sub.without(regions) })
	if e.op == sequenceOp || regions[e] && !e.isBlock() {
		return sequenceOf(out.subs...)
	}
	return out
}

// isBlock reports whether a region is a list of items in braces, with no separator.
func (e *expr) isBlock() bool {
	return strings.HasSuffix(e.subs[0].literal(), "{") &&
		slices.ContainsFunc(e.subs[1].parts(), (*expr).isRepetition)
}
