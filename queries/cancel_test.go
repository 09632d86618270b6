package queries_test

// This file tests searches whose single steps are as long as a row or a token.

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A countdown is done from some look on.
type countdown struct {
	context.Context
	looks, doneAt int
}

func (c *countdown) Err() error {
	c.looks++
	if c.doneAt > 0 && c.looks >= c.doneAt {
		return context.Canceled
	}
	return nil
}

func TestASearchEndsAtAnyLookInALongRow(t *testing.T) {
	root := parse(t, "("+strings.Repeat("a,", 9000)+")").Root()
	for src, count := range map[string]int{
		`(list (word) @a (number))`:             0,
		`(list (word) ")" @z)`:                  1,
		`(list . (word) @a . ("," (word) @a)*)`: 1,
	} {
		q, whole := compile(t, src), &countdown{Context: t.Context()}
		found := drain(t, q.Matches(whole, root, root.Range()))
		assert.Equal(t, count, found, src)
		for doneAt := 1; doneAt <= whole.looks; doneAt += 1 + whole.looks/40 {
			require.ErrorIs(t, lastError(q.Matches(&countdown{Context: t.Context(), doneAt: doneAt}, root, root.Range())), context.Canceled, src)
		}
	}
}

func TestALongTextIsReadInWindows(t *testing.T) {
	const window = 32 << 10
	comment := func(at int, word string) string {
		return "#" + strings.Repeat("x", at) + word + strings.Repeat("x", 8*window-at) + "\n"
	}
	contains := compile(t, `((comment) @c (#contains? @c "TODO"))`)
	equal := compile(t, `((comment) @a . (comment) @b (#eq? @a @b))`)
	for _, at := range []int{window - 5, window - 3, window - 1, 8 * window} {
		for word, want := range map[string]int{"TODO": 1, "TODX": 0} {
			root, ctx := parse(t, comment(at, word)).Root(), &countdown{Context: t.Context()}
			assert.Equal(t, want, drain(t, contains.Matches(ctx, root, root.Range())))
			assert.GreaterOrEqual(t, ctx.looks, at/window)
			root = parse(t, comment(at, word)+comment(at, "TODO")).Root()
			assert.Equal(t, want, drain(t, equal.Matches(t.Context(), root, root.Range())))
		}
	}
}
