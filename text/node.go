package text

// This file holds the B-tree under a rope.
//
// Invariant: all leaves are equally deep and none is empty, and no leaf ends
// inside a character or a CRLF, so the measures of leaves add up.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/eight"
)

const (
	// An edit copies one leaf, and a lexer slows down at the end of each.
	maxLeaf     = 1024
	minLeaf     = 256
	leafSlack   = 128 // typing may add so much to a full leaf before it is cut in two
	maxChildren = 16
)

// What a measure counts. The first three are the values of Unit.
const (
	inBytes = iota
	inUTF16
	inRunes
	inBreaks
)

type measure [4]int

func (m *measure) add(other *measure) {
	for i := range m {
		m[i] += other[i]
	}
}

type node struct {
	measure
	leaf     string
	children []child
}

// A child repeats the length of its node, so that a search reads only the nodes on its path.
type child struct {
	*node
	length int
}

func childOf(n *node) child { return child{n, n.measure[inBytes]} }

// childAt returns the index of the child that holds an offset, or else of the last, and where that starts.
func (n *node) childAt(offset int) (i, start int) {
	for ; i < len(n.children)-1 && offset >= start+n.children[i].length; i++ {
		start += n.children[i].length
	}
	return i, start
}

func measureOf(s string) measure {
	m := measure{len(s), len(s), len(s), strings.Count(s, "\n")}
	if strings.IndexByte(s, '\r') >= 0 {
		m[inBreaks] += strings.Count(s, "\r") - strings.Count(s, "\r\n")
	}
	for s = skipASCII(s); s != ""; s = skipASCII(s) {
		_, width := utf8.DecodeRuneInString(s)
		m[inRunes] -= width - 1
		m[inUTF16] -= width - utf16Width(width)
		s = s[width:]
	}
	return m
}

// utf16Width returns the code units of a character that has so many bytes.
func utf16Width(bytes int) int { return 1 + bytes/utf8.UTFMax }

func skipASCII(s string) string {
	for len(s) >= 32 && (eight.Bytes(s)|eight.Bytes(s[8:])|eight.Bytes(s[16:])|eight.Bytes(s[24:]))&0x8080808080808080 == 0 {
		s = s[32:]
	}
	for s != "" && s[0] < utf8.RuneSelf {
		s = s[1:]
	}
	return s
}

// cut returns the leaves of src. Each has memory of its own, so that an edited
// text does not keep deleted text alive.
func cut(src []byte) []*node {
	leaves := make([]*node, 0, len(src)/maxLeaf+1)
	for len(src) > 0 {
		n := len(src)
		if n > 2*maxLeaf {
			n = boundary(src, maxLeaf)
		} else if n > maxLeaf {
			n = boundary(src, n/2)
		}
		leaf := string(src[:n])
		leaves, src = append(leaves, &node{measure: measureOf(leaf), leaf: leaf}), src[n:]
	}
	return leaves
}

// boundary returns the last offset up to at where a leaf may end.
func boundary(src []byte, at int) int {
	if src[at-1] == '\r' && src[at] == '\n' {
		return at - 1
	}
	for back := range utf8.UTFMax {
		if b := src[at-back]; utf8.RuneStart(b) {
			if b >= utf8.RuneSelf {
				return at - back
			}
			break
		}
	}
	return at
}

// group returns the fewest parents that hold nodes.
func group(nodes []*node) []*node {
	count := (len(nodes) + maxChildren - 1) / maxChildren
	parents := make([]*node, count)
	for i := range parents {
		n := len(nodes) / (count - i)
		parent := &node{children: make([]child, n)}
		for k, below := range nodes[:n] {
			parent.children[k] = childOf(below)
			parent.add(&below.measure)
		}
		parents[i], nodes = parent, nodes[n:]
	}
	return parents
}

// join returns a root over nodes, or nil if there are none.
func join(nodes []*node) *node {
	if len(nodes) == 0 {
		return nil
	}
	for len(nodes) > 1 {
		nodes = group(nodes)
	}
	root := nodes[0]
	for len(root.children) == 1 {
		root = root.children[0].node
	}
	return root
}

// replace makes new leaves for those that e touches or comes within a character of.
func (r Rope) replace(e Edit) Rope {
	if r.root == nil {
		return FromString(e.Text)
	}
	around := Range{max(0, e.Start-utf8.UTFMax), min(r.Len(), e.End+utf8.UTFMax)}
	if root := r.root.withLeafEdited(0, e, around); root != nil {
		return Rope{root}
	}
	return r.recut(e, around)
}

// withLeafEdited returns a copy of n, which starts at base, after a keystroke: an
// edit whose surroundings lie in one leaf, which keeps a good size. For any other edit it returns nil.
func (n *node) withLeafEdited(base int, e Edit, around Range) *node {
	if n.children == nil {
		length := len(n.leaf) + len(e.Text) - (e.End - e.Start)
		if around.End > base+len(n.leaf) || length < min(minLeaf, len(n.leaf)) || length > maxLeaf+leafSlack {
			return nil
		}
		leaf := n.leaf[:e.Start-base] + e.Text + n.leaf[e.End-base:]
		if length == len(e.Text) {
			leaf = strings.Clone(leaf) // it may be a part of a larger text
		}
		return &node{measure: measureOf(leaf), leaf: leaf}
	}
	i, start := n.childAt(around.Start - base)
	old := n.children[i]
	edited := old.withLeafEdited(base+start, e, around)
	if edited == nil {
		return nil
	}
	parent := &node{measure: n.measure, children: slices.Clone(n.children)}
	parent.children[i] = childOf(edited)
	for k := range parent.measure {
		parent.measure[k] += edited.measure[k] - old.measure[k]
	}
	return parent
}

// recut applies any edit, by cutting the leaves around it anew.
func (r Rope) recut(e Edit, around Range) Rope {
	from, to := r.leavesAround(around.Start, around.End)
	if to-from+len(e.Text)-(e.End-e.Start) < minLeaf {
		from, to = r.leavesAround(from-1, to)
	}
	var scratch [2 * maxLeaf]byte
	edited := r.appendTo(append(r.appendTo(scratch[:0], from, e.Start), e.Text...), e.End, to)
	return Rope{join(r.root.splice(from, to, cut(edited)))}
}

func (r Rope) appendTo(b []byte, start, end int) []byte {
	for start < end {
		chunk, base := r.Chunk(start)
		b, start = append(b, chunk[start-base:min(len(chunk), end-base)]...), base+len(chunk)
	}
	return b
}

// leavesAround returns where the leaves that hold two offsets start and end.
func (r Rope) leavesAround(first, last int) (from, to int) {
	_, from = r.Chunk(max(first, 0))
	chunk, start := r.Chunk(min(last, r.Len()-1))
	return from, start + len(chunk)
}

// splice returns the nodes that stand for n once leaves replace those between two offsets of it.
func (n *node) splice(from, to int, leaves []*node) []*node {
	if n.children == nil || leaves == nil && from <= 0 && to >= n.measure[inBytes] {
		return leaves
	}
	children := make([]*node, 0, len(n.children)+1)
	at := 0
	for _, child := range n.children {
		end := at + child.length
		if end <= from || at >= to {
			children = append(children, child.node)
		} else {
			children, leaves = append(children, child.splice(from-at, to-at, leaves)...), nil
		}
		at = end
	}
	return group(children)
}
