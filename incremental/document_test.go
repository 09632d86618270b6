package incremental_test

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

var editCount = flag.Int("edits", 300, "how many seeded edits to make in each language")

func parse(t *testing.T, language, src string) *incremental.Document {
	t.Helper()
	l, err := languages.Get(language)
	require.NoError(t, err)
	doc, err := incremental.Parse(t.Context(), l.Grammar(), []byte(src))
	require.NoError(t, err)
	return doc
}

func edit(t *testing.T, doc *incremental.Document, edits ...text.Edit) *incremental.Document {
	t.Helper()
	next, err := doc.Edit(t.Context(), edits...)
	require.NoError(t, err)
	return next
}

func sample(t *testing.T, language string) string {
	t.Helper()
	if path, ok := map[string]string{"go": "../examples/demo/sample.go", "markdown": "../docs/tutorial.md"}[language]; ok {
		src, err := os.ReadFile(path)
		require.NoError(t, err)
		return string(src)
	}
	return map[string]string{
		"json":       "[" + strings.Repeat(`{"a": [1, true, "b\n"], "c": {}},`+"\n", 80) + "0]",
		"python":     strings.Repeat("class A:\n  def f(a, b):\n    if a:\n      g(f'{b}')  # c\n    return [a,\n b]\nx = 1\n", 30),
		"javascript": strings.Repeat("function f(a) {\n  let b = a / 2 // c\n  return (d) => `e${/f/}` + <g h='i'/>\n}\n", 30),
	}[language]
}

// An outline says, for each byte, which nodes are over it and which of them start or end with it.
type outline []uint64

func outlineOf(doc *incremental.Document) outline {
	o := make(outline, doc.Text().Len())
	c := doc.Root().Cursor()
	for c.Next() {
		n := c.Node()
		for i := n.Start(); i < n.End(); i++ {
			o[i] = o[i]*1_000_003 + uint64(n.KindID())<<10 + uint64(n.FieldID())<<2
		}
		if n.Start() < n.End() {
			o[n.Start()]++
			o[n.End()-1] += 2
		}
	}
	return o
}

// origins gives each byte after the edits its offset before them, or -1 if it is new.
func origins(size int, edits []text.Edit) []int {
	from := make([]int, size)
	for i := range from {
		from[i] = i
	}
	for _, e := range edits {
		from = slices.Replace(from, e.Start, e.End, slices.Repeat([]int{-1}, len(e.Text))...)
	}
	return from
}

func covers(ranges []text.Range, start, end int) bool {
	return slices.ContainsFunc(ranges, func(r text.Range) bool { return r.Start <= start && end <= r.End })
}

func requireInOrder(t *testing.T, ranges []text.Range, size int) {
	end := -1
	for _, r := range ranges {
		require.True(t, end < r.Start && r.Start <= r.End && r.End <= size, "%v in %d bytes", ranges, size)
		end = r.End
	}
}

// uncovered describes a difference between two documents that Changed leaves out.
func uncovered(old, next *incremental.Document, edits []text.Edit) string {
	changed, from := next.Changed(), origins(old.Text().Len(), edits)
	before, after := outlineOf(old), outlineOf(next)
	for i, origin := range from {
		// A node that starts or ends at the edge of a change has its bound in the change.
		touches := covers(changed, i, i) || covers(changed, i+1, i+1)
		switch {
		case origin < 0 && !covers(changed, i, i+1):
			return fmt.Sprint("new text at ", i)
		case origin > 0 && i > 0 && from[i-1] != origin-1 && !covers(changed, i, i):
			return fmt.Sprint("a deletion at ", i)
		case origin >= 0 && before[origin] != after[i] && !touches:
			return fmt.Sprint("other nodes at ", i)
		}
	}
	for _, leaf := range slip.Tokens(next.Root(), "") {
		if leaf != next.Root().Range() && slices.Contains(from[leaf.Start:leaf.End], -1) && !covers(changed, leaf.Start, leaf.End) {
			return fmt.Sprint("new text in the leaf at ", leaf)
		}
	}
	return ""
}

func TestChangedCoversEveryDifference(t *testing.T) {
	for _, language := range []string{"go", "json", "python", "javascript", "markdown"} {
		t.Run(language, func(t *testing.T) {
			first := parse(t, language, sample(t, language))
			doc, tokens := first, slip.Tokens(first.Root(), "")
			for seed := range *editCount {
				rng := rand.New(rand.NewPCG(uint64(seed), 0))
				edits := []text.Edit{slip.Any(rng, doc.Text())}
				if seed%5 == 0 {
					doc, edits[0] = first, slip.At(rng, first.Text(), tokens[rng.IntN(len(tokens))])
				} else if rng.IntN(3) == 0 {
					edits = append(edits, slip.Any(rng, edit(t, doc, edits...).Text()))
				}
				next := edit(t, doc, edits...)
				require.Empty(t, uncovered(doc, next, edits), "seed %d: %#v changed %v", seed, edits, next.Changed())
				requireInOrder(t, next.Changed(), next.Text().Len())
				requireCounted(t, next)
				doc = next
			}
		})
	}
}

// requireCounted checks that Stats and Reparsed tell the same.
func requireCounted(t *testing.T, doc *incremental.Document) {
	requireInOrder(t, doc.Reparsed(), doc.Text().Len())
	reparsed := 0
	for _, r := range doc.Reparsed() {
		reparsed += r.End - r.Start
	}
	require.Equal(t, reparsed, doc.Stats().Reparsed)
	require.Equal(t, doc.Text().Len()-reparsed, doc.Stats().Reused)
}

func TestAKeystrokeChangesItsLeafAndReparsesLittle(t *testing.T) {
	const item = "func f() { call(argument) }\n"
	doc := parse(t, "go", strings.Repeat(item, 2000))
	whole := []text.Range{{End: doc.Text().Len()}}
	assert.Equal(t, whole, doc.Changed())
	assert.Equal(t, whole, doc.Reparsed())
	requireCounted(t, doc)

	// The second edit keeps every range, so only the text in its leaf differs.
	a, b := 100*len(item)+strings.Index(item, "argument"), 1900*len(item)+strings.Index(item, "call")+1
	next := edit(t, doc, text.Edit{Start: a + 3, End: a + 3, Text: "x"}, text.Edit{Start: b + 1, End: b + 2, Text: "e"})
	assert.Equal(t, []text.Range{{Start: a, End: a + 9}, {Start: b, End: b + 4}}, next.Changed())
	assert.True(t, covers(next.Reparsed(), a, a+9) && covers(next.Reparsed(), b, b+4), next.Reparsed())
	assert.Less(t, next.Stats().Reparsed, doc.Stats().Reparsed/10)
	assert.Less(t, next.Stats().Steps, doc.Stats().Steps/10)
	requireCounted(t, next)

	same := edit(t, next)
	assert.Empty(t, syntax.Difference(same.Tree(), next.Tree()))
	assert.Empty(t, same.Changed())
	assert.Equal(t, incremental.Stats{Reused: next.Text().Len()}, same.Stats())
}

func TestADocumentSharesNothingWithItsCaller(t *testing.T) {
	src := []byte("[1]")
	doc, err := incremental.Parse(t.Context(), parse(t, "json", "").Grammar(), src)
	require.NoError(t, err)
	src[1], doc.Changed()[0].End, doc.Reparsed()[0].End = '2', 0, 0
	assert.Equal(t, "[1]", doc.Root().Text())
	assert.Equal(t, []text.Range{{End: 3}, {End: 3}}, append(doc.Changed(), doc.Reparsed()...))

	_, err = incremental.Parse(t.Context(), nil, src)
	assert.ErrorContains(t, err, "without a grammar")
}

// A fuse is a context that is cancelled the second time that it is asked: in the middle of a parse.
type fuse struct {
	context.Context
	cancel context.CancelFunc
}

func (f fuse) Err() error {
	defer f.cancel()
	return f.Context.Err()
}

func TestAFailedEditLeavesTheDocumentValid(t *testing.T) {
	src := sample(t, "json")
	doc := parse(t, "json", src)
	fail := func(ctx context.Context, edits ...text.Edit) error {
		next, err := doc.Edit(ctx, edits...)
		require.Nil(t, next)
		require.Equal(t, src, doc.Text().String())
		require.Empty(t, syntax.Difference(doc.Tree(), parse(t, "json", src).Tree()))
		later := edit(t, doc, text.Edit{Start: 1, End: 1, Text: "1,"})
		require.Empty(t, syntax.Difference(later.Tree(), parse(t, "json", "[1,"+src[1:]).Tree()))
		return err
	}
	for _, edits := range [][]text.Edit{
		{{Start: -1}}, {{Start: 2, End: 1}}, {{End: len(src) + 1}}, {{End: 1}, {Start: len(src), End: len(src)}},
	} {
		assert.ErrorAs(t, fail(t.Context(), edits...), new(*text.RangeError), edits)
	}

	ctx, cancel := context.WithCancel(t.Context())
	assert.ErrorIs(t, fail(fuse{ctx, cancel}, text.Edit{Start: 1, End: 1, Text: strings.Repeat("[1],", 200_000)}), context.Canceled)
	assert.ErrorIs(t, fail(ctx, text.Edit{Text: " "}), context.Canceled)

	deep := strings.Repeat("[", pegll.MaxDepth) + strings.Repeat("]", pegll.MaxDepth) + ","
	assert.ErrorAs(t, fail(t.Context(), text.Edit{Start: 1, End: 1, Text: deep}), new(*pegll.LimitError))
}

func TestOldDocumentsCanBeReadAndEditedDuringEdits(t *testing.T) {
	type version struct {
		doc     *incremental.Document
		printed string
	}
	show := func(doc *incremental.Document) string {
		return fmt.Sprint(doc.Root(), doc.Diagnostics(), doc.Root().Text())
	}
	var readers sync.WaitGroup
	defer readers.Wait()
	feeds := make([]chan version, 8)
	for i := range feeds {
		feeds[i] = make(chan version, 4)
		defer close(feeds[i])
		readers.Go(func() {
			rng := rand.New(rand.NewPCG(uint64(i), 1))
			for v := range feeds[i] {
				if branch, err := v.doc.Edit(t.Context(), slip.Any(rng, v.doc.Text())); assert.NoError(t, err) {
					fresh, err := incremental.ParseRope(t.Context(), branch.Grammar(), branch.Text())
					assert.True(t, err == nil && syntax.Difference(branch.Tree(), fresh.Tree()) == "")
				}
				assert.Equal(t, v.printed, show(v.doc))
			}
		})
	}
	rng := rand.New(rand.NewPCG(0, 0))
	doc := parse(t, "go", sample(t, "go"))
	for range 20 {
		v := version{doc, show(doc)}
		for _, feed := range feeds {
			feed <- v
		}
		doc = edit(t, doc, slip.Any(rng, doc.Text()))
	}
}
