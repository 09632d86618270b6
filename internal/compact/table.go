package compact

// This file keeps one copy of each list of numbers.

import (
	"hash/maphash"
	"slices"
	"unsafe"
)

var seed = maphash.MakeSeed()

// A Table numbers distinct lists from 0, in the order in which it meets them. The zero Table is ready.
type Table[T int32 | uint64] struct {
	blocks [][]T // only the last has room
	lists  []extent
	slots  []int32 // by hash, the number of a list from 1; at most half are taken
}

// An extent is where a list lies.
type extent struct{ block, start, end int32 }

// Len returns the count of lists.
func (t *Table[T]) Len() int { return len(t.lists) }

// List returns the table's copy of a list, which must not be changed.
func (t *Table[T]) List(number int32) []T {
	at := t.lists[number]
	return t.blocks[at.block][at.start:at.end:at.end]
}

// Number returns the number of a list, and whether it is new. It keeps a copy, so the caller may reuse list.
func (t *Table[T]) Number(list []T) (number int32, fresh bool) {
	if 2*len(t.lists) >= len(t.slots) {
		t.slots = make([]int32, max(16, 2*len(t.slots)))
		t.lists = append(make([]extent, 0, len(t.slots)/2), t.lists...)
		for i := range int32(len(t.lists)) {
			*t.slot(t.List(i)) = i + 1
		}
	}
	slot := t.slot(list)
	if fresh = *slot == 0; fresh {
		t.lists = append(t.lists, t.store(list))
		*slot = int32(len(t.lists))
	}
	return *slot - 1, fresh
}

func (t *Table[T]) store(list []T) extent {
	last := len(t.blocks) - 1
	if last < 0 || len(t.blocks[last])+len(list) > cap(t.blocks[last]) {
		last++
		t.blocks = append(t.blocks, make([]T, 0, max(len(list), 16<<min(last, 6))))
	}
	start := len(t.blocks[last])
	t.blocks[last] = append(t.blocks[last], list...)
	return extent{int32(last), int32(start), int32(start + len(list))}
}

// slot returns the slot that has a list, or the free one that it would take.
func (t *Table[T]) slot(list []T) *int32 {
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(list))), len(list)*int(unsafe.Sizeof(T(0))))
	for i := maphash.Bytes(seed, bytes); ; i++ {
		if slot := &t.slots[i&uint64(len(t.slots)-1)]; *slot == 0 || slices.Equal(t.List(*slot-1), list) {
			return slot
		}
	}
}
