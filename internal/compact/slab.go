// Package compact keeps the many small things of a grammar in few blocks of memory.
// Fresh memory is most of the cost of loading a grammar. It imports nothing of Coppice.
package compact

// The sizes of blocks, in items. Each is twice the last, so a small grammar takes little.
const (
	firstBlock = 4
	lastBlock  = 512
)

// A Slab hands out room from blocks, each of which lives as long as any part of it. The zero Slab is ready.
type Slab[T any] struct {
	room  []T
	block int
}

// Make returns n zero items. Appending to them moves them.
func (s *Slab[T]) Make(n int) []T {
	if n > len(s.room) {
		if s.block = min(max(2*s.block, firstBlock), lastBlock); n > s.block/2 {
			return make([]T, n)
		}
		s.room = make([]T, s.block)
	}
	items := s.room[:n:n]
	s.room = s.room[n:]
	return items
}

// Clone returns a copy of items, or nil for none.
func (s *Slab[T]) Clone(items ...T) []T {
	if len(items) == 0 {
		return nil
	}
	room := s.Make(len(items))
	copy(room, items)
	return room
}

// New returns a pointer to a copy of item.
func (s *Slab[T]) New(item T) *T {
	p := &s.Make(1)[0]
	*p = item
	return p
}
