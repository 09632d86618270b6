package highlight

// This file turns coats into spans for the writers, in which styles combine:
// such a span's capture lists all the captures over its text, outermost first.

import (
	"math"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/writer"
)

// maxLayers is how many of the coats over a byte are looked at, from the top.
const maxLayers = 16

// layer is flatten, but lets the coats below the last show through it.
func layer(coats []Span) (spans []Span) {
	var wet []int // the coats that have started, bottom first; some may have ended
	at, shown := 0, -1
	showUpTo := func(limit int) {
		for at < limit {
			var capture string
			var end int
			wet, capture, end = layersAt(coats, wet, at)
			if len(wet) == 0 {
				break
			}
			end = min(end, limit)
			switch top, last := wet[len(wet)-1], len(spans)-1; {
			case capture == "":
			case top == shown && spans[last].End == at && spans[last].Capture == capture:
				spans[last].End = end
			default:
				spans, shown = append(spans, Span{at, end, capture}), top
			}
			at = end
		}
		at = limit
	}
	order := byStart(coats)
	for i := range coats {
		if order != nil {
			i = order[i]
		}
		showUpTo(coats[i].Start)
		place, _ := slices.BinarySearch(wet, i)
		wet = slices.Insert(wet, place, i)
	}
	showUpTo(math.MaxInt)
	return spans
}

// layersAt returns the captures that show at an offset, and where the first of their
// coats ends. It drops from wet the coats that it finds to have ended.
func layersAt(coats []Span, wet []int, offset int) (left []int, capture string, end int) {
	var room [maxLayers]string
	layers, end := room[:0], math.MaxInt
	for i := len(wet) - 1; i >= 0 && len(layers) < maxLayers; i-- {
		coat := coats[wet[i]]
		if coat.End <= offset {
			wet = slices.Delete(wet, i, i+1)
			continue
		}
		end = min(end, coat.End)
		if coat.Capture == plain {
			break
		}
		layers = append(layers, coat.Capture)
	}
	slices.Reverse(layers)
	return wet, strings.Join(layers, writer.Inside), end
}
