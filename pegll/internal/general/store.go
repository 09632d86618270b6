package general

// This file holds the containers of the general gait. They may take millions of
// entries, so none is copied as it grows: that would be garbage, and deaf to a context.
// Entries are numbered from 1, and 0 stands for none.

import "iter"

const pageSize = 1 << 12

// pages is an array, or a stack. A pointer into it is valid until the next add.
type pages[T any] struct {
	pages [][]T // the first starts short, for the sake of small regions
	last  int32
}

func newPages[T any]() pages[T] { return pages[T]{pages: [][]T{make([]T, 16)}} }

func (p *pages[T]) at(id int32) *T { return &p.pages[uint32(id)/pageSize][uint32(id)%pageSize] }

func (p *pages[T]) add(entry T) int32 {
	p.last++
	if int(p.last) == len(p.pages)*len(p.pages[0]) {
		p.grow()
	}
	*p.at(p.last) = entry
	return p.last
}

func (p *pages[T]) grow() {
	if p.last < pageSize {
		p.pages[0] = append(p.pages[0], make([]T, p.last)...)
	} else {
		p.pages = append(p.pages, make([]T, pageSize))
	}
}

func (p *pages[T]) pop() T {
	p.last--
	return *p.at(p.last + 1)
}

// A queue is the last of a ring of entries in some queues. The zero queue is empty.
type queue int32

type queued[T any] struct {
	value T
	next  int32
}

// queues holds many short queues.
type queues[T any] struct{ pages[queued[T]] }

func newQueues[T any]() queues[T] { return queues[T]{newPages[queued[T]]()} }

func (p *queues[T]) push(q *queue, value T) {
	id := p.add(queued[T]{value, p.last + 1})
	if *q != 0 {
		last := p.at(int32(*q))
		p.at(id).next, last.next = last.next, id
	}
	*q = queue(id)
}

// all yields a queue from its first entry on.
func (p *queues[T]) all(q queue) iter.Seq[T] {
	return func(yield func(T) bool) {
		for id := p.at(int32(q)).next; id != 0; {
			entry := p.at(id)
			if !yield(entry.value) || id == int32(q) {
				return
			}
			id = entry.next
		}
	}
}

// A table numbers keys, and keeps a value for each. Keys whose hashes are close lie close in memory.
type table[K comparable, V any] struct {
	pages[row[K, V]]
	heads []int32 // by hash; a power of two long
}

type row[K comparable, V any] struct {
	key   K
	hash  uint32
	next  int32
	value V
}

func newTable[K comparable, V any]() table[K, V] {
	return table[K, V]{newPages[row[K, V]](), make([]int32, 64)}
}

func (t *table[K, V]) find(key K, hash uint32) int32 {
	id := t.heads[hash&uint32(len(t.heads)-1)]
	for id != 0 {
		r := t.at(id)
		if r.hash == hash && r.key == key {
			break
		}
		id = r.next
	}
	return id
}

// insert adds a key that is new. It calls pause now and then if it takes long.
func (t *table[K, V]) insert(key K, hash uint32, pause func()) int32 {
	from := t.add(row[K, V]{key: key, hash: hash})
	if int(from) == len(t.heads) {
		t.heads, from = make([]int32, 4*len(t.heads)), 1
	}
	for id := from; id <= t.last; id++ {
		r := t.at(id)
		head := &t.heads[r.hash&uint32(len(t.heads)-1)]
		r.next, *head = *head, id
		if id%pageSize == 0 {
			pause()
		}
	}
	return t.last
}

// scatter makes a hash of a number.
func scatter(n uint32) uint32 { return uint32(uint64(n) * 0x9E3779B97F4A7C15 >> 32) }
