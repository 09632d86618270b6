package indent

// This file decides whether a key that was just typed moves its line.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/text"
)

// maxTyped is how far into a line a key can still move it.
const maxTyped = 256

// MayMove is a quick test of the text: only a line's first word can move it, or a colon, or the next character after either.
func MayMove(doc *incremental.Document, cursor int) bool {
	first := Margin(doc, cursor).End
	if cursor <= first || cursor-first > maxTyped {
		return false
	}
	typed := doc.Text().Slice(first, cursor)
	key, size := utf8.DecodeLastRuneInString(typed)
	word := strings.TrimLeftFunc(typed[:len(typed)-size], func(r rune) bool { return !isWordPart(r) && r != ' ' })
	return key == ':' || strings.HasSuffix(word, ":") || strings.TrimRight(strings.TrimLeftFunc(word, isWordPart), " ") == ""
}

func isWordPart(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }

// Typed returns the margin to which the character before the cursor moves its line, if it does.
// Other keys leave a line where the writer put it.
func (in *Indenter) Typed(doc *incremental.Document, cursor int) (margin string, ok bool) {
	d := document{in, doc}
	l := d.lineAround(cursor)
	key, size := utf8.DecodeLastRuneInString(d.Text().Slice(l.first, cursor))
	if !d.startsWithCloser(l) && len(d.blocksBefore(l)) > 0 {
		// Moved out, a word such as "elsewhere" would be valid and never come back.
		if isWordPart(key) {
			return "", false
		}
		return d.fittingMargin(l)
	}
	untyped := d.with(text.Edit{Start: cursor - size, End: cursor})
	isPlaced, wasPlaced, keyword := d.isPlaced(l), untyped.isPlaced(l), d.keywordAt(l.first)
	if !isPlaced && (wasPlaced || key == ':') {
		isPlaced = d.draft(l).isPlaced(l) // repair may have skipped the token
	}
	switch {
	case wasPlaced && !isPlaced && keyword == "":
		return in.NewLine(doc, d.endOfLineAbove(l)), true
	case isPlaced && (!wasPlaced || key == ':'):
		return d.indent(l), true
	// An editor may not ask after a letter, so the key after a keyword counts too, and the colon of "case 1:".
	case strings.ContainsFunc(keyword, isWordPart) && (key == ':' || isPlaced && cursor-size == d.Root().NodeAt(l.first).End()):
		return d.indent(l), true
	// The token may make the line a part of another node, as "." does.
	case keyword != untyped.keywordAt(l.first) || strings.Contains(d.Text().Slice(cursor-size-1, cursor), ":"):
		margin = d.indent(l)
		return margin, margin != d.margin(cursor) && margin != in.Line(untyped.Document, l.start)
	}
	return "", false
}

// isPlaced reports whether a line starts with a token that moves it.
func (d document) isPlaced(l line) bool {
	return slices.ContainsFunc(d.marksFrom(l.first), mark.movesItsLine)
}

// keywordAt returns the kind of the keyword or sign that starts at an offset, or "".
func (d document) keywordAt(offset int) string {
	if token := d.Root().NodeAt(offset); !token.Named() {
		return token.Kind()
	}
	return ""
}
