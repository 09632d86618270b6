package dialect

// A ByteSet is a set of bytes.
type ByteSet [4]uint64

// Add puts c in the set.
func (s *ByteSet) Add(c byte) { s[c>>6] |= 1 << (c & 63) }

// Has reports whether c is in the set.
func (s *ByteSet) Has(c byte) bool { return s[c>>6]&(1<<(c&63)) != 0 }

func (s *ByteSet) invert() {
	for i := range s {
		s[i] = ^s[i]
	}
}

func (s *ByteSet) addRange(lo, hi byte) {
	for c := int(lo); c <= int(hi); c++ {
		s.Add(byte(c))
	}
}
