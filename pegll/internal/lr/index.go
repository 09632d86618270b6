package lr

// This file holds the table of what the branches have made at one place.

// An index is a hash table that is emptied in constant time.
type index struct {
	entries []entry // a power of two long
	round   uint32  // the entries of other rounds are free
	used    int
}

type entry struct {
	key   uint64
	round uint32
	value int32
}

func modeKey(m *mode, view uint16) uint64 { return 1<<63 | uint64(m.id)<<32 | uint64(view) }

// slotKey has 23 bits for a slot, 10 for a view and 30 for a vertex.
func slotKey(s slot, v, view int32) uint64 { return uint64(s)<<40 | uint64(view)<<30 | uint64(v) }

func (x *index) clear() {
	x.round, x.used = x.round+1, 0
	if x.round == 0 {
		x.entries, x.round = nil, 1
	}
}

// at returns the value of a key, which is 0 if it is new. The pointer is valid until the next call.
func (x *index) at(key uint64) *int32 {
	if 2*x.used >= len(x.entries) {
		x.grow()
	}
	mask := uint64(len(x.entries) - 1)
	for i := key * 0x9E3779B97F4A7C15 >> 36; ; i++ {
		e := &x.entries[i&mask]
		if e.round != x.round {
			*e, x.used = entry{key, x.round, 0}, x.used+1
		}
		if e.key == key {
			return &e.value
		}
	}
}

func (x *index) grow() {
	old := x.entries
	x.entries, x.used = make([]entry, max(64, 4*len(old))), 0
	for _, e := range old {
		if e.round == x.round {
			*x.at(e.key) = e.value
		}
	}
}
