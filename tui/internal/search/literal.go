package search

// This file finds literal text.

import (
	"context"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/text"
)

// lower is strings.ToLower, except that it moves no byte.
func lower(s string) string {
	out := []byte(s)
	for i := 0; i < len(out); {
		if c := out[i]; c < utf8.RuneSelf {
			if 'A' <= c && c <= 'Z' {
				out[i] += 'a' - 'A'
			}
			i++
			continue
		}
		r, size := utf8.DecodeRune(out[i:])
		if small := unicode.ToLower(r); small != r && utf8.RuneLen(small) == size {
			utf8.EncodeRune(out[i:], small)
		}
		i += size
	}
	return string(out)
}

func (p Pattern) literalMatches(ctx context.Context, src text.Rope, r text.Range) iter.Seq[match] {
	needle := p.Text
	if p.ignoreCase {
		needle = lower(needle)
	}
	return func(yield func(match) bool) {
		for at := r.Start; at < r.End && needle != "" && ctx.Err() == nil; {
			base, end := at, min(r.End, at+window)
			haystack := src.Slice(base, end+len(needle)-1) // holds every match that starts before end
			if p.ignoreCase {
				haystack = lower(haystack)
			}
			for {
				i := strings.Index(haystack[at-base:], needle)
				if i < 0 {
					break
				}
				at += i + len(needle)
				if !yield(match{Range: text.Range{Start: at - len(needle), End: at}}) {
					return
				}
			}
			at = max(at, end)
		}
	}
}
