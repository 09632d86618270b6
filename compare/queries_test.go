package compare

import (
	"bytes"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	sitter "github.com/smacker/go-tree-sitter"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

var patterns = flag.Int("patterns", 1000, "how many random query patterns to compare")

// A queried file has the same tree in both parsers, so only the query engines can differ on it.
type queriedFile struct {
	File
	ours   syntax.Node
	theirs *sitter.Node
}

func queriedFiles(t *testing.T, p *Pair, n, limit int) (files []queriedFile) {
	t.Helper()
	for _, f := range p.Sample(All, n, limit) {
		tree := p.ParsePeer(nil, f.Src)
		t.Cleanup(tree.Close)
		if root := p.Parse(f.Src).Root(); slices.Equal(ourNodes(root, f.Src), theirNodes(tree, f.Src)) && !hasConstantList(root) {
			files = append(files, queriedFile{f, root, tree.RootNode()})
		}
	}
	require.Greater(t, len(files), n/2, "files with the same tree")
	return files
}

// hasConstantList finds the one place where a field trips tree-sitter; see TestKnownDeparturesOfTreeSitter.
func hasConstantList(root syntax.Node) bool {
	for c := root.Cursor(); c.Next(); {
		if n := c.Node(); n.Kind() == "," && n.Parent().Kind() == "const_spec" {
			return true
		}
	}
	return false
}

// trimmed leaves out the line end that tree-sitter counts as part of a case.
func trimmed(src []byte, start, end int) text.Range {
	return text.Range{Start: start, End: start + len(bytes.TrimRight(src[start:end], " \t\r\n"))}
}

// ourNodes lists all nodes under the root, tokens and comments too.
func ourNodes(root syntax.Node, src []byte) (nodes []Named) {
	for c := root.Cursor(); c.Next(); {
		n := c.Node()
		nodes = append(nodes, Named{n.Kind(), n.Field(), c.Depth(), trimmed(src, n.Start(), n.End())})
	}
	return nodes
}

// theirNodes leaves out the tokens for line ends.
func theirNodes(tree *sitter.Tree, src []byte) (nodes []Named) {
	c := sitter.NewTreeCursor(tree.RootNode())
	defer c.Close()
	for depth := 0; ; {
		if c.GoToFirstChild() {
			depth++
		} else {
			for ; !c.GoToNextSibling(); depth-- {
				if !c.GoToParent() {
					return nodes
				}
			}
		}
		n := c.CurrentNode()
		if r := trimmed(src, int(n.StartByte()), int(n.EndByte())); r.End > r.Start {
			nodes = append(nodes, Named{n.Type(), c.CurrentFieldName(), depth, r})
		}
	}
}

type capturedNode struct {
	text.Range
	Pattern    int
	Kind, Name string
}

func ourCaptures(t *testing.T, q *queries.Query, f queriedFile) map[capturedNode]bool {
	t.Helper()
	found := map[capturedNode]bool{}
	for c, err := range q.Captures(t.Context(), f.ours, f.ours.Range()) {
		require.NoError(t, err)
		found[capturedNode{trimmed(f.Src, c.Node.Start(), c.Node.End()), c.Pattern.Index, c.Node.Kind(), c.Name}] = true
	}
	return found
}

func theirCaptures(t *testing.T, q *sitter.Query, f queriedFile) map[capturedNode]bool {
	t.Helper()
	found := map[capturedNode]bool{}
	cursor := sitter.NewQueryCursor()
	defer cursor.Close()
	cursor.Exec(q, f.theirs)
	for m, ok := cursor.NextMatch(); ok; m, ok = cursor.NextMatch() {
		if !peerMatchStands(t, q, m, f.Src) {
			continue
		}
		for _, c := range m.Captures {
			found[capturedNode{trimmed(f.Src, int(c.Node.StartByte()), int(c.Node.EndByte())), int(m.PatternIndex), c.Node.Type(),
				q.CaptureNameForId(c.Index)}] = true
		}
	}
	return found
}

// peerMatchStands applies predicates, which tree-sitter's engine leaves to its host.
func peerMatchStands(t *testing.T, q *sitter.Query, m *sitter.QueryMatch, src []byte) bool {
	t.Helper()
	for _, steps := range q.PredicatesForPattern(uint32(m.PatternIndex)) {
		name := q.StringValueForId(steps[0].ValueId)
		if strings.HasSuffix(name, "!") {
			continue
		}
		var subjects, operands []string
		for i, step := range steps[1 : len(steps)-1] {
			if step.Type == sitter.QueryPredicateStepTypeString {
				operands = append(operands, q.StringValueForId(step.ValueId))
				continue
			}
			for _, c := range m.Captures {
				if c.Index == step.ValueId && i == 0 {
					subjects = append(subjects, c.Node.Content(src))
				} else if c.Index == step.ValueId {
					operands = append(operands, c.Node.Content(src))
				}
			}
		}
		if len(subjects) > 0 && len(operands) > 0 && !textsPass(t, name, subjects, operands) {
			return false
		}
	}
	return true
}

var peerRegexps = map[string]*regexp.Regexp{}

func textsPass(t *testing.T, predicate string, subjects, operands []string) bool {
	t.Helper()
	passes := func(s string) bool { return slices.Contains(operands, s) }
	switch base := strings.NewReplacer("any-", "", "not-", "").Replace(predicate); base {
	case "match?":
		if peerRegexps[operands[0]] == nil {
			peerRegexps[operands[0]] = regexp.MustCompile(operands[0])
		}
		passes = peerRegexps[operands[0]].MatchString
	case "eq?", "of?":
	default:
		t.Fatalf("tree-sitter has no #%s", predicate)
	}
	want := !strings.Contains(predicate, "not-")
	if strings.HasPrefix(predicate, "any-") && predicate != "any-of?" {
		return slices.ContainsFunc(subjects, func(s string) bool { return passes(s) == want })
	}
	return !slices.ContainsFunc(subjects, func(s string) bool { return passes(s) != want })
}

// onlyIn describes a few of the captures that a has and b lacks.
func onlyIn(a, b map[capturedNode]bool, src []byte) (list []string) {
	for _, c := range slices.SortedFunc(maps.Keys(a), func(x, y capturedNode) int { return x.Start - y.Start }) {
		if !b[c] && len(list) < 3 {
			list = append(list, fmt.Sprintf("%v %.60q", c, src[c.Start:c.End]))
		}
	}
	return list
}

// sameCaptures returns how many captures it compared. With lossy set, tree-sitter may have fewer.
func sameCaptures(t *testing.T, p *Pair, src string, theirs *sitter.Query, files []queriedFile, lossy bool) (count int) {
	t.Helper()
	ours, err := queries.Compile(p.Ours.Grammar().Vocabulary(), "query.scm", []byte(src))
	require.NoError(t, err, src)
	for _, f := range files {
		a, b := ourCaptures(t, ours, f), theirCaptures(t, theirs, f)
		if lossy {
			maps.DeleteFunc(a, func(c capturedNode, _ bool) bool { return !b[c] })
		}
		if count += len(b); !maps.Equal(a, b) {
			t.Errorf("%.400s\nin %s\nonly ours: %s\nonly theirs: %s", src, f.Path, onlyIn(a, b, f.Src), onlyIn(b, a, f.Src))
			break
		}
	}
	return count
}

func TestBundledQueriesCaptureAsInTreeSitter(t *testing.T) {
	p := NewPair("go")
	files := queriedFiles(t, p, 60, 40_000)
	for _, kind := range []string{"highlights", "locals", "folds", "tags"} {
		t.Run(kind, func(t *testing.T) {
			_, src, err := queries.Bundled("go", kind)
			require.NoError(t, err)
			theirs, err := p.PeerQuery(src)
			require.NoError(t, err)
			defer theirs.Close()
			count := sameCaptures(t, p, string(src), theirs, files, false)
			assert.Greater(t, count, len(files))
			t.Logf("%d captures in %d files", count, len(files))
		})
	}
}

func TestRandomPatternsCaptureAsInTreeSitter(t *testing.T) {
	p := NewPair("go")
	// In tree-sitter's grammar, the name in a call of make or new is no _expression.
	files := slices.DeleteFunc(queriedFiles(t, p, 80, 8_000), func(f queriedFile) bool {
		return bytes.Contains(f.Src, []byte("make(")) || bytes.Contains(f.Src, []byte("new("))
	})
	used, compared, count := map[string]int{}, 0, 0
	for seed := range uint64(*patterns) {
		g := patternMaker{Rand: rand.New(rand.NewPCG(seed, 4))}
		i := g.IntN(len(files) - 2)
		src := g.pattern(files[i].ours)
		if g.anchorsAbsent {
			continue // the binding is older than those rules, so the npm package is the peer for them
		}
		theirs, err := sitter.NewQuery([]byte(src), p.Theirs)
		if err != nil {
			continue // tree-sitter refuses patterns that it finds impossible
		}
		n := sameCaptures(t, p, src, theirs, files[i:i+3], g.lossy)
		if theirs.Close(); n > 0 && !g.lossy {
			compared, count = compared+1, count+n
			for _, construct := range g.used {
				used[construct]++
			}
		}
	}
	t.Logf("%d captures of %d patterns: %v", count, compared, used)
	assert.Greater(t, compared, *patterns/3)
	for _, construct := range []string{
		"token", "field", "negated field", "(_)", "_", "supertype", "subtype", "group", "alternation", "?", "*", "+",
		"first anchor", "anchor", "last anchor", "two captures", "siblings", "predicate", "ERROR",
	} {
		assert.Positive(t, used[construct], construct)
	}
}

// Where tree-sitter's engine departs from its own manual, Coppice keeps to the manual.
func TestKnownDeparturesOfTreeSitter(t *testing.T) {
	p := NewPair("go")
	src := []byte("package p\nvar _ = f(a, b, 1)\nconst x, y = 2, 3\nconst (\n\tm = iota\n\tn\n)\n")
	tree := p.ParsePeer(nil, src)
	defer tree.Close()
	f := queriedFile{File{"p.go", src}, p.Parse(src).Root(), tree.RootNode()}
	for _, c := range []struct {
		why, pattern string
		ours, theirs int
	}{
		{"it tries only the first run of a repetition", `(argument_list (identifier)+ @c)`, 2, 1},
		{"it may not retry an uncaptured node before an anchor", `(argument_list (_) . ")" @c)`, 1, 0},
		{"it ignores the first anchor under a top wildcard", `(_ . (int_literal) @c)`, 1, 3},
		{"it needs a child under a top wildcard, even an optional one", `((_ (comment)?) @c (#eq? @c "1"))`, 1, 0},
		{"it stops at the first name of a list of constants", `(const_spec name: (identifier) @c)`, 4, 3},
		{"it takes each constant of a group for the last", `(const_declaration (const_spec) @c .)`, 2, 3},
		{"it gives the last anchor to the first alternative only", `(argument_list [(comment) (identifier)] @c .)`, 0, 2},
		{"it gives the last anchor to the first node of a group", `(argument_list ((identifier) (int_literal) @c) .)`, 1, 0},
	} {
		theirs := must(sitter.NewQuery([]byte(c.pattern), p.Theirs))
		assert.Len(t, theirCaptures(t, theirs, f), c.theirs, c.why)
		assert.Len(t, ourCaptures(t, must(queries.Compile(p.Ours.Grammar().Vocabulary(), "query.scm", []byte(c.pattern))), f), c.ours, c.why)
		theirs.Close()
	}
}

// A patternMaker writes patterns after the nodes of a tree, so that most of them match.
type patternMaker struct {
	*rand.Rand
	used     []string
	captures []madeCapture
	// lossy marks a pattern on which tree-sitter may miss matches: the first
	// two of its known departures. The maker writes none of the others.
	lossy bool
	// anchorsAbsent marks a pattern with an anchor that passes over a pattern that is absent.
	anchorsAbsent bool
}

type madeCapture struct {
	name string
	node syntax.Node
}

func (g *patternMaker) use(construct string, percent int) bool {
	if g.IntN(100) >= percent {
		return false
	}
	g.used = append(g.used, construct)
	return true
}

func (g *patternMaker) pattern(root syntax.Node) string {
	var parents []syntax.Node
	for c := root.Cursor(); c.Next(); {
		if c.Node().FirstChild().Valid() {
			parents = append(parents, c.Node())
		}
	}
	n := parents[g.IntN(len(parents))]
	var body string
	if g.use("siblings", 15) {
		body = g.children(n, 1, siblings)
	} else {
		body = g.node(n, 2, true) + g.capture(n, 40)
	}
	if len(g.captures) == 0 {
		body += g.capture(n, 100)
	}
	return "(" + body + g.predicate() + ")"
}

func (g *patternMaker) capture(n syntax.Node, percent int) (s string) {
	for more := g.IntN(100) < percent; more; more = strings.Count(s, "@") < 2 && g.use("two captures", 10) {
		name := "@c" + strconv.Itoa(len(g.captures))
		g.captures, s = append(g.captures, madeCapture{name, n}), s+" "+name
	}
	return s
}

func (g *patternMaker) predicate() string {
	c := g.captures[g.IntN(len(g.captures))]
	if g.lossy || !g.use("predicate", 25) {
		return ""
	}
	form := []string{"", "not-", "any-", "any-not-"}[g.IntN(4)]
	word := regexp.MustCompile(`^\w*`).FindString(c.node.Text())
	switch g.IntN(3) {
	case 0:
		return fmt.Sprintf(` (#%seq? %s %q)`, form, c.name, word)
	case 1:
		return fmt.Sprintf(` (#%smatch? %s "^[a-m]|[(]")`, form, c.name)
	}
	return fmt.Sprintf(` (#%sany-of? %s "err" "nil" %q)`, strings.TrimPrefix(form, "any-"), c.name, word)
}

// terminated kinds have tokens for line ends in tree-sitter's grammar, and none in ours.
var terminated = regexp.MustCompile(`^(source_file|block|.*_case|import_spec_list|field_declaration_list|interface_type|(const|type|var)_declaration|var_spec_list)$`)

// supertypeOf knows only the supertypes that the two grammars derive alike.
func supertypeOf(n syntax.Node) string {
	for _, supertype := range []string{"_expression", "_simple_statement"} {
		if n.Tree().Vocabulary().IsSubtype(supertype, n.Parent().KindID(), n.FieldID(), n.KindID()) {
			return supertype
		}
	}
	return ""
}

func (g *patternMaker) node(n syntax.Node, depth int, top bool) string {
	if !n.Named() {
		g.use("token", 100)
		return strconv.Quote(n.Kind())
	}
	if supertype := supertypeOf(n); supertype != "" && g.use("supertype", 8) {
		return "(" + supertype + ")"
	} else if supertype != "" && g.use("subtype", 8) {
		return "(" + supertype + "/" + n.Kind() + ")"
	}
	head, in := n.Kind(), inKind
	if g.use("(_)", 10) {
		if head, in = "_", inWildcard; top {
			in = inTopWildcard
		}
	}
	if depth > 0 && n.FirstChild().Valid() {
		head += " " + g.children(n, depth-1, in)
	}
	if in == inKind && g.use("negated field", 8) {
		head += " !" + []string{"type", "result", "name", "alternative", "value"}[g.IntN(5)]
	}
	return "(" + head + ")"
}

// A setting is what a list of patterns stands in.
type setting int

const (
	inKind setting = iota
	inWildcard
	inTopWildcard
	siblings
)

// children writes patterns for up to three of a node's children.
func (g *patternMaker) children(parent syntax.Node, depth int, in setting) string {
	children := slices.Collect(parent.Children())
	var parts []string
	at, grouped, optional := g.IntN(len(children)), false, false
	for n := 1 + g.IntN(3); n > 0 && at < len(children); n-- {
		first := len(parts) == 0
		anchored := first && in < inTopWildcard && g.use("first anchor", 12) || !first && g.use("anchor", 25)
		if anchored {
			g.lossy = g.lossy || !first && !endsInCapture.MatchString(parts[len(parts)-1])
			parts = append(parts, ".")
		}
		bare := first && in == inTopWildcard
		part, quantifier := g.child(children[at], depth, in), ""
		if !bare {
			quantifier = g.quantifier()
		}
		follows := optional
		optional = quantifier == "?" || quantifier == "*"
		g.anchorsAbsent = g.anchorsAbsent || anchored && (follows || first && optional)
		if grouped = at+1 < len(children) && g.use("group", 8); grouped {
			part = "(" + part + g.capture(children[at], 55) + " " + g.child(children[at+1], depth, in) + g.capture(children[at+1],
				55) + ")" + quantifier
			at++
		} else {
			part += quantifier + g.capture(children[at], 55)
			g.lossy = g.lossy || strings.Contains(part, "(_ ") && !endsInCapture.MatchString(part)
		}
		g.lossy = g.lossy || strings.ContainsAny(quantifier, "*+") && (grouped || !first || in != siblings)
		parts = append(parts, part)
		at += 1 + g.IntN(4)/3
	}
	if in == inKind && parent.Kind() != "const_declaration" && !grouped && !strings.Contains(parts[len(parts)-1],
		"]") && g.use("last anchor", 15) {
		g.lossy, g.anchorsAbsent = g.lossy || !endsInCapture.MatchString(parts[len(parts)-1]), g.anchorsAbsent || optional
		parts = append(parts, ".")
	}
	return strings.Join(parts, " ")
}

var endsInCapture = regexp.MustCompile(`@c\d+$`)

func (g *patternMaker) child(n syntax.Node, depth int, in setting) (s string) {
	if n.Field() != "" && g.use("field", 60) {
		s = n.Field() + ": "
	}
	switch {
	case in == inKind && !terminated.MatchString(n.Parent().Kind()) && g.use("_", 5):
		return s + "_"
	case g.use("alternation", 15):
		other := []string{"(identifier)", "(comment)", "(call_expression)", `","`}[g.IntN(4)]
		if g.use("ERROR", 20) {
			other = "(ERROR)"
		}
		return s + "[" + other + " " + g.node(n, depth, in == siblings) + "]"
	}
	return s + g.node(n, depth, in == siblings)
}

func (g *patternMaker) quantifier() string {
	for _, q := range []string{"?", "*", "+"} {
		if g.use(q, 7) {
			return q
		}
	}
	return ""
}
