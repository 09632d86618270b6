package indent

// This file deals with errors. Repair guesses where an unclosed region ends, from
// the indentation of what follows. But while a text is being written, each region
// that is open at a line goes on over it. So a line's margin is read from a draft:
// the text up to the end of that line, completed.

import (
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// hasErrorAround reports whether one of the root's children has an error, from
// the one before the code above a line, which repair may have closed, to the line's own.
func (d document) hasErrorAround(l line) bool {
	c := d.Root().Cursor()
	if !d.Root().HasError() || !c.FirstChildAfter(d.endOfCode(l.start)-1) {
		return d.Root().HasError()
	}
	if c.Node().PrevSibling().HasError() {
		return true
	}
	for end := d.lineAt(l.start).End; !c.Node().HasError(); {
		if c.Node().End() > end && !c.Node().IsTrivia() {
			return false
		}
		if !c.NextSibling() {
			break
		}
	}
	return true
}

// draft returns a document with the same text up to the end of a line, in which that text's regions are still open there.
func (d document) draft(l line) document {
	if !d.hasErrorAround(l) {
		return d
	}
	end := d.lineAt(l.start).End
	draft := d.upTo(end)
	last := draft.endOfCode(end) - 1
	if ranges.TriviaAt(draft.Root(), last).Valid() {
		return draft // a comment is open
	}
	closers, early := missingClosers(draft.Root(), last)
	skipped, missing := draft.isSkipped(last), draft.missingAfter(last+1)
	// What goes on over a blank line may only be read so if the line has text, as with "try:".
	isUnfinished := missing.Valid() && !missing.Closes()
	if !l.hasText && (skipped || isUnfinished && (early || missing.Named())) {
		draft = draft.with(text.Edit{Start: end, End: end, Text: "\n" + d.margin(end) + d.Unit + placeholder})
	}
	if len(closers) > 0 && (early || skipped) {
		draft = draft.closed(closers)
	}
	return draft
}

// terminator ends a statement in most languages that have such a sign.
const terminator = ";"

// maxTerminated is how many of the closers, from the innermost, are asked whether they need a terminator.
const maxTerminated = 12

// closed returns the document with closers after it, and with an operand or a terminator wherever the grammar needs one.
func (d document) closed(closers []string) document {
	at := d.Text().Len()
	insert := func(token string) {
		d = d.with(text.Edit{Start: at, End: at, Text: token})
		at += len(token)
	}
	d, at = d.with(text.Edit{Start: at, End: at, Text: "\n" + strings.Join(closers, " ") + " "}), at+1
	for i, closer := range append(closers, "")[:min(len(closers)+1, maxTerminated)] {
		if !d.Root().HasError() || d.Err != nil {
			break
		}
		next := d.expectedAt(at)
		if i == 0 && !next[closer] && !next[terminator] {
			insert(placeholder + " ")
			next = d.expectedAt(at)
			delete(next, closer) // end the statement too, if it can be one
		}
		if !next[closer] && next[terminator] {
			insert(terminator)
		}
		at += len(closer) + 1
	}
	return d
}

// expectedAt returns the kinds of token that can start at an offset.
func (d document) expectedAt(offset int) map[string]bool {
	kinds, err := d.Expected(d.Context, offset)
	d.fail(err)
	names := map[string]bool{}
	for _, kind := range kinds {
		names[d.Tree().Vocabulary().KindName(kind)] = true
	}
	return names
}

// missingAfter returns the first token that repair supplied after the last token of a text, which ends at an offset.
func (d document) missingAfter(offset int) syntax.Node {
	p := place{before: offset, next: d.Text().Len(), path: d.pathTo(offset - 1), open: 1}
	missing := p.openUnfinished()
	for !missing.Closes() && missing.FirstChild().Valid() {
		missing = missing.FirstChild()
	}
	return missing
}

// placeholder is a name, which is a statement or starts one in most languages.
const placeholder = "x"

func (d document) isSkipped(offset int) bool {
	return d.Root().HasError() && slices.ContainsFunc(d.pathTo(offset), syntax.Node.IsError)
}

// missingClosers returns the closers that repair supplied to the regions of a
// tree, in the order in which they would end it. It stops at one that is no
// literal. It also reports whether any was put before an offset.
func missingClosers(root syntax.Node, offset int) (closers []string, early bool) {
	type region struct{ opener, closer syntax.Node }
	var unclosed []region
	for todo := []syntax.Node{root}; len(todo) > 0; {
		n, open := todo[len(todo)-1], []syntax.Node(nil)
		todo = todo[:len(todo)-1]
		for child := range n.Children() {
			switch last := len(open) - 1; {
			case child.Opens():
				open = append(open, child)
			case child.Closes() && last >= 0:
				if child.Start() == child.End() && !open[last].IsMissing() {
					unclosed = append(unclosed, region{open[last], child})
				}
				open = open[:last]
			}
			if child.HasError() {
				todo = append(todo, child)
			}
		}
	}
	slices.SortFunc(unclosed, func(a, b region) int { return b.opener.Start() - a.opener.Start() })
	for _, r := range unclosed {
		if r.closer.Named() {
			break
		}
		closers, early = append(closers, r.closer.Kind()), early || r.closer.Start() <= offset
	}
	return closers, early
}
