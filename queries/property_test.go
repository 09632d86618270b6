package queries_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

var seeds = flag.Uint64("seeds", 3000, "how many cases each property test tries")

func (n named) String() string { return fmt.Sprint(n.name, "=", n.node.Kind(), n.node.Range()) }

func touches(n syntax.Node, r text.Range) bool {
	if n.Start() == n.End() {
		return r.Start <= n.Start() && n.Start() <= r.End
	}
	return n.End() > r.Start && n.Start() < max(r.End, r.Start+1)
}

func randomRange(r *rand.Rand, size int) text.Range {
	start := r.IntN(size + 1)
	return text.Range{Start: start, End: min(size, start+r.IntN(8))}
}

func TestSearchesEqualTheReference(t *testing.T) {
	matched := uint64(0)
	for seed := range *seeds {
		r := rand.New(rand.NewPCG(seed, 1))
		random, src := newRandomQuery(r), randomText(r, 8, 2)+pick(r, "", "", "", "(a", "a: ) b")
		root, q := parse(t, src).Root(), compile(t, random.String())
		all, ok := referenceMatches(random, root)
		if !ok {
			continue
		}
		matched += uint64(min(len(all), 1))
		for _, within := range []text.Range{root.Range(), randomRange(r, len(src))} {
			var wantMatches, wantCaptures, gotMatches, gotCaptures []string
			for _, m := range all {
				if seen := slices.DeleteFunc(slices.Clone(m), func(n named) bool { return !touches(n.node, within) }); len(seen) > 0 {
					wantMatches = append(wantMatches, fmt.Sprint(m))
					for _, n := range seen {
						wantCaptures = append(wantCaptures, n.String())
					}
				}
			}
			for _, m := range matches(t, q, root, within) {
				var list []named
				for _, c := range m.Captures {
					list = append(list, named{c.Node, c.Name})
				}
				gotMatches = append(gotMatches, fmt.Sprint(list))
			}
			for _, c := range captures(t, q, root, within) {
				gotCaptures = append(gotCaptures, named{c.Node, c.Name}.String())
			}
			slices.Sort(wantCaptures)
			about := fmt.Sprintf("seed %d: %s in %v of %q", seed, random, within, src)
			if !assert.ElementsMatch(t, wantMatches, gotMatches, about) || !assert.ElementsMatch(t, slices.Compact(wantCaptures), gotCaptures,
				about) {
				break
			}
		}
	}
	assert.Greater(t, matched, *seeds/5)
}

// In a wide list, rows are read in pieces and seeks are remembered.
func TestRangesOfWideListsArePartsOfTheWhole(t *testing.T) {
	for seed := range *seeds / 20 {
		r := rand.New(rand.NewPCG(seed, 2))
		random, src := newRandomQuery(r), "("+randomText(r, 600, 1)+")"
		random.predicate = ""
		root, q := parse(t, src).Root(), compile(t, random.String())
		whole := captures(t, q, root, root.Range())
		for range 5 {
			within := randomRange(r, len(src))
			want := slices.DeleteFunc(slices.Clone(whole), func(c queries.Capture) bool { return !touches(c.Node, within) })
			require.True(t, slices.Equal(want, captures(t, q, root, within)), "seed %d: %s in %v", seed, random, within)
		}
	}
}

// paint lists for each byte the captures that it lies in.
func paint(t *testing.T, q *queries.Query, root syntax.Node) []string {
	t.Helper()
	colours := make([]string, root.End())
	for _, c := range captures(t, q, root, root.Range()) {
		for i := c.Range.Start; i < c.Range.End; i++ {
			colours[i] += c.Name
		}
	}
	return colours
}

func TestNoCaptureChangesOutsideAffected(t *testing.T) {
	narrow := uint64(0)
	for seed := range *seeds {
		r := rand.New(rand.NewPCG(seed, 3))
		random, src := newRandomQuery(r), randomText(r, 12, 2)
		q, doc := compile(t, random.String()), parse(t, src)
		cut := randomRange(r, len(src))
		edit := text.Edit{Start: cut.Start, End: pick(r, cut.Start, cut.End),
			Text: pick(r, "", "a", " 1 ", ",", "(", ")", ":", "#", "\n", " (b) ")}
		next, err := doc.Edit(t.Context(), edit)
		require.NoError(t, err)
		colours := slices.Replace(paint(t, q, doc.Root()), edit.Start, edit.End, make([]string, len(edit.Text))...)
		fresh := paint(t, q, next.Root())
		for _, changed := range next.Changed() {
			affected := q.Affected(next.Root(), changed)
			copy(colours[affected.Start:affected.End], fresh[affected.Start:])
			if affected != next.Root().Range() {
				narrow++
			}
		}
		require.Equal(t, strings.Join(fresh, "|"), strings.Join(colours, "|"), "seed %d: %s after %+v in %q: %v", seed, random, edit, src,
			next.Changed())
	}
	assert.Greater(t, narrow, *seeds/4)
}
