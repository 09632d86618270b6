package compare

// This file compares trees with tree-sitter's: named nodes, fields and leaf ranges, comments aside.

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	sitter "github.com/smacker/go-tree-sitter"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A Named is a named node, as an entry of a tree in preorder.
type Named struct {
	Kind, Field string
	Depth       int
	text.Range
}

// withoutComments leaves out comments, and what lies in them.
func withoutComments(nodes []Named) (kept []Named) {
	for len(nodes) > 0 {
		if n := nodes[0]; strings.HasSuffix(n.Kind, "comment") {
			nodes = skipTo(nodes[1:], n.Depth+1)
		} else {
			kept, nodes = append(kept, n), nodes[1:]
		}
	}
	return kept
}

// Flatten lists the named nodes of a tree.
func Flatten(root syntax.Node) (nodes []Named) {
	c := root.Cursor()
	for more := true; more; more = c.Next() {
		if n := c.Node(); n.Named() {
			nodes = append(nodes, Named{n.Kind(), n.Field(), c.Depth(), n.Range()})
		}
	}
	return nodes
}

// FlattenPeer lists the named nodes of a tree of tree-sitter.
func FlattenPeer(tree *sitter.Tree) (nodes []Named) {
	c := sitter.NewTreeCursor(tree.RootNode())
	defer c.Close()
	for depth := 0; ; {
		if n := c.CurrentNode(); n.IsNamed() {
			nodes = append(nodes, Named{n.Type(), c.CurrentFieldName(), depth, text.Range{Start: int(n.StartByte()), End: int(n.EndByte())}})
		}
		if c.GoToFirstChild() {
			depth++
			continue
		}
		for ; !c.GoToNextSibling(); depth-- {
			if !c.GoToParent() {
				return nodes
			}
		}
	}
}

// A Disagreement is a place where two trees part.
type Disagreement struct {
	Ours, Theirs Named  // where only one tree has a node, the other is zero
	Parent       string // its kind
}

func (d Disagreement) inRangeOnly() bool {
	return d.Ours.Kind == d.Theirs.Kind && d.Ours.Field == d.Theirs.Field && d.Ours.Depth == d.Theirs.Depth
}

// Class names the disagreement without its place.
func (d Disagreement) Class() string {
	switch {
	case d.inRangeOnly():
		return "the range of " + d.Ours.Kind
	case d.Ours.Kind != d.Theirs.Kind:
		return fmt.Sprintf("in %s, %s for %s", d.Parent, cmp.Or(d.Ours.Kind, "nothing"), cmp.Or(d.Theirs.Kind, "nothing"))
	}
	return fmt.Sprintf("in %s, field %q for %q", d.Parent, d.Ours.Field, d.Theirs.Field)
}

// Disagreements returns the outermost nodes at which two trees differ, comments aside.
func Disagreements(ours, theirs []Named) (found []Disagreement) {
	ours, theirs = withoutComments(ours), withoutComments(theirs)
	ancestors := map[int]string{-1: "the file"} // by depth
	for len(ours) > 0 || len(theirs) > 0 {
		var d Disagreement
		if len(ours) > 0 && (len(theirs) == 0 || ours[0].Depth >= theirs[0].Depth) {
			d.Ours = ours[0]
		}
		if len(theirs) > 0 && (len(ours) == 0 || theirs[0].Depth >= ours[0].Depth) {
			d.Theirs = theirs[0]
		}
		depth := max(d.Ours.Depth, d.Theirs.Depth)
		d.Parent = ancestors[depth-1]
		if !d.inRangeOnly() {
			// The rest of the parent is out of step.
			found, ours, theirs = append(found, d), skipTo(ours, depth), skipTo(theirs, depth)
			continue
		}
		if d.Ours.Range != d.Theirs.Range && depth > 0 && isLeaf(ours) && isLeaf(theirs) {
			found = append(found, d)
		}
		ancestors[depth], ours, theirs = d.Ours.Kind, ours[1:], theirs[1:]
	}
	return found
}

func isLeaf(nodes []Named) bool { return len(nodes) == 1 || nodes[1].Depth <= nodes[0].Depth }

func skipTo(nodes []Named, depth int) []Named {
	for len(nodes) > 0 && nodes[0].Depth >= depth {
		nodes = nodes[1:]
	}
	return nodes
}

// A PeerTree is what tree-sitter makes of a file.
type PeerTree struct {
	Nodes    []Named
	HasError bool
}

// BindingTrees parses files with the binding.
func (p *Pair) BindingTrees(files []File) (trees []PeerTree) {
	for _, f := range files {
		tree := p.ParsePeer(nil, f.Src)
		trees = append(trees, PeerTree{FlattenPeer(tree), tree.RootNode().HasError()})
		tree.Close()
	}
	return trees
}

// PeerTrees parses files with the npm package, or else with the binding. With neither, each tree is empty.
func (p *Pair) PeerTrees(files []File) ([]PeerTree, error) {
	switch {
	case p.HasWasm():
		return p.PackageTrees(files)
	case p.Theirs != nil:
		return p.BindingTrees(files), nil
	}
	return make([]PeerTree, len(files)), nil
}

// An Agreement is the result of comparing many files.
type Agreement struct {
	Valid        int                 // files that the language's own implementation does not refuse
	Rejected     []string            // those in which Coppice finds an error, each with its first
	PeerRejected int                 // those in which tree-sitter does
	Agreeing     int                 // of the rest, those with the same named nodes and fields
	Exact        int                 // and the same ranges of leaves too
	Classes      map[string][]string // by class of disagreement, its first place in each file
}

// Compared returns how many files tree-sitter parses cleanly.
func (a Agreement) Compared() int { return a.Valid - a.PeerRejected }

// Percent returns a part of a whole.
func Percent(part, whole int) float64 { return 100 * float64(part) / float64(max(1, whole)) }

// Differences describes the classes of disagreement, the commonest first, each with a few places.
func (a Agreement) Differences(places int) (descriptions []string) {
	for _, class := range slices.SortedFunc(maps.Keys(a.Classes), func(x, y string) int {
		return cmp.Or(len(a.Classes[y])-len(a.Classes[x]), strings.Compare(x, y))
	}) {
		all := a.Classes[class]
		descriptions = append(descriptions, fmt.Sprintf("%d files: %s\n    %s", len(all), class, strings.Join(all[:min(places, len(all))], "\n    ")))
	}
	return descriptions
}

// Agree compares Coppice's tree of each file with the peer's.
func (p *Pair) Agree(files []File, theirs []PeerTree) Agreement {
	a := Agreement{Classes: map[string][]string{}}
	for i, f := range files {
		doc, err := incremental.Parse(context.Background(), p.Ours.Grammar(), f.Src)
		rejected := err != nil || doc.Root().HasError()
		if (rejected || theirs[i].HasError) && !IsValid(p.Name, f) {
			continue
		}
		a.Valid++
		if theirs[i].HasError {
			a.PeerRejected++
		}
		switch {
		case err != nil:
			a.Rejected = append(a.Rejected, f.Path+": "+err.Error())
		case rejected:
			first := doc.Diagnostics()[0]
			a.Rejected = append(a.Rejected, place(f, doc.Text(), first.Range.Start)+": "+first.Message)
		case !theirs[i].HasError:
			a.add(f, doc.Text(), Disagreements(Flatten(doc.Root()), theirs[i].Nodes))
		}
	}
	return a
}

func (a *Agreement) add(f File, src text.Rope, found []Disagreement) {
	if len(found) == 0 {
		a.Exact++
	}
	if !slices.ContainsFunc(found, func(d Disagreement) bool { return !d.inRangeOnly() }) {
		a.Agreeing++
	}
	seen := map[string]bool{}
	for _, d := range found {
		if class := d.Class(); !seen[class] {
			seen[class] = true
			a.Classes[class] = append(a.Classes[class], place(f, src, max(d.Ours.Start, d.Theirs.Start)))
		}
	}
}

// place shows an offset in its line.
func place(f File, src text.Rope, offset int) string {
	number := src.Position(offset, text.Bytes).Line
	line := src.Line(number)
	before := strings.TrimLeft(src.Slice(max(line.Start, offset-50), offset), " \t")
	return fmt.Sprintf("%s:%d: %q", f.Path, number+1, before+"‸"+src.Slice(offset, offset+40))
}
