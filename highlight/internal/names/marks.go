package names

// This file turns captures into marks. Invariant: the marks of a node depend
// only on its own captures, so any stretch of a tree can be read alone.

import (
	"context"
	"hash/maphash"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/locals"
	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A mark is a frame or a name. It holds no pointer, so a table costs the collector nothing.
type mark struct {
	key        uint64 // the hash of a name
	start, end int32  // of the node
	// From start: the name itself; or, for a value or an initializer, the start of its parent.
	from, to int32
	rule     int32
	frame    int32 // the index of the innermost one around it, if that is in its page; else -1
}

func (m mark) name() text.Range {
	return text.Range{Start: int(m.start + m.from), End: int(m.start + m.to)}
}

// extent returns the text that the mark depends on the bounds of.
func (m mark) extent() text.Range {
	return text.Range{Start: int(m.start + min(0, m.from)), End: int(m.end)}
}

// precedes reports whether the node of m comes before that of another in preorder. With the same range, neither does.
func (m mark) precedes(other mark) bool {
	return m.start < other.start || m.start == other.start && m.end > other.end
}

var seed = maphash.MakeSeed()

// A reader gathers the captures of one node at a time.
type reader struct {
	*rules
	root  syntax.Node
	marks []mark
	top   int32 // the rule of the outermost scope

	node   syntax.Node
	frames [scopeRole + 1]int32 // by role, its rule or 0
	name   int32
	extent text.Range // of the name's capture
}

// read adds the marks of the nodes that overlap a range, less those that start before an offset.
func (rd *reader) read(ctx context.Context, within text.Range, from int, counted queries.SearchOption) error {
	for c, err := range rd.query.Captures(ctx, rd.root, within, counted) {
		if err != nil {
			return err
		}
		if c.Node != rd.node {
			rd.finishNode()
			if r := c.Node.Range(); r.Start < from || ranges.IsEmpty(r) || !ranges.Overlap(r, within) {
				continue
			}
			rd.node = c.Node
		}
		switch i := rd.indexOf(&c); {
		case rd.list[i].role.isFrame():
			rd.frames[rd.list[i].role] = i
		case rd.list[i].role == referenceRole && rd.name != 0 && rd.list[rd.name].role != referenceRole:
			// Most queries end with a pattern that takes every name for a reference.
		case rd.list[i].role.isName():
			rd.name, rd.extent = i, ranges.Extent(c)
		case rd.list[i].role == discardRole:
			rd.name, rd.frames[scopeRole] = 0, 0
		}
	}
	rd.finishNode()
	return nil
}

func (rd *reader) finishNode() {
	r := rd.node.Range()
	for role, rule := range rd.frames {
		m := mark{start: int32(r.Start), end: int32(r.End), rule: rule}
		switch {
		case rule == 0:
			continue
		case rd.node == rd.root:
			rd.top = rd.frames[scopeRole]
			continue
		case role <= int(initializerRole):
			m.from = int32(rd.node.Parent().Start() - r.Start)
		}
		rd.marks = append(rd.marks, m)
	}
	if rd.name != 0 {
		rd.addNames(r)
	}
	rd.node, rd.name = syntax.Node{}, 0
	clear(rd.frames[:])
}

func (rd *reader) addNames(node text.Range) {
	rule := &rd.list[rd.name]
	if rule.within == nil && rd.extent.End-rd.extent.Start > locals.MaxName {
		return
	}
	src := rd.root.Tree().Text().Slice(rd.extent.Start, rd.extent.End)
	add := func(from, to int) {
		if from >= to {
			return
		}
		name, lead := src[from:to], rd.extent.Start-node.Start
		if rule.ignoreCase {
			name = strings.ToLower(name)
		}
		rd.marks = append(rd.marks, mark{
			key: maphash.String(seed, name), start: int32(node.Start), end: int32(node.End),
			from: int32(lead + from), to: int32(lead + to), rule: rd.name,
		})
	}
	if rule.within == nil {
		add(0, len(src))
		return
	}
	for _, found := range rule.within.FindAllStringSubmatchIndex(src, -1) {
		add(found[len(found)-2], found[len(found)-1]) // the last group, or else the whole match
	}
}
