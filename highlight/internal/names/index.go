package names

// This file keeps a table across edits: only the marks that an edit can have
// affected are read again. Invariant: the result equals a fresh table.

import (
	"context"
	"slices"
	"sort"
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
	next.changed = reuse.Merge(next.changed)
	if len(next.changed) <= maxStale {
		x.state.Store(next)
	}
}

// IsEmpty reports whether the index has no table, not even one of an earlier version.
func (x *Index) IsEmpty() bool { return x.state.Load() == nil }

// Table returns the table of the index's tree.
func (x *Index) Table(ctx context.Context, q *queries.Query, root syntax.Node, counted queries.SearchOption) (*Table, error) {
	s := x.state.Load()
	if s == nil {
		rs, err := newRules(q)
		if err != nil {
			return nil, err
		}
		s = &state{table: &Table{rules: rs, pages: make([]page, 1)}, changed: []text.Range{root.Range()}}
	}
	if len(s.changed) == 0 {
		return s.table, nil
	}
	pages := s.shifted()
	stale := s.stale(root, pages)
	rd, from := reader{rules: s.table.rules, root: root}, 0
	for _, r := range stale {
		if err := rd.read(ctx, r, from, counted); err != nil {
			return nil, err
		}
		from = r.End
	}
	t := newTable(rd.rules, rd.spliced(pages, stale, rd.marks), rd.top)
	x.state.Store(&state{table: t})
	return t, nil
}

// shifted returns the pages, but for the first, at their offsets in the new text.
func (s *state) shifted() []page {
	pages := slices.Clone(s.table.pages[1:])
	for i := range pages {
		pg := &pages[i]
		next := sort.Search(len(s.changes), func(i int) bool { return s.changes[i].Old.End >= pg.reach.Start })
		if by := s.changes.Shift(next); next == len(s.changes) || pg.reach.End < s.changes[next].Old.Start {
			pg.shift, pg.reach = pg.shift+int32(by), text.Range{Start: pg.reach.Start + by, End: pg.reach.End + by}
			continue
		}
		marks := make([]mark, len(pg.marks))
		for j := range marks {
			m := pg.mark(j)
			extent := ranges.ShiftedRange(s.changes, m.extent())
			m.start, m.end = int32(ranges.Shifted(s.changes, int(m.start))), int32(extent.End)
			if m.from < 0 {
				m.from = int32(extent.Start) - m.start
			}
			marks[j] = m
		}
		*pg = s.table.newPage(marks)
	}
	return pages
}

// stale returns the ranges to read again, in order and apart.
func (s *state) stale(root syntax.Node, pages []page) (stale []text.Range) {
	for _, r := range s.changed {
		r = s.table.query.Affected(root, r)
		stale = append(stale, text.Range{Start: r.Start - 1, End: r.End + 1}) // what only touches a change may have grown
	}
	stale = reuse.Merge(stale)
	affected := slices.Clone(stale)
	for _, pg := range pages {
		if !overlapsAny(affected, pg.reach) {
			continue
		}
		for i := range pg.marks {
			// A value is not found by reading the start of its parent, which it depends on.
			if m := pg.mark(i); m.from < 0 && overlapsAny(affected, text.Range{Start: m.extent().Start, End: m.extent().Start + 1}) {
				stale = append(stale, text.Range{Start: int(m.start), End: int(m.start) + 1})
			}
		}
	}
	return reuse.Merge(stale)
}

func overlapsAny(list []text.Range, r text.Range) bool {
	i := sort.Search(len(list), func(i int) bool { return list[i].End > r.Start })
	return i < len(list) && list[i].Start < r.End
}

// spliced returns room for a first page, and then pages in which fresh marks replace those that overlap a stale range.
func (rs *rules) spliced(pages []page, stale []text.Range, fresh []mark) []page {
	all := make([]page, 1, len(pages)+2)
	var kept []mark // of the pages since the last that was left whole
	for _, pg := range pages {
		last := pg.mark(len(pg.marks) - 1)
		n := sort.Search(len(fresh), func(i int) bool { return !fresh[i].precedes(last) })
		if !overlapsAny(stale, pg.reach) && (n == 0 || fresh[n-1].precedes(pg.mark(0))) {
			all = append(rs.appendPages(all, merged(kept, fresh[:n])), pg)
			kept, fresh = nil, fresh[n:]
			continue
		}
		for i := range pg.marks {
			if m := pg.mark(i); !overlapsAny(stale, text.Range{Start: int(m.start), End: int(m.end)}) {
				kept = append(kept, m)
			}
		}
	}
	return rs.appendPages(all, merged(kept, fresh))
}

// merged puts two lists of marks together in preorder. No node has marks in both.
func merged(kept, fresh []mark) []mark {
	all := make([]mark, 0, len(kept)+len(fresh))
	for len(kept) > 0 && len(fresh) > 0 {
		if fresh[0].precedes(kept[0]) {
			all, fresh = append(all, fresh[0]), fresh[1:]
		} else {
			all, kept = append(all, kept[0]), kept[1:]
		}
	}
	return append(append(all, kept...), fresh...)
}
