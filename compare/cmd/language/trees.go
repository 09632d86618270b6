package main

// This file prints trees, and the places where they differ.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/compare"
	"github.com/coppice-parser/coppice/text"
)

const shownNodes = 30

func printTrees(row compare.Language, files []compare.File) {
	for i, tree := range must(row.PackageTrees(files)) {
		if tree.HasError {
			fmt.Printf("%s: tree-sitter finds an error\n", files[i].Path)
		}
		printNodes(files[i].Src, tree.Nodes)
	}
}

// printNodes prints a line for each node, with the text of each leaf.
func printNodes(src []byte, nodes []compare.Named) {
	for i, n := range nodes {
		fmt.Print(strings.Repeat("  ", max(0, n.Depth-nodes[0].Depth)))
		if n.Field != "" {
			fmt.Print(n.Field, ": ")
		}
		fmt.Printf("%s [%d, %d]", n.Kind, n.Start, n.End)
		if i+1 == len(nodes) || nodes[i+1].Depth <= n.Depth {
			fmt.Printf(" %.40q", src[n.Start:n.End])
		}
		fmt.Println()
	}
}

func printDifferences(p *compare.Pair, files []compare.File) {
	for i, theirs := range must(p.PackageTrees(files)) {
		f := files[i]
		doc := p.Parse(f.Src)
		ours := compare.Flatten(doc.Root())
		found := compare.Disagreements(ours, theirs.Nodes)
		fmt.Printf("%s: %d differences; errors in Coppice: %t, in tree-sitter: %t\n", f.Path, len(found), doc.Root().HasError(), theirs.HasError)
		for _, d := range found[:min(*shown, len(found))] {
			fmt.Printf("\nline %d: %s\n", doc.Text().Position(max(d.Ours.Start, d.Theirs.Start), text.Bytes).Line+1, d.Class())
			fmt.Println("-- Coppice")
			printNodes(f.Src, subtree(ours, d.Ours))
			fmt.Println("-- tree-sitter")
			printNodes(f.Src, subtree(theirs.Nodes, d.Theirs))
		}
	}
}

// subtree returns the first nodes from root down, or none if root is not in the tree.
func subtree(nodes []compare.Named, root compare.Named) []compare.Named {
	start := slices.Index(nodes, root)
	if start < 0 {
		return nil
	}
	end := start + 1
	for end < min(len(nodes), start+shownNodes) && nodes[end].Depth > root.Depth {
		end++
	}
	return nodes[start:end]
}
