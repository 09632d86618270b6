package snapshot

// This file stores the largest tables of numbers just as they lie in memory. That takes several times the
// room of columns, but they are then read in place: they cost no time to decode, and no fresh memory.

import (
	"encoding/binary"
	"reflect"
	"runtime"
	"slices"
	"unsafe"
)

const (
	// decodedSize is how much memory the slabs of a snapshot may need before any is stored verbatim. It takes about 5 ms to fill.
	decodedSize = 1500 << 10
	// minVerbatim is the smallest slab for which that pays.
	minVerbatim = 64 << 10
)

// isPortable reports whether a type is only numbers, at the same offsets on every platform.
func (l layout) isPortable() bool {
	return !slices.ContainsFunc(l.leaves, func(leaf leaf) bool { return !leaf.hasFixedSize() || leaf.typ.Size() == 8 && leaf.typ != l.typ })
}

func (l *leaf) hasFixedSize() bool {
	return (l.form == asUnsigned || l.form == asSigned) && l.typ.Kind() != reflect.Int && l.typ.Kind() != reflect.Uint
}

// chooseVerbatim marks the largest portable slabs, until the others are small enough.
func chooseVerbatim(drafts []*draft) {
	total := 0
	for _, d := range drafts {
		total += d.portableSize()
	}
	for _, d := range slices.SortedStableFunc(slices.Values(drafts), func(a, b *draft) int { return b.portableSize() - a.portableSize() }) {
		if total > decodedSize && d.portableSize() >= minVerbatim && d.isPortable() {
			d.verbatim, total = true, total-d.portableSize()
		}
	}
}

// portableSize returns about how many bytes a slab takes where a word has eight, so that all platforms choose alike.
func (d *draft) portableSize() (size int) {
	for _, leaf := range d.leaves {
		switch {
		case leaf.hasFixedSize():
			size += int(leaf.typ.Size()) * leaf.repeat
		case leaf.form == asSlice:
			size += 24 * leaf.repeat
		case leaf.form == asString:
			size += 16 * leaf.repeat
		default:
			size += 8 * leaf.repeat
		}
	}
	return size * d.count
}

// bytes returns the memory of a portable slab, with the lowest byte of each number first, and zeros between fields.
func (d *draft) bytes() []byte {
	out := make([]byte, d.count*int(d.typ.Size()))
	var number [8]byte
	for i, leaf := range d.leaves {
		for j, c := range d.columns[i][0] {
			binary.LittleEndian.PutUint64(number[:], c.number)
			copy(out[uintptr(j/leaf.repeat)*d.typ.Size()+leaf.offset+uintptr(j%leaf.repeat)*leaf.typ.Size():], number[:leaf.typ.Size()])
		}
	}
	return out
}

// inPlace returns the memory of a verbatim slab, or nil on a processor that puts the highest byte first.
func inPlace(section string) unsafe.Pointer {
	switch {
	case runtime.GOARCH == "amd64" || runtime.GOARCH == "arm64": // they read a number at any address
		return unsafe.Pointer(unsafe.StringData(section))
	case binary.NativeEndian.Uint16([]byte{1, 0}) != 1:
		return nil
	}
	aligned := unsafe.Pointer(&make([]uint64, len(section)/8+1)[0])
	copy(unsafe.Slice((*byte)(aligned), len(section)), section)
	return aligned
}
