package syntax_test

// This file checks every way to move in a tree against a model that is built from Children alone.

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

type model struct {
	node     syntax.Node
	children []*model
}

func modelOf(n syntax.Node) *model {
	m := &model{node: n}
	for child := range n.Children() {
		m.children = append(m.children, modelOf(child))
	}
	return m
}

// child returns the node at an index, or no node.
func (m *model) child(i int) syntax.Node {
	if i < 0 || i >= len(m.children) {
		return syntax.Node{}
	}
	return m.children[i].node
}

func (m *model) first(fits func(syntax.Node) bool) int {
	return slices.IndexFunc(m.children, func(c *model) bool { return fits(c.node) })
}

func (m *model) covering(start, end int) syntax.Node {
	if i := m.first(func(n syntax.Node) bool { return n.Start() <= start && start < n.End() && end <= n.End() }); i >= 0 {
		return m.children[i].covering(start, end)
	}
	return m.node
}

func (m *model) each(depth int, visit func(m *model, depth int)) {
	visit(m, depth)
	for _, child := range m.children {
		child.each(depth+1, visit)
	}
}

func same(t *testing.T, what string, of, want, got syntax.Node) {
	if want != got {
		t.Helper()
		t.Fatalf("%s of %s %v: want %s %v, got %s %v", what, of.Kind(), of.Range(), want.Kind(), want.Range(), got.Kind(), got.Range())
	}
}

func checkRelatives(t *testing.T, m *model) {
	n := m.node
	same(t, "first child", n, m.child(0), n.FirstChild())
	same(t, "last child", n, m.child(len(m.children)-1), n.LastChild())
	var named []syntax.Node
	fields := map[string]syntax.Node{"no such field": {}}
	hasError := n.IsError() || n.IsMissing()
	for i, c := range m.children {
		same(t, "parent", c.node, n, c.node.Parent())
		same(t, "previous sibling", c.node, m.child(i-1), c.node.PrevSibling())
		same(t, "next sibling", c.node, m.child(i+1), c.node.NextSibling())
		if field := c.node.Field(); field != "" && !fields[field].Valid() {
			fields[field] = c.node
		}
		if c.node.Named() {
			named = append(named, c.node)
		}
		hasError = hasError || c.node.HasError()
	}
	for field, want := range fields {
		same(t, field, n, want, n.ChildByField(field))
	}
	if hasError != n.HasError() || !slices.Equal(named, slices.Collect(n.NamedChildren())) {
		t.Fatalf("%s %v: HasError (%t) or NamedChildren disagrees with Children", n.Kind(), n.Range(), n.HasError())
	}
}

// checkWalk walks the subtree of m in preorder, which no move may leave.
func checkField(t *testing.T, m *model, field string) {
	var want []syntax.Node
	for _, c := range m.children {
		if c.node.Field() == field {
			want = append(want, c.node)
		}
	}
	require.True(t, slices.Equal(want, slices.Collect(m.node.ChildrenByField(field))), field)
}

func checkIndices(t *testing.T, m *model) {
	n, count, named := m.node, len(m.children), slices.Collect(m.node.NamedChildren())
	if field := m.child(count / 2).Field(); field != "" {
		checkField(t, m, field)
	}
	require.True(t, n.ChildCount() == count && n.NamedChildCount() == len(named))
	padded := slices.Concat([]syntax.Node{{}}, named, []syntax.Node{{}})
	for _, i := range []int{-1, 0, count / 2, count - 1, count} {
		same(t, "a child by index", n, m.child(i), n.Child(i))
		same(t, "a named child by index", n, padded[min(i, len(named))+1], n.NamedChild(i))
	}
	before := 0 // the named children so far
	for _, c := range m.children {
		same(t, "previous named sibling", c.node, padded[before], c.node.PrevNamedSibling())
		if c.node.Named() {
			before++
		}
		same(t, "next named sibling", c.node, padded[before+1], c.node.NextNamedSibling())
	}
}

func checkWalk(t *testing.T, m *model) {
	c := m.node.Cursor()
	require.False(t, c.NextSibling() || c.Parent())
	more := true
	m.each(0, func(at *model, depth int) {
		same(t, "the walk", m.node, at.node, c.Node())
		if !more || depth != c.Depth() {
			t.Fatalf("at %v the cursor has depth %d, not %d, or has ended", at.node.Range(), c.Depth(), depth)
		}
		more = c.Next()
	})
	require.False(t, more)
	same(t, "the end of the walk", m.node, m.node, c.Node())
}

// checkDescent goes down to an offset, and up again past each next sibling.
func checkDescent(t *testing.T, m *model, c *syntax.Cursor, offset int) {
	i := m.first(func(n syntax.Node) bool { return n.End() > offset })
	require.Equal(t, i >= 0, c.FirstChildAfter(offset))
	if i >= 0 {
		checkDescent(t, m.children[i], c, offset)
		if require.Equal(t, i+1 < len(m.children), c.NextSibling()); i+1 < len(m.children) {
			same(t, "the cursor's next sibling", m.child(i), m.child(i+1), c.Node())
		}
		require.True(t, c.Parent())
	}
	same(t, "the descent", m.node, m.node, c.Node())
}

func checkTree(t *testing.T, rng *rand.Rand, root syntax.Node) {
	top := modelOf(root)
	require.False(t, root.Parent().Valid() || root.NextSibling().Valid() || root.PrevSibling().Valid())
	checkWalk(t, top)
	top.each(0, func(m *model, _ int) {
		if checkRelatives(t, m); rng.IntN(200) == 0 {
			checkWalk(t, m)
		}
		if m == top || rng.IntN(20) == 0 {
			checkIndices(t, m)
		}
	})
	for range 200 {
		start := rng.IntN(root.End()+3) - 1
		end := start + rng.IntN(1<<rng.IntN(10))
		same(t, "the node at an offset", root, top.covering(start, start+1), root.NodeAt(start))
		same(t, "the covering node", root, top.covering(start, end), root.Covering(start, end))
		c := root.Cursor()
		checkDescent(t, top, c, start)
	}
}

func parse(t *testing.T, language, src string) *incremental.Document {
	t.Helper()
	l, err := languages.Get(language)
	require.NoError(t, err)
	doc, err := incremental.Parse(t.Context(), l.Grammar(), []byte(src))
	require.NoError(t, err)
	return doc
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	src, err := os.ReadFile(filepath.Join(path...))
	require.NoError(t, err)
	return string(src)
}

func goSource(t *testing.T) string {
	t.Helper()
	root, err := exec.Command("go", "env", "GOROOT").Output()
	require.NoError(t, err)
	return read(t, strings.TrimSpace(string(root)), "src", "go", "parser", "parser.go")
}

func TestNavigationAgreesWithChildren(t *testing.T) {
	for _, c := range []struct{ name, language, src string }{
		{"real Go", "go", goSource(t)},
		{"real Markdown", "markdown", read(t, "..", "docs", "grammars.md") + read(t, "..", "docs", "tutorial.md")},
		{"runs without nodes", "markdown", strings.Repeat("> a\n\n~~~\n"+strings.Repeat("some text\n", 500)+"~~~\n", 3)},
		{"blocks", "python", strings.Repeat("class A:\n"+strings.Repeat("  def f(a):\n    # b\n    return f'{a}'\n", 40), 5)},
		{"wide", "json", "[" + strings.Repeat("1, ", 4000) + "2]"},
		{"deep", "json", strings.Repeat(`[0, {"a": `, 150) + "1" + strings.Repeat("}, 2]", 150)},
		{"a long chain", "go", "var _ = a" + strings.Repeat(" + b.c()", 300)},
		{"a long chain with comments", "go", "var _ = /* a */ a" + strings.Repeat(" /* b */ +\n// c\nb", 300)},
		{"a long chain to the right", "javascript", "if (a) b" + strings.Repeat("\nelse /* c */ if (a) { b = c }", 200) + " else d"},
		{"chains in chains", "javascript", strings.Repeat("a = ", 100) + strings.Repeat(strings.Repeat("- ", 60)+"a + ", 40) + "b"},
		{"many comments", "go", "package p\nfunc f() {\n" + strings.Repeat("// a comment\n", 700) + "g()\n}\n"},
		{"long leaves", "json", `["` + strings.Repeat("a", 70_000) + `", 1,` + strings.Repeat(" ", 70_000) + "2]"},
		{"only errors", "go", strings.Repeat("func f( { ) ? \n", 200)},
		{"empty", "go", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(1, 2))
			doc := parse(t, c.language, c.src)
			for range 4 {
				checkTree(t, rng, doc.Root())
				for range 8 {
					var err error
					doc, err = doc.Edit(t.Context(), slip.Any(rng, doc.Text()))
					require.NoError(t, err)
				}
			}
		})
	}
}

func TestWalkingAllocatesNothing(t *testing.T) {
	root := parse(t, "go", goSource(t)).Root()
	valid := 0
	require.Zero(t, testing.AllocsPerRun(2, func() {
		c := root.Cursor()
		for c.Next() {
			if n := c.Node(); n.Kind() == "if_statement" && n.ChildByField("condition").Parent() == n {
				valid += root.NodeAt(n.Start()).NextSibling().PrevSibling().End() - n.Start()
			}
		}
	}))
	require.Positive(t, valid)

	deep := parse(t, "json", strings.Repeat("[", 500)+strings.Repeat("]", 500)).Root()
	var c syntax.Cursor
	require.Zero(t, testing.AllocsPerRun(2, func() {
		for c.Reset(deep); c.Next(); {
			valid++
		}
	}), "a cursor keeps its room across Reset")
}

func TestNoNodeHasNoRelatives(t *testing.T) {
	var n syntax.Node
	for _, relative := range []syntax.Node{
		n.Parent(), n.FirstChild(), n.LastChild(), n.NextSibling(), n.PrevSibling(), n.ChildByField("a"), n.NodeAt(0),
		n.Child(0), n.NamedChild(0), n.NextNamedSibling(), n.PrevNamedSibling(),
	} {
		require.False(t, relative.Valid())
	}
	c := n.Cursor()
	require.False(t, c.Next() || c.FirstChildAfter(0) || n.Named() || n.HasError())
	require.Empty(t, n.Kind()+n.Field()+n.Text()+n.String())
	require.Empty(t, slices.Collect(n.Children()))
	require.Empty(t, slices.Collect(n.ChildrenByField("a")))
	require.Zero(t, n.Range())
	require.Zero(t, n.EndPosition(text.Runes))
}

func TestPositions(t *testing.T) {
	n := parse(t, "json", "[\r\n\"é\", [\n]]").Root().Child(0).NamedChild(1)
	require.Equal(t, text.Position{Line: 1, Column: 5}, n.StartPosition(text.Runes))
	require.Equal(t, text.Position{Line: 1, Column: 6}, n.StartPosition(text.Bytes))
	require.Equal(t, text.Position{Line: 2, Column: 1}, n.EndPosition(text.Runes))
}

type jsonNode struct {
	Kind, Field    string
	Named, Missing bool
	Start, End     int
	Children       []jsonNode
}

func (m *model) json() jsonNode {
	n := m.node
	out := jsonNode{Kind: n.Kind(), Field: n.Field(), Named: n.Named(), Missing: n.IsMissing(), Start: n.Start(), End: n.End()}
	for _, child := range m.children {
		out.Children = append(out.Children, child.json())
	}
	return out
}

func TestJSONHoldsTheWholeTree(t *testing.T) {
	broken := parse(t, "go", "func f() { g(\"\\\\\", a < b \xff\n}").Root()
	require.Contains(t, broken.String(), "MISSING")
	for _, n := range []syntax.Node{parse(t, "go", goSource(t)).Root(), parse(t, "go", "").Root(), broken, broken.NodeAt(5)} {
		var out bytes.Buffer
		require.NoError(t, n.WriteJSON(&out))
		var got jsonNode
		require.NoError(t, json.Unmarshal(out.Bytes(), &got))
		require.Equal(t, modelOf(n).json(), got)
	}
}

func TestPrint(t *testing.T) {
	root := parse(t, "json", `{"": 1`).Root()
	require.Equal(t, `(document (object (pair key: (string) value: (number)) (MISSING "}")))`, root.String())
	var out strings.Builder
	require.NoError(t, root.Covering(1, 6).Print(&out, syntax.Format{Ranges: true, Indent: true}))
	require.Equal(t, "(pair [1, 6]\n  key: (string [1, 3])\n  value: (number [5, 6]))", out.String())
}

func TestDifferenceSeesKindsRangesAndMessages(t *testing.T) {
	tree := func(src string) *syntax.Tree { return parse(t, "json", src).Tree() }
	require.Empty(t, syntax.Difference(tree("[1234]"), tree("[5678]")))
	for _, pair := range [][2]string{{"[1234]", "[true]"}, {"[1 ]", "[ 1]"}, {"[   ]", "[[ ]]"}, {"[1]?", "[1]%"}} {
		require.NotEmpty(t, syntax.Difference(tree(pair[0]), tree(pair[1])), pair)
	}
}
