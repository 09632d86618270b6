package injection

// This file keeps parsed injections from one edit to the next.
//
// An earlier parse is only ever a starting point: its text is compared with the
// injection's, and the difference is applied as an edit. So a wrong guess at which
// parse belongs to which injection costs time, and never changes a result.

import (
	"cmp"
	"slices"
	"sort"
	"sync"
	"sync/atomic"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

const (
	// MaxPendingChanges is how many places are edited before the slots are moved to match.
	MaxPendingChanges = 16
	// maxPendingRemoval is how much text is removed before they are, which frees its parses.
	maxPendingRemoval = 64 << 10
)

// An Injection is a parsed site, or all the sites of a combined pattern. V is the caller's type for a parse.
type Injection[V any] struct {
	Pieces
	View *V // nil if the text is empty or passes a limit of the parser
}

// A Cache holds the injections of one version of a host. The zero value is ready, and safe to share.
type Cache[V any] struct {
	earlier slots[V] // immutable

	mu      sync.Mutex
	current map[key]*Injection[V]
	added   []slot[V]
}

type key struct {
	pattern     *queries.Pattern
	lang        *languages.Language
	first, last syntax.Node // of the content; none if it is combined
}

func (s Site) key() key {
	if s.Combined() {
		return key{pattern: s.pattern, lang: s.Language}
	}
	return key{s.pattern, s.Language, s.Content[0].Node, s.Content[len(s.Content)-1].Node}
}

// slotRange is the range of the key's slot.
func (k key) slotRange() text.Range {
	if !k.first.Valid() {
		return text.Range{Start: -2 - k.pattern.Index, End: -1 - k.pattern.Index}
	}
	return text.Range{Start: k.first.Start(), End: k.last.End()}
}

// Continue starts a new cache from that of the version before some edits.
func (c *Cache[V]) Continue(before *Cache[V], edits []text.Edit) { c.earlier = before.carry(edits) }

// Get returns the injection of a site, if it has been parsed for this version.
func (c *Cache[V]) Get(s Site) *Injection[V] {
	k := s.key()
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.current[k]
}

// Earlier returns a parse from another version that is probably the site's, or nil.
func (c *Cache[V]) Earlier(s Site) *V {
	if found := c.earlier.find(s.key().slotRange(), s.Language); found.latest != nil {
		return found.latest.Load()
	}
	return nil
}

// Put keeps the injection of a site, for this version and as a start for later ones.
func (c *Cache[V]) Put(s Site, in *Injection[V]) {
	k := s.key()
	found := c.earlier.find(k.slotRange(), s.Language)
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.current == nil {
		c.current = map[key]*Injection[V]{}
	}
	if c.current[k] != nil {
		return // another goroutine was first
	}
	c.current[k] = in
	own := slot[V]{k.slotRange(), s.Language, found.latest}
	if found.latest == nil || own.Start != found.Start {
		own.latest = new(atomic.Pointer[V])
		c.added = append(c.added, own)
	}
	own.latest.Store(in.View)
}

// A slot holds the latest parse of an injection, for all versions of its host.
type slot[V any] struct {
	text.Range // of the content; if that is combined, a negative range that stands for the pattern
	lang       *languages.Language
	latest     *atomic.Pointer[V]
}

// slots are shared by the versions of a host, so that an edit need not move each.
type slots[V any] struct {
	list    []slot[V]     // by start
	changes reuse.Changes // since the list was made
}

// find returns a slot of a language that overlaps r, best one that starts with it.
func (s slots[V]) find(r text.Range, lang *languages.Language) (found slot[V]) {
	i := sort.Search(len(s.list), func(i int) bool { return ranges.Shifted(s.changes, s.list[i].Start) >= r.Start })
	for _, near := range s.list[max(0, i-1):min(len(s.list), i+maxOverlap)] {
		near.Range = ranges.ShiftedRange(s.changes, near.Range)
		if near.lang == lang && ranges.Overlap(near.Range, r) && (found.latest == nil || near.Start == r.Start) {
			found = near
		}
	}
	return found
}

// carry returns the slots for the version after edits.
func (c *Cache[V]) carry(edits []text.Edit) slots[V] {
	c.mu.Lock()
	added := slices.Clone(c.added)
	c.mu.Unlock()
	next := c.earlier
	if len(added) > 0 {
		next = next.with(added)
	}
	if len(next.list) == 0 {
		return slots[V]{}
	}
	next.changes = slices.Clone(next.changes)
	for _, e := range edits {
		next.changes = next.changes.With(e)
	}
	removed := 0
	for _, change := range next.changes {
		removed += change.Old.End - change.Old.Start
	}
	if len(next.changes) > MaxPendingChanges || removed > maxPendingRemoval {
		return next.with(nil)
	}
	return next
}

// with moves the slots through their changes, and adds some. It drops those
// whose text is gone, and those that an added one replaces.
func (s slots[V]) with(added []slot[V]) slots[V] {
	byStart := func(a, b slot[V]) int { return cmp.Compare(a.Start, b.Start) }
	slices.SortFunc(added, byStart)
	list := make([]slot[V], 0, len(s.list)+len(added))
	for _, old := range s.list {
		old.Range = ranges.ShiftedRange(s.changes, old.Range)
		if !ranges.IsEmpty(old.Range) && (slots[V]{list: added}).find(old.Range, old.lang).latest == nil {
			list = append(list, old)
		}
	}
	list = append(list, added...)
	slices.SortFunc(list, byStart)
	return slots[V]{list: list}
}
