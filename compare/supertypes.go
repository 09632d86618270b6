package compare

// This file runs queries beside the npm packages, and compares supertypes that way.

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
)

//go:embed peers/captures.cjs
var capturesScript string

// A PackageCapture is a capture by web-tree-sitter.
type PackageCapture struct {
	Name, Kind string
	Start, End int
}

// PackageCaptures runs queries on files of ASCII with the npm package's .wasm. The result
// is by query and then by file, and nil for a query that tree-sitter refuses.
func (l Language) PackageCaptures(sources []string, files []File) (found [][][]PackageCapture) {
	request := struct {
		Runtime string   `json:"runtime"`
		Wasm    string   `json:"wasm"`
		Queries []string `json:"queries"`
		Texts   []string `json:"texts"`
	}{packageRuntime(), l.wasmPath(), sources, []string{}}
	for _, f := range files {
		request.Texts = append(request.Texts, string(f.Src))
	}
	node := exec.Command("node", "--liftoff-only", "-e", capturesScript)
	node.Stdin, node.Stderr = bytes.NewReader(must(json.Marshal(request))), os.Stderr
	check(json.Unmarshal(must(node.Output()), &found))
	return found
}

// AgreeingFiles returns the files of ASCII in which both parsers find no error, and the same named nodes at the same starts.
func (p *Pair) AgreeingFiles(files []File) (agreeing []File) {
	files = slices.DeleteFunc(slices.Clone(files), func(f File) bool { return utf8.RuneCount(f.Src) != len(f.Src) })
	for i, theirs := range must(p.PackageTrees(files)) {
		ours := p.Parse(files[i].Src).Root()
		same := func(a, b Named) bool {
			return a.Kind == b.Kind && a.Field == b.Field && a.Depth == b.Depth && (a.Start == b.Start || a.Depth == 0)
		}
		if !theirs.HasError && !ours.HasError() && slices.EqualFunc(withoutComments(Flatten(ours)), withoutComments(theirs.Nodes), same) {
			agreeing = append(agreeing, files[i])
		}
	}
	return agreeing
}

// A SupertypeReport compares the nodes that count as each supertype of the npm package.
type SupertypeReport struct {
	Supertypes, Files int
	Agreeing, Nodes   int      // of the nodes that either parser counts as a supertype
	Differences       []string // a line for each place in the grammar, the commonest first
}

// CompareSupertypes runs a query for each supertype in both parsers, on those files that have the same tree.
func (p *Pair) CompareSupertypes(files []File) (r SupertypeReport) {
	var names, sources []string
	for _, t := range p.nodeTypes() {
		if t.Subtypes != nil {
			names, sources = append(names, t.Type), append(sources, "("+t.Type+") @node")
		}
	}
	if names == nil {
		return r
	}
	files = p.AgreeingFiles(files)
	r.Supertypes, r.Files = len(names), len(files)
	tallies := map[subtypePlace]*subtypeTally{}
	theirs := p.PackageCaptures(sources, files)
	for i, f := range files {
		root := p.Parse(f.Src).Root()
		for s, name := range names {
			if theirs[s] == nil {
				continue // tree-sitter itself does not know a supertype that its grammar inlines
			}
			p.eachSubtype(root, sources[s], theirs[s][i], func(n syntax.Node, inOurs, inTheirs bool) {
				key := subtypePlace{name, n.Parent().Kind() + "." + n.Field(), inOurs}
				if tallies[key] == nil {
					tallies[key] = &subtypeTally{}
				}
				tallies[key].add(n.Kind(), inOurs == inTheirs)
			})
		}
	}
	for key, t := range tallies {
		r.Agreeing, r.Nodes = r.Agreeing+t.right, r.Nodes+t.right+t.wrong
		if verb := map[bool]string{true: "takes", false: "misses"}[key.inOurs]; t.wrong > 0 {
			r.Differences = append(r.Differences, fmt.Sprintf("%6d wrong, %d right: %s %s in %q: %s",
				t.wrong, t.right, key.supertype, verb, key.place, strings.Join(t.kinds, " ")))
		}
	}
	slices.Sort(r.Differences)
	slices.Reverse(r.Differences)
	return r
}

type subtypePlace struct {
	supertype, place string
	inOurs           bool
}

type subtypeTally struct {
	right, wrong int
	kinds        []string // of the wrong ones
}

func (t *subtypeTally) add(kind string, right bool) {
	if right {
		t.right++
		return
	}
	t.wrong++
	if !slices.Contains(t.kinds, kind) {
		t.kinds = append(t.kinds, kind)
	}
}

// eachSubtype visits the named nodes that a query captures in either parser. A supertype that our grammar lacks captures none.
func (p *Pair) eachSubtype(root syntax.Node, source string, theirs []PackageCapture, visit func(n syntax.Node, inOurs, inTheirs bool)) {
	ours := map[syntax.Node]bool{}
	for c, err := range must(queries.Compile(p.Ours.Grammar().Vocabulary(), "", []byte(source), queries.Lenient())).Captures(context.Background(), root, root.Range()) {
		ours[must(c, err).Node] = true
	}
	// The ends of nodes may differ, so an end only tells apart those of one kind and start.
	exact, unclaimed := map[PackageCapture]bool{}, map[PackageCapture]int{}
	for _, c := range theirs {
		if key := (PackageCapture{"", c.Kind, c.Start, c.End}); !exact[key] {
			exact[key] = true
			unclaimed[PackageCapture{Kind: c.Kind, Start: c.Start}]++
		}
	}
	var rest []syntax.Node
	for c := root.Cursor(); c.Next(); {
		switch n := c.Node(); {
		case !n.Named() || n.IsTrivia():
		case exact[PackageCapture{"", n.Kind(), n.Start(), n.End()}]:
			unclaimed[PackageCapture{Kind: n.Kind(), Start: n.Start()}]--
			visit(n, ours[n], true)
		default:
			rest = append(rest, n)
		}
	}
	for _, n := range rest {
		key := PackageCapture{Kind: n.Kind(), Start: n.Start()}
		unclaimed[key]--
		if unclaimed[key] >= 0 || ours[n] {
			visit(n, ours[n], unclaimed[key] >= 0)
		}
	}
}
