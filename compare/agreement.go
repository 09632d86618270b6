package compare

// This file compares trees with tree-sitter's: named nodes, fields and leaf ranges, comments aside.

import (
	"fmt"
	"strings"

	sitter "github.com/smacker/go-tree-sitter"

	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A Named is a named node, as an entry of a tree in preorder.
type Named struct {
	Kind, Field string
	Depth       int
	text.Range
}

func isComment(kind string) bool {
	return strings.HasSuffix(kind, "comment")
}

// Flatten lists the named nodes of a tree.
func Flatten(root syntax.Node) (nodes []Named) {
	c := root.Cursor()
	for more := true; more; more = c.Next() {
		if n := c.Node(); n.Named() && !isComment(n.Kind()) {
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
		if n := c.CurrentNode(); n.IsNamed() && !isComment(n.Type()) {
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
	Ours, Theirs Named
}

// Class names the disagreement without its place.
func (d Disagreement) Class() string {
	switch {
	case d.Ours.Kind != d.Theirs.Kind:
		return d.Ours.Kind + " for " + d.Theirs.Kind
	case d.Ours.Field != d.Theirs.Field:
		return fmt.Sprintf("field %q for %q on %s", d.Ours.Field, d.Theirs.Field, d.Ours.Kind)
	case d.Ours.Depth != d.Theirs.Depth:
		return "depth of " + d.Ours.Kind
	}
	return "range of " + d.Ours.Kind
}

// Disagreements returns the outermost nodes at which two trees differ.
func Disagreements(ours, theirs []Named) (found []Disagreement) {
	for len(ours) > 0 || len(theirs) > 0 {
		var d Disagreement
		if len(ours) > 0 {
			d.Ours = ours[0]
		}
		if len(theirs) > 0 {
			d.Theirs = theirs[0]
		}
		a, b := d.Ours, d.Theirs
		if a.Kind == b.Kind && a.Field == b.Field && a.Depth == b.Depth &&
			(a.Range == b.Range || a.Depth == 0 || !isLeaf(ours) || !isLeaf(theirs)) {
			ours, theirs = ours[1:], theirs[1:]
			continue
		}
		found = append(found, d)
		// The rest of the parent is out of step.
		depth := max(a.Depth, b.Depth)
		ours, theirs = skipTo(ours, depth), skipTo(theirs, depth)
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

// An Agreement is the result of comparing many files.
type Agreement struct {
	Files    int                 // that tree-sitter parses cleanly
	Agreeing int                 // of those
	Rejected []string            // valid files in which Coppice finds an error, with its message
	Classes  map[string][]string // by class of disagreement, its first place in each file
}

// Share returns the share of files that agree.
func (a Agreement) Share() float64 { return float64(a.Agreeing) / float64(max(1, a.Files)) }

// Agree parses files with both parsers.
func (p *Pair) Agree(paths []string) Agreement {
	a := Agreement{Classes: map[string][]string{}}
	for _, path := range paths {
		f := Read(path)
		doc := p.Parse(f.Src)
		place := func(offset int) string {
			return fmt.Sprintf("%s:%d: %q", path, doc.Text().Position(offset, text.Bytes).Line+1, doc.Text().Slice(offset, offset+50))
		}
		if doc.Root().HasError() {
			if !IsValid(p.Ours.Name(), f) {
				continue
			}
			first := doc.Diagnostics()[0]
			a.Rejected = append(a.Rejected, place(first.Range.Start)+": "+first.Message)
		}
		tree := p.ParsePeer(nil, f.Src)
		if !tree.RootNode().HasError() {
			found := Disagreements(Flatten(doc.Root()), FlattenPeer(tree))
			if a.Files++; len(found) == 0 {
				a.Agreeing++
			}
			seen := map[string]bool{}
			for _, d := range found {
				if class := d.Class(); !seen[class] {
					seen[class], a.Classes[class] = true, append(a.Classes[class], place(min(d.Ours.Start, d.Theirs.Start)))
				}
			}
		}
		tree.Close()
	}
	return a
}
