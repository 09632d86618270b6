package syntax_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
)

func foldTree(t *testing.T, src string) syntax.Node {
	t.Helper()
	g, err := structured.Load("fold.peg", []byte(`
		@trivia " " note ;
		all   = _item* ;
		_item = cluster { left sum ; word / list / ("!" word) -> "bang" ; }
		sum   = left:_item "+" right:_item ;
		list  = nested("[", _item*, "]") ;
		word  = `+"`[a-z]`"+` ;
		note  = "#" ;`))
	require.NoError(t, err)
	doc, err := incremental.Parse(t.Context(), g, []byte(src))
	require.NoError(t, err)
	require.Empty(t, doc.Diagnostics())
	return doc.Root()
}

func foldToText(n syntax.Node, children syntax.Children[string]) (string, error) {
	switch n.Kind() {
	case "word":
		return n.Text() + children.Field("absent"), nil
	case "sum":
		return fmt.Sprintf("(%s %s)", children.Field("right"), children.Field("left")), nil
	}
	return fmt.Sprint(children.Values()), nil
}

func TestFoldGivesEachNodeItsNamedChildren(t *testing.T) {
	root := foldTree(t, "a + b # + c [] [d # [e] !f] g")
	got, err := syntax.Fold(t.Context(), root, foldToText)
	require.NoError(t, err)
	assert.Equal(t, "[(c (b a)) [] [d [e] f] g]", got)

	got, err = syntax.Fold(t.Context(), root.FirstChild(), foldToText)
	require.NoError(t, err)
	assert.Equal(t, "(c (b a))", got, "it stays below the node that it starts on")

	got, err = syntax.Fold(t.Context(), root.LastChild(), foldToText)
	require.NoError(t, err)
	assert.Equal(t, "g", got)

	got, err = syntax.Fold(t.Context(), syntax.Node{}, foldToText)
	require.NoError(t, err)
	assert.Empty(t, got)
}

func TestFoldStopsAtAnError(t *testing.T) {
	bad := errors.New("bad word")
	var seen []string
	_, err := syntax.Fold(t.Context(), foldTree(t, "a [b c] d"), func(n syntax.Node, _ syntax.Children[int]) (int, error) {
		if seen = append(seen, n.Text()); n.Text() == "c" {
			return 0, bad
		}
		return 0, nil
	})
	require.ErrorIs(t, err, bad)
	assert.Equal(t, []string{"a", "b", "c"}, seen)
}

func TestFoldOfADeepTree(t *testing.T) {
	const operators = 300_000
	root := foldTree(t, "a"+strings.Repeat("+a", operators))
	height, err := syntax.Fold(t.Context(), root, func(_ syntax.Node, children syntax.Children[int]) (height int, _ error) {
		for _, child := range children {
			height = max(height, child.Value+1)
		}
		return height, nil
	})
	require.NoError(t, err)
	assert.Equal(t, operators+1, height)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	calls := 0
	_, err = syntax.Fold(ctx, root, func(syntax.Node, syntax.Children[int]) (int, error) {
		cancel()
		calls++
		return 0, nil
	})
	require.ErrorIs(t, err, context.Canceled)
	assert.Less(t, calls, operators/10)
}
