package highlight

// This file completes keywords and names.

import (
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/interrupt"
	"github.com/coppice-parser/coppice/text"
)

// A Completion is something that can be typed at a place.
type Completion struct {
	Text  string
	Kind  string     // "keyword", or that of a name's definition, such as "function" or "var"
	Range text.Range // what has been typed of it, which Text replaces
}

// Complete returns what can be typed at an offset and starts, in any letter case, with what
// has been: the names in scope, innermost first, and then the keywords that the parser expects.
// After a value whose type this text declares, the names are its members.
func (v *View) Complete(ctx context.Context, offset int) ([]Completion, error) {
	return interrupt.Run(ctx, v.doc.Text().Len(), func() ([]Completion, error) { return v.completions(ctx, offset) })
}

func (v *View) completions(ctx context.Context, offset int) ([]Completion, error) {
	rq := newRequest(ctx)
	last, _ := utf8.DecodeLastRuneInString(v.doc.Text().Slice(offset-utf8.UTFMax, offset))
	probe, extra := v, 0
	if last != '_' && !unicode.IsLetter(last) && !unicode.IsDigit(last) {
		// Only a word has a place in the tree, so one is put here.
		var err error
		if v.names.IsEmpty() {
			_, err = v.resolver(rq) // then this probe reads only that word, and so do later ones
		}
		if err == nil {
			probe, err = v.Edit(ctx, text.Edit{Start: offset, End: offset, Text: placeholder})
		}
		if err != nil {
			return nil, err
		}
		extra = len(placeholder)
	}
	return probe.complete(rq, offset, extra)
}

const (
	// placeholder is a name in every language that has names.
	placeholder = "x"
	// roomForKeywords saves copying a long list of names.
	roomForKeywords = 128
)

// complete adds to the host's completions those of any injection there. The extra bytes at the offset have not been typed.
func (v *View) complete(rq *request, offset, extra int) ([]Completion, error) {
	found, err := v.completeNames(rq, offset, extra)
	if err != nil {
		return nil, err
	}
	if in := v.injectionAt(rq, offset+extra-1); in != nil {
		defer rq.enter(v)()
		inner, err := in.View.complete(rq, in.Inward(offset), extra)
		for i, c := range inner {
			inner[i].Range = text.Range{Start: offset - (c.Range.End - c.Range.Start), End: offset}
		}
		return withOthers(found, inner), err
	}
	edits, err := v.doc.Keywords(rq.ctx, offset)
	keywords := make([]Completion, len(edits))
	for i, e := range edits {
		keywords[i] = Completion{e.Text, "keyword", text.Range{Start: e.Start, End: e.End}}
	}
	return withOthers(found, keywords), err
}

// withOthers adds to a list those of some more completions whose texts it lacks.
func withOthers(list, more []Completion) []Completion {
	lacked := make(map[string]bool, len(more))
	for _, c := range more {
		lacked[c.Text] = true
	}
	for _, c := range list {
		delete(lacked, c.Text)
	}
	return append(list, slices.DeleteFunc(more, func(c Completion) bool { return !lacked[c.Text] })...)
}

func (v *View) completeNames(rq *request, offset, extra int) (found []Completion, err error) {
	r, err := v.resolver(rq)
	if r == nil {
		return nil, err
	}
	name, ok := r.At(offset + extra - 1)
	if !ok || name.End < offset+extra {
		return nil, nil
	}
	typed := v.doc.Text().Slice(name.Start, offset)
	begins := func(word string) bool { return len(word) >= len(typed) && strings.EqualFold(word[:len(typed)], typed) }
	candidates := r.Candidates(name, begins)
	found = make([]Completion, 0, len(candidates)+roomForKeywords)
	for _, c := range candidates {
		found = append(found, Completion{c.Text, c.Kind, text.Range{Start: name.Start, End: offset}})
	}
	return found, r.Err()
}
