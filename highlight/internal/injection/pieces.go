package injection

// This file relates the text of an injection to that of its host.

import (
	"iter"
	"slices"
	"sort"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/text"
)

// Pieces are the parts of a host that, put end to end, are the text of an injection.
type Pieces struct {
	pieces []text.Range // in the host: in order, apart and not empty
	starts []int        // of each piece in the injected text
}

// newPieces joins ranges of a host, which may be empty or overlap. It changes the list.
func newPieces(list []text.Range) Pieces {
	in := Pieces{pieces: reuse.Merge(slices.DeleteFunc(list, ranges.IsEmpty))}
	length := 0
	for _, piece := range in.pieces {
		in.starts = append(in.starts, length)
		length += piece.End - piece.Start
	}
	return in
}

// Ranges returns the pieces. Do not change them.
func (in *Pieces) Ranges() []text.Range { return in.pieces }

// Through returns the pieces as the host of their own host has them.
func (in *Pieces) Through(host *Pieces) Pieces {
	var list []text.Range
	for _, piece := range in.pieces {
		list = slices.AppendSeq(list, host.OutwardParts(piece))
	}
	return newPieces(list)
}

// Inward returns the injected offset for one of the host. A gap goes to the start of the next piece.
func (in *Pieces) Inward(offset int) int {
	i := sort.Search(len(in.pieces), func(i int) bool { return in.pieces[i].Start > offset }) - 1
	if i < 0 {
		return 0
	}
	return in.starts[i] + min(offset, in.pieces[i].End) - in.pieces[i].Start
}

// InwardRange is Inward for both ends of a range.
func (in *Pieces) InwardRange(r text.Range) text.Range {
	return text.Range{Start: in.Inward(r.Start), End: in.Inward(r.End)}
}

// pieceAt returns the number of the piece that holds an injected byte.
func (in *Pieces) pieceAt(offset int) int { return sort.SearchInts(in.starts, offset+1) - 1 }

// Outward returns the host's range from the first byte of r to its last.
func (in *Pieces) Outward(r text.Range) text.Range {
	first, last := in.pieceAt(r.Start), in.pieceAt(max(r.Start, r.End-1))
	return text.Range{Start: in.pieces[first].Start + r.Start - in.starts[first], End: in.pieces[last].Start + r.End - in.starts[last]}
}

// Text returns the injected text.
func (in *Pieces) Text(host text.Rope) string {
	var all strings.Builder
	all.Grow(in.Inward(host.Len()))
	for _, piece := range in.pieces {
		for chunk := range host.Chunks(piece.Start, piece.End) {
			all.WriteString(chunk)
		}
	}
	return all.String()
}

// OutwardParts yields the host's ranges that hold the bytes of r.
func (in *Pieces) OutwardParts(r text.Range) iter.Seq[text.Range] {
	return func(yield func(text.Range) bool) {
		whole := in.Outward(r)
		for i := in.pieceAt(r.Start); i < len(in.pieces) && in.starts[i] < r.End; i++ {
			if !yield(ranges.Intersect(whole, in.pieces[i])) {
				return
			}
		}
	}
}
