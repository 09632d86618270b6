package queries_test

import (
	"context"
	"fmt"
	"iter"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// toy is a grammar small enough for random patterns to match often.
var toy = sync.OnceValue(func() *structured.Grammar {
	g, err := structured.Load("toy.peg", []byte(strings.ReplaceAll(`
		@trivia '[ \t\r\n]+' comment ;
		@supertypes _value ;
		file    = _item* ;
		_item   = pair / _value / "," ;
		_value  = list / word / number / string ;
		pair    = key:word ":" (value:_value / ";") ;
		list    = nested("(", _item*, ")") ;
		word    = '[\pL_]+' ;
		number  = '[0-9]+' ;
		string  = '"[^"]*"' ;
		comment = '\x23[^\n]*' ;`, "'", "`")))
	if err != nil {
		panic(err)
	}
	return g
})

func parse(t testing.TB, src string) *incremental.Document {
	t.Helper()
	doc, err := incremental.Parse(context.Background(), toy(), []byte(src))
	require.NoError(t, err)
	return doc
}

func compile(t testing.TB, src string, opts ...queries.Option) *queries.Query {
	t.Helper()
	q, err := queries.Compile(toy().Vocabulary(), "q.scm", []byte(src), opts...)
	require.NoError(t, err, src)
	return q
}

func captures(t testing.TB, q *queries.Query, n syntax.Node, within text.Range) (all []queries.Capture) {
	t.Helper()
	for c, err := range q.Captures(context.Background(), n, within) {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, c)
	}
	return all
}

func matches(t testing.TB, q *queries.Query, n syntax.Node, within text.Range, opts ...queries.SearchOption) (all []queries.Match) {
	t.Helper()
	for m, err := range q.Matches(context.Background(), n, within, opts...) {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, m)
	}
	return all
}

// show writes captures as "name=text name=text".
func show(list []queries.Capture) string {
	var words []string
	for _, c := range list {
		words = append(words, fmt.Sprintf("%s=%s", c.Name, c.Node.Tree().Text().Slice(c.Range.Start, c.Range.End)))
	}
	return strings.Join(words, " ")
}

// run writes the matches of a query in a text, with " | " between them.
func run(t testing.TB, q *queries.Query, src string, opts ...queries.SearchOption) string {
	t.Helper()
	root := parse(t, src).Root()
	var shown []string
	for _, m := range matches(t, q, root, root.Range(), opts...) {
		shown = append(shown, show(m.Captures))
	}
	return strings.Join(shown, " | ")
}

// drain counts what a search yields.
func drain[T queries.Capture | queries.Match](t testing.TB, search iter.Seq2[T, error]) (count int) {
	for _, err := range search {
		if count++; err != nil {
			t.Fatal(err)
		}
	}
	return count
}
