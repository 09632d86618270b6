package buffer

// This file finds and replaces literal text.

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/text"
)

// searchWindow is how much of the rope is searched at a time.
const searchWindow = 64 << 10

// A Pattern is literal text to look for. An empty one is found nowhere.
type Pattern struct {
	Text       string
	IgnoreCase bool
}

// Smart returns a pattern that ignores case unless s has a capital.
func Smart(s string) Pattern { return Pattern{s, lower(s) == s} }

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

// window returns the text that holds every match which starts in start to end.
func (p Pattern) window(src text.Rope, start, end int) (haystack, needle string) {
	if haystack = src.Slice(start, end+len(p.Text)-1); p.IgnoreCase {
		return lower(haystack), lower(p.Text)
	}
	return haystack, p.Text
}

// Matches yields the matches that start in r, in order and without overlap.
func (p Pattern) Matches(src text.Rope, r text.Range) iter.Seq[text.Range] {
	return func(yield func(text.Range) bool) {
		for at := r.Start; at < r.End && p.Text != ""; {
			base, end := at, min(r.End, at+searchWindow)
			haystack, needle := p.window(src, base, end)
			for {
				i := strings.Index(haystack[at-base:], needle)
				if i < 0 {
					break
				}
				at += i + len(needle)
				if !yield(text.Range{Start: at - len(needle), End: at}) {
					return
				}
			}
			at = max(at, end)
		}
	}
}

// First returns the first match that starts in r.
func (p Pattern) First(src text.Rope, r text.Range) (text.Range, bool) {
	for match := range p.Matches(src, r) {
		return match, true
	}
	return text.Range{}, false
}

// Last returns the last match that starts in r.
func (p Pattern) Last(src text.Rope, r text.Range) (text.Range, bool) {
	for end := r.End; end > r.Start && p.Text != ""; end -= searchWindow {
		start := max(r.Start, end-searchWindow)
		if i := strings.LastIndex(p.window(src, start, end)); i >= 0 {
			return text.Range{Start: start + i, End: start + i + len(p.Text)}, true
		}
	}
	return text.Range{}, false
}

// ReplaceAll replaces the matches that start in the ranges, which are in order,
// as one step of the history. It returns how many there were.
func (b *Buffer) ReplaceAll(p Pattern, with string, ranges ...text.Range) int {
	var edits []text.Edit
	at := 0
	for _, r := range ranges {
		for match := range p.Matches(b.text, text.Range{Start: max(at, r.Start), End: r.End}) {
			edits, at = append(edits, text.Edit{Start: match.Start, End: match.End, Text: with}), match.End
		}
	}
	b.change(alone, At(b.selection.Range().Start).through(edits), edits...)
	return len(edits)
}
