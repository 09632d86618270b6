package highlight

// This file turns coats, which overlap, into spans, which do not.

import "slices"

// flatten returns what shows of coats: over each byte, the last.
func flatten(coats []Span) []Span {
	if len(coats) == 0 {
		return nil
	}
	f := flattener{coats: coats, spans: make([]Span, 0, len(coats)+len(coats)/16), wet: make([]int, 0, 8), shown: -1}
	order, end := byStart(coats), 0
	for next := 0; next < len(coats); next++ {
		i := next
		if order != nil {
			i = order[next]
		} else if n := apart(coats[i:], end); n > 0 {
			f.showUpTo(coats[i].Start)
			f.spans, f.shown = append(f.spans, coats[i:i+n]...), -1
			next += n - 1
			continue
		}
		f.start(i)
		end = max(end, coats[i].End)
	}
	f.showUpTo(end)
	return f.spans
}

// apart counts the first coats that are spans as they stand, as most are: they
// overlap no other. Earlier coats reach up to end.
func apart(coats []Span, end int) (n int) {
	if coats[0].Start < end {
		return 0
	}
	for n < len(coats) && coats[n].Capture != plain && (n+1 == len(coats) || coats[n].End <= coats[n+1].Start) {
		n++
	}
	return n
}

// byStart returns the indices of coats by their starts, or nil if that is their
// order. Only injections and #offset! make it another.
func byStart(coats []Span) []int {
	sorted := true
	for i := 1; i < len(coats) && sorted; i++ {
		sorted = coats[i-1].Start <= coats[i].Start
	}
	if sorted {
		return nil
	}
	order := make([]int, len(coats))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return coats[a].Start - coats[b].Start })
	return order
}

type flattener struct {
	coats, spans []Span
	wet          []int // the coats that have started, bottom first; some may have ended
	at           int   // spans are complete up to here
	shown        int   // the coat of the last span
}

func (f *flattener) start(coat int) {
	f.showUpTo(f.coats[coat].Start)
	if n := len(f.wet); n == 0 || f.wet[n-1] < coat {
		f.wet = append(f.wet, coat)
		return
	}
	place, _ := slices.BinarySearch(f.wet, coat)
	f.wet = slices.Insert(f.wet, place, coat)
}

func (f *flattener) showUpTo(limit int) {
	for len(f.wet) > 0 {
		top := f.wet[len(f.wet)-1]
		coat := &f.coats[top]
		if end := min(coat.End, limit); end > f.at {
			if top == f.shown && f.spans[len(f.spans)-1].End == f.at {
				f.spans[len(f.spans)-1].End = end
			} else if coat.Capture != plain {
				f.spans, f.shown = append(f.spans, Span{f.at, end, coat.Capture}), top
			}
			f.at = end
		}
		if coat.End > limit {
			break
		}
		f.wet = f.wet[:len(f.wet)-1]
	}
	f.at = limit
}
