package compare

// This file measures how well errors stay on their line.

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A Trial is a sort of mistake, made so many times in each file.
type Trial struct {
	Mistake slip.Mistake
	Errors  int // the diagnostics that the mistake deserves
	Each    int
	Set     Set // for the seed
	// Report, if it is not nil, hears of each repair that loses a node or gives too many diagnostics.
	Report func(description string, broken File)
}

// Damage counts what mistakes did to the trees of one parser.
type Damage struct {
	Mistakes, Confined, Wrecks int
	Sparing                    int // with at least one diagnostic, and no more than the mistake deserves
}

func (d *Damage) add(lost int) {
	d.Mistakes++
	if lost == 0 {
		d.Confined++
	}
	if lost > slip.WreckSize {
		d.Wrecks++
	}
}

// Percent returns a count as a percentage of the mistakes.
func (d Damage) Percent(count int) float64 { return Percent(count, d.Mistakes) }

// peerNodes returns what is to be kept in tree-sitter's tree. It is spared the comments.
func (p *Pair) peerNodes(src []byte) (nodes []slip.Node, hasError bool) {
	tree := p.BindingTrees([]File{{Src: src}})[0]
	for _, n := range withoutComments(tree.Nodes)[1:] {
		nodes = append(nodes, slip.Node{Kind: n.Kind, Range: n.Range})
	}
	return nodes, tree.HasError
}

// Damage measures the mistakes that tree-sitter, or without it Coppice, finds invalid.
func (p *Pair) Damage(files []File, t Trial) (ours, theirs Damage) {
	rng := t.Set.random(3)
	for _, f := range files {
		doc := p.Parse(f.Src)
		subject, before := slip.NewSubject(doc.Text(), doc.Root()), slip.Nodes(doc.Root())
		var peerBefore []slip.Node
		if p.Theirs != nil {
			peerBefore, _ = p.peerNodes(f.Src)
		}
		for range t.Each {
			edits := t.Mistake(rng, subject)
			if edits == nil {
				continue
			}
			next := must(doc.Edit(context.Background(), edits...))
			broken := File{f.Path, []byte(next.Text().String())}
			if p.Theirs != nil {
				peerAfter, invalid := p.peerNodes(broken.Src)
				if !invalid {
					continue
				}
				theirs.add(len(slip.Lost(doc.Text(), edits, peerBefore, peerAfter)))
			} else if !next.Root().HasError() {
				continue
			}
			lost, diagnostics := slip.Lost(doc.Text(), edits, before, slip.Nodes(next.Root())), len(next.Diagnostics())
			ours.add(len(lost))
			if diagnostics > 0 && diagnostics <= t.Errors {
				ours.Sparing++
			}
			if t.Report != nil && (len(lost) > 0 || diagnostics > t.Errors) {
				t.Report(describeRepair(f, doc, next, edits, lost), broken)
			}
		}
	}
	return ours, theirs
}

func describeRepair(f File, doc, next *incremental.Document, edits []text.Edit, lost []slip.Node) string {
	var b strings.Builder
	src := doc.Text()
	lineAt := func(in text.Rope, offset int) int { return in.Position(offset, text.Bytes).Line }
	diagnostics := next.Diagnostics()
	fmt.Fprintf(&b, "%s: %d diagnostics, lost %d", f.Path, len(diagnostics), len(lost))
	if len(lost) > 0 {
		fmt.Fprintf(&b, ", first %s on line %d", lost[0].Kind, lineAt(src, lost[0].Start)+1)
	}
	for _, e := range slices.Backward(edits) {
		first, last := src.Line(lineAt(src, e.Start)), src.Line(lineAt(src, e.End))
		fmt.Fprintf(&b, "\n    line %d: %q [%.40q -> %.40q] %.50q", lineAt(src, e.Start)+1,
			src.Slice(max(first.Start, e.Start-60), e.Start), src.Slice(e.Start, e.End), e.Text, src.Slice(e.End, last.End))
	}
	for _, d := range diagnostics[:min(len(edits)+2, len(diagnostics))] {
		at := next.Text().Position(d.Range.Start, text.Bytes)
		fmt.Fprintf(&b, "\n      %d:%d: %s", at.Line+1, at.Column+1, d.Message)
	}
	return b.String()
}

// Unindented returns the files that are still valid without their indentation, without it.
func (p *Pair) Unindented(files []File) (flat []File) {
	for _, f := range files {
		f.Src = slip.Unindented(f.Src)
		if p.IsClean(f.Src) {
			flat = append(flat, f)
		}
	}
	return flat
}

// NodesKept counts the named nodes that each parser makes of a text, errors, missing nodes and comments aside.
func (p *Pair) NodesKept(src []byte) (ours, theirs int) {
	count := func(nodes []Named) int {
		return len(slices.DeleteFunc(withoutComments(nodes), func(n Named) bool { return n.Kind == "ERROR" || n.Start == n.End }))
	}
	return count(Flatten(p.Parse(src).Root())), count(p.BindingTrees([]File{{Src: src}})[0].Nodes)
}

// UnequalEdits makes mistakes of every sort in each file, and describes those after which the edited tree is not a fresh parse's.
func (p *Pair) UnequalEdits(set Set, files []File) (made int, unequal []string) {
	rng := set.random(9)
	for _, f := range files {
		doc := p.Parse(f.Src)
		subject := slip.NewSubject(doc.Text(), doc.Root())
		for _, mistake := range []slip.Mistake{slip.One, slip.Three, slip.Misspelling, slip.Conflict} {
			edited, edits := doc, mistake(rng, subject)
			var history [][]text.Edit
			for range 2 {
				edited, history = must(edited.Edit(context.Background(), edits...)), append(history, edits)
				made++
				if d := syntax.Difference(edited.Tree(), p.Parse([]byte(edited.Text().String())).Tree()); d != "" {
					unequal = append(unequal, fmt.Sprintf("%s, after %#v: %s", f.Path, history, d))
					break
				}
				edits = []text.Edit{slip.Any(rng, edited.Text())}
			}
		}
	}
	return made, unequal
}
