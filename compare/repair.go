package compare

// This file measures how well errors stay on their line.

import (
	"context"
	"fmt"
	"math/rand/v2"

	sitter "github.com/smacker/go-tree-sitter"

	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/text"
)

// Damage counts what slips did to the trees of one parser.
type Damage struct{ Slips, Confined, Wrecks, OneDiagnostic int }

func (d *Damage) add(lost, diagnostics int) {
	d.Slips++
	if lost == 0 {
		d.Confined++
	}
	if lost > slip.WreckSize {
		d.Wrecks++
	}
	if diagnostics == 1 {
		d.OneDiagnostic++
	}
}

// Percent returns a count as a percentage of the slips.
func (d Damage) Percent(count int) float64 { return 100 * float64(count) / float64(max(1, d.Slips)) }

func peerNodes(tree *sitter.Tree) (nodes []slip.Node) {
	for _, n := range FlattenPeer(tree)[1:] {
		nodes = append(nodes, slip.Node{Kind: n.Kind, Range: n.Range})
	}
	return nodes
}

// Slips makes so many slips in each file, and measures those that tree-sitter,
// or without it Coppice, finds invalid. It describes each imperfect repair to
// report. It measures the peer too if report is nil.
func (p *Pair) Slips(files []File, each int, report func(string)) (ours, theirs Damage) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, f := range files {
		doc := p.Parse(f.Src)
		tokens, before := slip.Tokens(doc.Root(), ""), slip.Nodes(doc.Root())
		var peerBefore []slip.Node
		if p.Theirs != nil && report == nil {
			tree := p.ParsePeer(nil, f.Src)
			peerBefore = peerNodes(tree)
			tree.Close()
		}
		for range min(each, len(tokens)) {
			e := slip.At(rng, doc.Text(), tokens[rng.IntN(len(tokens))])
			next := must(doc.Edit(context.Background(), e))
			invalid := next.Root().HasError()
			if p.Theirs != nil {
				tree := p.ParsePeer(nil, []byte(next.Text().String()))
				if invalid = tree.RootNode().HasError(); invalid && report == nil {
					theirs.add(len(slip.Lost(doc.Text(), e, peerBefore, peerNodes(tree))), 0)
				}
				tree.Close()
			}
			if !invalid {
				continue
			}
			lost, diagnostics := slip.Lost(doc.Text(), e, before, slip.Nodes(next.Root())), next.Diagnostics()
			if ours.add(len(lost), len(diagnostics)); report == nil || len(lost) == 0 && len(diagnostics) == 1 {
				continue
			}
			line := func(offset int) int {
				return next.Text().Position(offset, text.Bytes).Line - doc.Text().Position(e.Start, text.Bytes).Line
			}
			edited := doc.Text().Line(doc.Text().Position(e.Start, text.Bytes).Line)
			s := fmt.Sprintf("%s %d %d %q: %q [%.40q -> %q] %.50q lost %d", f.Path, e.Start, e.End, e.Text,
				doc.Text().Slice(max(edited.Start, e.Start-60), e.Start), doc.Text().Slice(e.Start, e.End),
				e.Text, doc.Text().Slice(e.End, edited.End), len(lost))
			if len(lost) > 0 {
				s += fmt.Sprintf(", first %s at line %+d", lost[0].Kind, line(lost[0].Start))
			}
			for _, d := range diagnostics[:min(3, len(diagnostics))] {
				s += fmt.Sprintf("; line %+d: %s", line(d.Range.Start), d.Message)
			}
			report(s)
		}
	}
	return ours, theirs
}
