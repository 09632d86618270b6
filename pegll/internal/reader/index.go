package reader

// This file finds where a string occurs in the text, for many strings, without reading the text for each.

import (
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/pegll/internal/state"
)

const (
	fewOffsets = 16 // at which a text is compared, and not looked up by a longer prefix
	maxPrefix  = 32 // the longest that is looked up
)

// An Index knows where the prefixes that were looked up occur in a text.
type Index struct {
	*Reader
	starts map[string]byNext // for each prefix
	firsts byNext            // for the empty prefix, but only the bytes that were looked up
}

// NewIndex returns an empty index of the text.
func (r *Reader) NewIndex() *Index { return &Index{r, map[string]byNext{}, byNext{}} }

// byNext has the offsets of a prefix in the text, by the byte after it.
type byNext map[byte][]uint32

// Next returns the first offset from one on at which a text occurs, or [state.NoOffset]. It leaves the extent as it is.
func (x *Index) Next(text string, from uint32) uint32 {
	if text == "" {
		return from
	}
	defer func(examined uint32) { x.Extent.Examined = examined }(x.Extent.Examined)
	offsets := x.offsetsOf(text[0])
	for n := 1; n < min(len(text), maxPrefix) && len(offsets) > fewOffsets; n++ {
		offsets = x.offsetsAfter(text[:n], offsets)[text[n]]
	}
	first, _ := slices.BinarySearch(offsets, from)
	for _, at := range offsets[first:] {
		x.Spend(1)
		if x.MatchText(text, at) != state.NoOffset {
			return at
		}
	}
	return state.NoOffset
}

// offsetsOf returns where a byte is in the text.
func (x *Index) offsetsOf(b byte) []uint32 {
	if known := x.firsts[b]; known != nil {
		return known
	}
	offsets := []uint32{}
	for at := uint32(0); at < x.Length; {
		x.Seek(at)
		i := strings.IndexByte(x.Piece[at-x.Base:], b)
		if i < 0 {
			at = x.Base + uint32(len(x.Piece))
			continue
		}
		offsets, at = append(offsets, at+uint32(i)), at+uint32(i)+1
		x.Spend(1)
	}
	x.firsts[b] = offsets
	return offsets
}

// offsetsAfter divides the offsets of a prefix by the byte that follows it.
func (x *Index) offsetsAfter(prefix string, offsets []uint32) byNext {
	if known := x.starts[prefix]; known != nil {
		return known
	}
	divided := byNext{}
	for _, at := range offsets {
		if next := at + uint32(len(prefix)); next < x.Length {
			b := byte(x.ByteAt(next))
			divided[b] = append(divided[b], at)
		}
		x.Spend(1)
	}
	x.starts[prefix] = divided
	return divided
}
