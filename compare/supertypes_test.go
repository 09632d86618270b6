//go:build corpora

package compare

// This file compares queries with web-tree-sitter, whose anchors and supertypes are today's.

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
)

// supertypeTargets are the least percent of nodes that agree, for the languages in which that is below 99.
// In these, what a node counts as depends on more than its kind, field and parent.
var supertypeTargets = map[string]float64{"c": 90, "cpp": 88, "lua": 90, "php": 90, "ruby": 90, "bash": 94}

func TestSupertypesAgreeWithThePackages(t *testing.T) {
	for language := range packageTargets {
		t.Run(language, func(t *testing.T) {
			p := NewPair(language)
			r := p.CompareSupertypes(Pick(p.Paths(All), 20, RepairLimit, nil))
			if target, lower := supertypeTargets[language]; r.Supertypes > 0 {
				if !lower {
					target = 99
				}
				assert.GreaterOrEqual(t, Percent(r.Agreeing, r.Nodes), target, r.Differences)
			}
		})
	}
}

// rowPattern writes a pattern for two neighbours among a node's named children, with patterns around
// them that may be absent. It writes none of tree-sitter's known departures.
func rowPattern(r *rand.Rand, parent syntax.Node) string {
	v, children := parent.Tree().Vocabulary(), slices.Collect(parent.NamedChildren())
	present := func(n syntax.Node, capture string) string {
		names := []string{n.Kind()}
		for _, supertype := range []string{"_expression", "_primary_expression", "_pattern", "_statement", "_declaration"} {
			if v.IsSubtype(supertype, parent.KindID(), n.FieldID(), n.KindID()) {
				names = append(names, supertype[1:])
			}
		}
		return fmt.Sprintf("(%s) @%s", names[r.IntN(len(names))], capture)
	}
	anchor := func() string { return []string{" ", " . "}[r.IntN(2)] }
	optional := "(comment)" + []string{"?", "*"}[r.IntN(2)]
	at := r.IntN(len(children) - 1)
	first, second := present(children[at], "a")+" ", present(children[at+1], "b")
	if r.IntN(2) == 0 { // after a supertype, tree-sitter's anchor lets no token pass
		first = "(" + children[at].Kind() + ") @a . "
	}
	row := []string{
		optional + anchor() + second,
		first + optional + anchor() + second,
		first + optional + " .",
		first + second + strings.TrimRight(anchor(), " "),
	}[r.IntN(4)]
	return "(" + parent.Kind() + " " + row + ")"
}

func hasComment(n syntax.Node) bool {
	return slices.ContainsFunc(slices.Collect(n.Children()), syntax.Node.IsTrivia)
}

func TestRandomAnchorsAndSupertypesCaptureAsInThePackage(t *testing.T) {
	p, r := NewPair("javascript@0.25"), rand.New(rand.NewPCG(2, 7))
	files := p.AgreeingFiles(Pick(p.Paths(All), 12, 4_000, nil))
	var roots, parents []syntax.Node
	for _, f := range files {
		roots = append(roots, p.Parse(f.Src).Root())
		for c := roots[len(roots)-1].Cursor(); c.Next(); {
			if n := c.Node(); n.NamedChildCount() > 1 && !hasComment(n) {
				parents = append(parents, n)
			}
		}
	}
	var sources []string
	for range 150 {
		sources = append(sources, rowPattern(r, parents[r.IntN(len(parents))]))
	}
	compared := 0
	for s, theirs := range p.PackageCaptures(sources, files) {
		q := must(queries.Compile(p.Ours.Grammar().Vocabulary(), "query.scm", []byte(sources[s])))
		for i := range theirs {
			want, got := map[PackageCapture]bool{}, map[PackageCapture]bool{}
			for _, c := range theirs[i] {
				want[c] = true
			}
			for c, err := range q.Captures(t.Context(), roots[i], roots[i].Range()) {
				require.NoError(t, err)
				// Once tree-sitter has passed a comment, it no longer tries the pattern without one.
				if key := (PackageCapture{c.Name, c.Node.Kind(), c.Node.Start(), c.Node.End()}); want[key] || !hasComment(c.Node.Parent()) {
					got[key] = true
				}
			}
			if compared += len(want); !assert.True(t, maps.Equal(want, got), "%s in %s: %d captures for %d", sources[s], files[i].Path, len(got), len(want)) {
				break
			}
		}
	}
	assert.Greater(t, compared, 1000)
}
