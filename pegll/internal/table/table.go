// Package table is the hash table of the popped cache. Its entries lie in the order in which they were
// stored, so those of one stretch of text lie together, and a miss touches only a small array of indexes.
// A Go map took half the time of a parse that goes through the cache. It touches nothing else.
package table

import (
	"math/bits"
	"slices"
)

// A Table maps keys to values. The caller gives the hash of each key. The zero Table is empty.
type Table[K comparable, V any] struct {
	heads   []uint32 // by hash, the last entry, from 1
	entries []entry[K, V]
}

type entry[K comparable, V any] struct {
	hash, earlier uint32
	key           K
	value         V
}

// Len returns the number of entries.
func (t *Table[K, V]) Len() int { return len(t.entries) }

// Get returns the value of a key, or nil. It is valid until the table changes.
func (t *Table[K, V]) Get(hash uint32, key K) *V {
	if len(t.entries) == 0 {
		return nil
	}
	for n := *t.head(hash); n != 0; {
		e := &t.entries[n-1]
		if e.hash == hash && e.key == key {
			return &e.value
		}
		n = e.earlier
	}
	return nil
}

// Put sets the value of a key.
func (t *Table[K, V]) Put(hash uint32, key K, value V) {
	if known := t.Get(hash, key); known != nil {
		*known = value
		return
	}
	t.entries = append(t.entries, entry[K, V]{hash: hash, key: key, value: value})
	if 2*len(t.entries) > len(t.heads) {
		t.index()
	} else {
		t.link(len(t.entries) - 1)
	}
}

// DeleteFunc drops the entries whose keys pass a test.
func (t *Table[K, V]) DeleteFunc(drop func(K) bool) {
	t.entries = slices.DeleteFunc(t.entries, func(e entry[K, V]) bool { return drop(e.key) })
	t.index()
}

func (t *Table[K, V]) head(hash uint32) *uint32 { return &t.heads[hash&uint32(len(t.heads)-1)] }

func (t *Table[K, V]) link(i int) {
	head := t.head(t.entries[i].hash)
	t.entries[i].earlier, *head = *head, uint32(i+1)
}

// index makes the heads anew, with room for as many entries again.
func (t *Table[K, V]) index() {
	size := 4 << bits.Len(uint(len(t.entries)|15))
	t.heads = slices.Grow(t.heads[:0], size)[:size]
	clear(t.heads)
	for i := range t.entries {
		t.link(i)
	}
}
