package soak

// This file replays a case, and makes one that fails small.

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

// A Case is a text, and the steps that edit it.
type Case struct {
	Text  string
	Steps [][]text.Edit
}

// A caseError is a case whose last step goes wrong.
type caseError struct {
	Case
	cause error
}

// Error gives the case as Go, for a test to keep.
func (f *caseError) Error() string {
	var steps []string
	for _, step := range f.Steps {
		var edits []string
		for _, e := range step {
			edits = append(edits, fmt.Sprintf("{Start: %d, End: %d, Text: %q}", e.Start, e.End, e.Text))
		}
		steps = append(steps, "{"+strings.Join(edits, ", ")+"}")
	}
	return fmt.Sprintf("%v\n\tText: %q,\n\tSteps: [][]text.Edit{%s},", f.cause, f.Text, strings.Join(steps, ", "))
}

// Check makes the steps, and returns an error with a small case for the first that goes wrong.
func (c Case) Check(ctx context.Context, lang *languages.Language) error {
	return c.play(ctx, lang).result()
}

func (c Case) play(ctx context.Context, lang *languages.Language) *editor {
	e := open(ctx, lang, c.Text)
	for _, step := range c.Steps {
		if e.refused {
			break // the offsets of the steps are those of a text that it does not have
		}
		e.edit(step...)
	}
	return e
}

// maxShrinking bounds the bytes that are parsed to make one case small.
const maxShrinking = 4 << 20

// shrunk returns a small case that fails too. It starts as late as it can, and then cuts out text that no edit touches.
func (f *caseError) shrunk(fails func(Case) *caseError) *caseError {
	budget := maxShrinking
	try := func(c Case) bool {
		if budget -= (len(c.Text) + 1) * (len(c.Steps) + 1); budget < 0 {
			return false
		}
		smaller := fails(c)
		if smaller != nil {
			f = smaller
		}
		return smaller != nil
	}
	for steps := 0; steps < len(f.Steps) && !try(f.last(steps)); {
		steps++
	}
	for size := len(f.Text) / 2; size > 0; size = size * 2 / 3 {
		for end := len(f.Text); end >= size; {
			if c, ok := f.without(text.Range{Start: end - size, End: end}); ok && try(c) {
				end -= size
			} else {
				end -= max(1, size/3)
			}
		}
	}
	return f
}

// last returns the case that opens the text before the last few steps.
func (c Case) last(steps int) Case {
	first := len(c.Steps) - steps
	src, _ := text.FromString(c.Text).Apply(slices.Concat(c.Steps[:first]...)...) // they have been applied before
	return Case{src.String(), c.Steps[first:]}
}

// without returns the case with a range cut out of its text, unless an edit touches that.
func (c Case) without(cut text.Range) (less Case, ok bool) {
	less.Text = c.Text[:cut.Start] + c.Text[cut.End:]
	for _, step := range c.Steps {
		step = slices.Clone(step)
		for i, e := range step {
			switch size := cut.End - cut.Start; {
			case e.End <= cut.Start:
				cut.Start, cut.End = cut.Start+growth(e), cut.End+growth(e)
			case e.Start >= cut.End:
				step[i].Start, step[i].End = e.Start-size, e.End-size
			default:
				return Case{}, false
			}
		}
		less.Steps = append(less.Steps, step)
	}
	return less, true
}
