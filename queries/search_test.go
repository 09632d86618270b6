package queries_test

import (
	"context"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

func TestSearchBelowANode(t *testing.T) {
	inner := parse(t, "z (a: (b) c)").Root().LastChild().NodeAt(6).Parent()
	for query, want := range map[string]string{
		`(word) @w`: "w=b", `(pair (list) @l)`: "", `(_ (list) @l)`: "", `(":" (list) @l)`: "", `(_value) @v`: "v=(b) v=b",
		`((list) @l (#has-parent? @l pair))`: "l=(b)", `((word) @w (#has-ancestor? @w file))`: "w=b",
	} {
		assert.Equal(t, want, show(captures(t, compile(t, query), inner, inner.Tree().Root().Range())), query)
	}
	assert.Empty(t, captures(t, compile(t, "_ @n"), syntax.Node{}, text.Range{End: 9}))
}

func TestWorkInARangeDoesNotGrowWithTheList(t *testing.T) {
	q := compile(t, `(word) @w (list (pair key: (word) @k)) ((comment)+ @c . (pair) @p) (list . (_) @first) (list (_) @last .)
		(list "(" @open) ((number) @n . "," (#has-ancestor? @n file))`)
	work := func(items int) (steps int) {
		const item = "#c\na: (b) 1, "
		root := parse(t, "("+strings.Repeat(item, items)+")").Root()
		within := text.Range{Start: items / 2 * len(item), End: (items/2 + 10) * len(item)}
		assert.Greater(t, drain(t, q.Captures(t.Context(), root, within, queries.CountWork(&steps))), 50)
		drain(t, q.Matches(t.Context(), root, within, queries.CountWork(&steps)))
		return steps
	}
	assert.Equal(t, work(100), work(50_000))
}

// Four times the list would take sixteen times the work if it were quadratic.
func TestWorkOnAWholeListIsNearLinear(t *testing.T) {
	docs := map[int]syntax.Node{}
	for _, n := range []int{1000, 4000} {
		docs[n] = parse(t, "(1 "+strings.Repeat("a ", n)+"2 "+strings.Repeat("#c\n, ", n)+")").Root()
	}
	for _, query := range []string{
		`(word)+ @w`, `((word)+ @w (#eq? @w "a"))`, `(list (word) @w (string))`, `(list (string) (word) @w)`, `(list (word) @w (number) @n)`,
		`(list (number) (_) (word) @w)`, `(list (word)* @w) @l`, `((word)* @w . (number) @n)`, `(list !key (word) @w)`,
		`((list (word) @w) @l (#not-match? @l "z"))`, `(list (_)+ (_)+ (_)+ (string)) @l`, `(list (word) @w ")" @c)`,
		`(list ((comment) @c ",")+)`,
	} {
		q := compile(t, query)
		work := func(n int) (steps int) {
			drain(t, q.Captures(t.Context(), docs[n], docs[n].Range(), queries.CountWork(&steps)))
			drain(t, q.Matches(t.Context(), docs[n], docs[n].Range(), queries.CountWork(&steps)))
			return steps
		}
		assert.Less(t, work(4000), 6*work(1000), query)
	}
}

func TestDeepTree(t *testing.T) {
	const depth = 100_000
	lang, err := languages.Get("go")
	require.NoError(t, err)
	doc, err := incremental.Parse(t.Context(), lang.Grammar(), []byte("package p\nvar x = a"+strings.Repeat("+a", depth)))
	require.NoError(t, err)
	q, err := queries.Compile(lang.Grammar().Vocabulary(), "q.scm", []byte(`
		((identifier) @a (#has-ancestor? @a var_spec)) (binary_expression left: (_expression) . "+" @plus)
		((binary_expression) @never (#match? @never "^ab"))`))
	require.NoError(t, err)
	steps := 0
	assert.Equal(t, 2*depth+2, drain(t, q.Captures(t.Context(), doc.Root(), doc.Root().Range(), queries.CountWork(&steps))))
	assert.Less(t, steps, 200*depth)
	assert.Equal(t, 18, q.Affected(doc.Root(), text.Range{Start: 20, End: 21}).Start)
}

func lastError[T queries.Capture | queries.Match](search iter.Seq2[T, error]) (err error) {
	for _, err = range search { //nolint:revive // only the last counts
	}
	return err
}

func TestLimits(t *testing.T) {
	root := parse(t, "("+strings.Repeat("a ", 3000)+strings.Repeat("a", 200)+")").Root()
	var limit *queries.LimitError
	for _, query := range []string{"\n(list (_) @a (_) @b (_) @c)", "\n((word) @w (#lua-match? @w \".*.*.*.*.*.*b\"))"} {
		require.ErrorAs(t, lastError(compile(t, query).Matches(t.Context(), root, root.Range(), queries.MaxWork(500_000))), &limit)
		assert.EqualError(t, limit, "q.scm:2: the query needs more than 500000 steps of work")
	}
	assert.Len(t, captures(t, compile(t, "(list (_) @a (_) @b (_) @c)"), root, root.Range()), 3*2999)
}

func TestSearchStops(t *testing.T) {
	q, root := compile(t, "(word) @w @v"), parse(t, strings.Repeat("a ", 20_000)).Root()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last error
	count := 0
	for _, last = range q.Captures(ctx, root, root.Range()) {
		count++
		cancel()
	}
	require.ErrorIs(t, last, context.Canceled)
	assert.Less(t, count, 20_000)
	for c, err := range q.Captures(t.Context(), root, root.Range()) {
		require.NoError(t, err)
		assert.Equal(t, "w", c.Name)
		break
	}
}

func TestTreeOfAnotherGrammar(t *testing.T) {
	lang, err := languages.Get("json")
	require.NoError(t, err)
	q, err := lang.Query("highlights")
	require.NoError(t, err)
	root := parse(t, "a").Root()
	assert.ErrorContains(t, lastError(q.Matches(t.Context(), root, root.Range())), "another grammar")
}

func TestCapturesDoNotAllocateByTheNode(t *testing.T) {
	q := compile(t, `(word) @w (pair key: (word) @k value: (list)) ((word) @b (#any-of? @b "b")) (list . (_) @first)`)
	root := parse(t, strings.Repeat("a: (b 1) ", 2000)).Root()
	assert.Less(t, testing.AllocsPerRun(5, func() { drain(t, q.Captures(t.Context(), root, root.Range())) }), 100.0)
}

func TestQueryIsSafeToShare(t *testing.T) {
	q, root := compile(t, `((word)+ @w (#match? @w "a")) (list (number) @n (word))`), parse(t, strings.Repeat("a a (1 b) ", 200)).Root()
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			assert.Equal(t, 600, drain(t, q.Captures(t.Context(), root, root.Range())))
			q.Affected(root, text.Range{Start: 5, End: 6})
		})
	}
	group.Wait()
}

func TestAffectedStaysNear(t *testing.T) {
	const src = "1 #x\n#y\na: (b (c d) e) 2"
	root, at := parse(t, src).Root(), strings.Index(src, "d")
	for query, want := range map[string]string{
		`(word) @w (list) @l (pair key: (word) @k value: (list)) (list (word) @w)`: "d",
		`(list (number)) @l`:                      "(c d)",
		`((pair) @p (#match? @p "z"))`:            "a: (b (c d) e)",
		`((comment)+ @c . (pair (_ (_ (word)))))`: "#x\n#y\na: (b (c d) e)",
	} {
		r := compile(t, query).Affected(root, text.Range{Start: at, End: at + 1})
		assert.Equal(t, want, src[r.Start:r.End], query)
	}
}

func TestSeparatedListIsNearLinear(t *testing.T) {
	for _, query := range []string{`(list (word) @x ("," (word) @x)*)`, `((word) @x ("," (word) @x)* (#eq? @x "a"))`} {
		q := compile(t, query)
		work := func(n int) (steps int) {
			root := parse(t, "(a"+strings.Repeat(", a", n-1)+")").Root()
			for _, within := range []text.Range{root.Range(), {Start: 3*n/2 + 1, End: 3 * n}} {
				assert.Equal(t, n-within.Start/3, drain(t, q.Captures(t.Context(), root, within, queries.CountWork(&steps))), query)
				found := matches(t, q, root, within, queries.CountWork(&steps))
				require.Len(t, found, 1, query)
				assert.Len(t, found[0].Captures, n, query)
			}
			return steps
		}
		assert.Less(t, work(8000), 6*work(2000), query)
	}
}

func TestAlongEqualsTwoSearches(t *testing.T) {
	for seed := range *seeds / 3 {
		r := rand.New(rand.NewPCG(seed, 4))
		own, guest, src := compile(t, newRandomQuery(r).String()), compile(t, newRandomQuery(r).String()), randomText(r, 30, 2)
		root, within := parse(t, src).Root(), text.Range{Start: r.IntN(8), End: len(src)}
		var got, taken []queries.Capture
		along := queries.Along(guest, func(c queries.Capture) { taken = append(taken, c) })
		for c, err := range own.Captures(t.Context(), root, within, along) {
			require.NoError(t, err)
			got = append(got, c)
		}
		require.True(t, slices.Equal(captures(t, own, root, within), got), "seed %d", seed)
		require.True(t, slices.Equal(captures(t, guest, root, within), taken), "seed %d", seed)
		taken = nil
		require.Len(t, matches(t, own, root, within, along), len(matches(t, own, root, within)), "seed %d", seed)
		require.True(t, slices.Equal(captures(t, guest, root, within), taken), "seed %d", seed)
	}
}
