package incremental

// This file says what can be typed at an offset.

import (
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// Expected returns the kinds of token that can start at an offset, given the
// text before it. To complete a word, pass the offset of its start.
func (d *Document) Expected(ctx context.Context, offset int) ([]syntax.KindID, error) {
	_, kinds, err := d.next(ctx, offset, func(string) bool { return true })
	return kinds, err
}

// next returns the keywords and the kinds of token that can start at an offset. It may leave out keywords that are not wanted.
func (d *Document) next(ctx context.Context, offset int, wanted func(string) bool) (words []string, kinds []syntax.KindID, err error) {
	expected, err := d.expectedAfter(ctx, offset, "")
	if err != nil {
		return nil, nil, err
	}
	words, kinds = expected.Keywords, make([]syntax.KindID, len(expected.Kinds))
	for i, kind := range expected.Kinds {
		kinds[i] = syntax.KindID(kind)
	}
	for _, word := range expected.Doubted {
		if !expected.Strictly || !wanted(word) || slices.Contains(words, word) {
			continue
		}
		after, err := d.expectedAfter(ctx, offset, word+" ")
		if err != nil {
			return nil, nil, err
		}
		if !after.Strictly {
			continue
		}
		words = append(words, word)
		if kind, ok := d.grammar.Vocabulary().Kind(word, false); ok {
			kinds = append(kinds, kind)
		}
	}
	slices.Sort(kinds)
	return words, slices.Compact(kinds), nil
}

// expectedAfter parses the text before an offset, and then some more.
func (d *Document) expectedAfter(ctx context.Context, offset int, more string) (engine.Expected, error) {
	in, err := d.request([]text.Edit{{Start: offset, End: d.Text().Len(), Text: more}})
	if err != nil {
		return engine.Expected{}, err
	}
	return sealed.Open(d.grammar.Program()).Expected(ctx, in)
}

// maxKeyword is more bytes than any keyword has.
const maxKeyword = 128

// Keywords returns the edits that complete a keyword at an offset. Each replaces
// what has been typed of it, in any letter case, such as "@ext" or "end i".
// A keyword is a literal with a letter in it, or a word that a pattern lists, as
// `int | char` does. There are none inside a comment or a string.
func (d *Document) Keywords(ctx context.Context, offset int) (edits []text.Edit, err error) {
	if _, err := d.Text().Apply(text.Edit{Start: offset, End: offset}); err != nil {
		return nil, err
	}
	all, trivia := sealed.Open(d.grammar.Program()).Keywords()
	before := d.Text().Slice(offset-maxKeyword, offset)
	for _, i := range wordStarts(before) {
		typed, start := before[i:], offset-len(before)+i
		begins := func(word string) bool { return len(word) >= len(typed) && strings.EqualFold(word[:len(typed)], typed) }
		if !slices.ContainsFunc(all, begins) || d.isInsideToken(start) {
			continue
		}
		words, _, err := d.next(ctx, start, begins)
		if err != nil {
			return nil, err
		}
		if typed != "" {
			words = append(words, trivia...)
		}
		slices.Sort(words)
		found := len(edits)
		for _, word := range slices.Compact(words) {
			if begins(word) {
				edits = append(edits, text.Edit{Start: start, End: offset, Text: word})
			}
		}
		// What follows the first part of a keyword starts no other, unless that part is a whole keyword too.
		first, _, spaced := strings.Cut(typed, " ")
		if len(edits) > found && (!spaced || !slices.ContainsFunc(words, func(word string) bool { return strings.EqualFold(word, first) })) {
			break
		}
	}
	return edits, nil
}

func isWord(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// wordStarts returns, in order, the places on the last line of a text that are not inside a word. Its end may be one.
func wordStarts(s string) (starts []int) {
	for i := strings.LastIndexAny(s, "\r\n") + 1; i <= len(s); {
		last, _ := utf8.DecodeLastRuneInString(s[:i])
		next, width := utf8.DecodeRuneInString(s[i:])
		if !isWord(last) || i < len(s) && !isWord(next) {
			starts = append(starts, i)
		}
		i += max(1, width)
	}
	return starts
}

// isInsideToken reports whether text typed at start becomes part of a
// comment or of a token such as a string. The text before the start cannot tell.
func (d *Document) isInsideToken(start int) bool {
	if start == 0 {
		return false
	}
	n := d.Root().NodeAt(start - 1)
	if n.IsTrivia() && n.End() == start {
		return !strings.ContainsAny(d.Text().Slice(start-1, start), "\r\n")
	}
	return start < n.End() && !n.HasError() && !n.FirstChild().Valid() && n.Parent().Valid()
}
