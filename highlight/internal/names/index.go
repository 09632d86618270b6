package names

// This file keeps a table across edits: only the marks that an edit can have
// affected are read again. Invariant: the result equals a fresh table.

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// maxStale is how many places may be edited before the earlier table is let go.
const maxStale = 256

// An Index holds the table of one version of a document. The zero value is ready, and safe to share.
type Index struct{ state atomic.Pointer[state] }

// A state is a table, and what has happened to its tree since.
type state struct {
	table   *Table
	changes reuse.Changes
	changed []text.Range // where the tree differs; none if the table is up to date
}

// Continue starts an index from that of the version before some edits, which made doc.
func (x *Index) Continue(before *Index, edits []text.Edit, doc *incremental.Document) {
	old := before.state.Load()
	if old == nil {
		return
	}
	next := &state{table: old.table, changes: slices.Clone(old.changes), changed: doc.Changed()}
	var latest reuse.Changes
	for _, e := range edits {
		next.changes, latest = next.changes.With(e), latest.With(e)
	}
	for _, r := range old.changed {
		next.changed = append(next.changed, ranges.ShiftedRange(latest, r))
	}
	for _, c := range latest {
		next.changed = append(next.changed, c.New)
	}
	if next.changed = reuse.Merge(next.changed); len(next.changed) <= maxStale {
		x.state.Store(next)
	}
}

// Table returns the table of the index's tree.
func (x *Index) Table(ctx context.Context, q *queries.Query, root syntax.Node, counted queries.SearchOption) (*Table, error) {
	s := x.state.Load()
	if s == nil {
		rs, err := newRules(q)
		if err != nil {
			return nil, err
		}
		s = &state{table: &Table{rules: rs, marks: make([]mark, 1)}, changed: []text.Range{root.Range()}}
	}
	if len(s.changed) == 0 {
		return s.table, nil
	}
	kept := s.shifted()
	stale := s.stale(root, kept)
	rd, from := reader{rules: s.table.rules, root: root}, 0
	for _, r := range stale {
		if err := rd.read(ctx, r, from, counted); err != nil {
			return nil, err
		}
		from = r.End
	}
	t := newTable(rd.rules, merged(without(kept, stale), rd.marks), rd.top)
	x.state.Store(&state{table: t})
	return t, nil
}

// room is for the marks that a keystroke adds, which then need no second copy.
const room = 256

// shifted returns a copy of the marks, at their offsets in the new text.
func (s *state) shifted() []mark {
	marks := append(make([]mark, 0, len(s.table.marks)+room), s.table.marks...)
	next := 0 // the first change that does not end before the mark
	for i := 1; i < len(marks); i++ {
		m := &marks[i]
		for next < len(s.changes) && s.changes[next].Old.End < int(m.start) {
			next++
		}
		if by := int32(s.changes.Shift(next)); m.from >= 0 && (next == len(s.changes) || int(m.end) < s.changes[next].Old.Start) {
			m.start, m.end = m.start+by, m.end+by
			continue
		}
		extent := ranges.ShiftedRange(s.changes, m.extent())
		m.start, m.end = int32(ranges.Shifted(s.changes, int(m.start))), int32(extent.End)
		if m.from < 0 {
			m.from = int32(extent.Start) - m.start
		}
	}
	return marks
}

// stale returns the ranges to read again, in order and apart.
func (s *state) stale(root syntax.Node, marks []mark) (stale []text.Range) {
	for _, r := range s.changed {
		r = s.table.query.Affected(root, r)
		stale = append(stale, text.Range{Start: r.Start - 1, End: r.End + 1}) // what only touches a change may have grown
	}
	stale = reuse.Merge(stale)
	for i, n := 0, len(stale); i < len(marks); i++ {
		// A value is not found by reading the start of its parent, which it depends on.
		if m := &marks[i]; m.from < 0 && overlapsAny(stale[:n], text.Range{Start: m.extent().Start, End: m.extent().Start + 1}) {
			stale = append(stale, text.Range{Start: int(m.start), End: int(m.start) + 1})
		}
	}
	return reuse.Merge(stale)
}

func overlapsAny(list []text.Range, r text.Range) bool {
	i, _ := slices.BinarySearchFunc(list, r.Start+1, func(r text.Range, offset int) int { return r.End - offset })
	return i < len(list) && list[i].Start < r.End
}

// without removes the marks that overlap a stale range, but for the first.
func without(marks []mark, stale []text.Range) []mark {
	kept := marks[:1]
	for _, m := range marks[1:] {
		for len(stale) > 0 && stale[0].End <= int(m.start) {
			stale = stale[1:]
		}
		if len(stale) == 0 || int(m.end) <= stale[0].Start {
			kept = append(kept, m)
		}
	}
	return kept
}

// merged puts fresh marks among kept ones, in preorder. No node has marks in both.
func merged(kept, fresh []mark) []mark {
	i := len(kept) - 1
	all := append(kept, fresh...)
	for j := len(fresh) - 1; j >= 0; j-- {
		f := fresh[j]
		for ; i > 0 && (all[i].start > f.start || all[i].start == f.start && all[i].end < f.end); i-- {
			all[i+j+1] = all[i]
		}
		all[i+j+1] = f
	}
	return all
}
