package compact

// This file keeps one copy of each list of numbers.

import (
	"hash/maphash"
	"slices"
	"unsafe"
)

var seed = maphash.MakeSeed()

// A Table numbers distinct lists from 0, in the order in which it meets them. The zero Table is ready.
type Table[T uint8 | int32 | uint64] struct {
	lists [][]T
	slots []int32 // by hash, the number of a list from 1; at most half are taken
	slab  Slab[T]
}

// Len returns the count of lists.
func (t *Table[T]) Len() int { return len(t.lists) }

// List returns the table's copy of a list, which must not be changed.
func (t *Table[T]) List(number int32) []T { return t.lists[number] }

// Number returns the number of a list, and whether it is new. It keeps a copy, so the caller may reuse list.
func (t *Table[T]) Number(list []T) (number int32, fresh bool) {
	if 2*len(t.lists) >= len(t.slots) {
		t.slots = make([]int32, max(firstBlock, 2*len(t.slots)))
		t.lists = append(make([][]T, 0, len(t.slots)/2), t.lists...)
		for i, known := range t.lists {
			*t.slot(known) = int32(i + 1)
		}
	}
	slot := t.slot(list)
	if fresh = *slot == 0; fresh {
		t.lists = append(t.lists, t.slab.Clone(list...))
		*slot = int32(len(t.lists))
	}
	return *slot - 1, fresh
}

// slot returns the slot that has a list, or the free one that it would take.
func (t *Table[T]) slot(list []T) *int32 {
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(list))), len(list)*int(unsafe.Sizeof(T(0))))
	for i := maphash.Bytes(seed, bytes); ; i++ {
		if slot := &t.slots[i&uint64(len(t.slots)-1)]; *slot == 0 || slices.Equal(t.lists[*slot-1], list) {
			return slot
		}
	}
}
