package incremental

// This file says what can be typed at an offset.

import (
	"context"
	"errors"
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
		after, err := d.expectedAfter(ctx, offset, word)
		if err != nil && !errors.Is(err, engine.ErrRefused) {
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

// expectedAfter parses the text before an offset, and then a word and a space unless the word is empty.
func (d *Document) expectedAfter(ctx context.Context, offset int, word string) (engine.Expected, error) {
	rest := text.Edit{Start: offset, End: d.Text().Len()}
	if word != "" {
		rest.Text = word + " "
	}
	in, err := d.request([]text.Edit{rest})
	if err != nil {
		return engine.Expected{}, err
	}
	in.Word = text.Range{Start: offset, End: offset + len(word)}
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
		typed := text.Range{Start: offset - len(before) + i, End: offset}
		words, err := d.keywordsFor(ctx, typed, all, trivia)
		if err != nil {
			return nil, err
		}
		found := len(edits)
		for _, word := range words {
			if begins(word, before[i:]) {
				edits = append(edits, text.Edit{Start: typed.Start, End: offset, Text: word})
			}
		}
		// What follows the first part of a keyword starts no other, unless that part is a whole keyword too.
		first, _, spaced := strings.Cut(before[i:], " ")
		if len(edits) > found && (!spaced || !slices.ContainsFunc(words, func(word string) bool { return strings.EqualFold(word, first) })) {
			break
		}
	}
	return edits, nil
}

func begins(word, typed string) bool {
	return len(word) >= len(typed) && strings.EqualFold(word[:len(typed)], typed)
}

// maxTried is the most keywords that are tried in the whole text, at a parse each.
const maxTried = 6

// keywordsFor returns, in order, keywords that can start where a range does: all that begin with its text, and maybe more.
func (d *Document) keywordsFor(ctx context.Context, r text.Range, all, trivia []string) (words []string, err error) {
	typed := d.Text().Slice(r.Start, r.End)
	fits := func(word string) bool { return begins(word, typed) }
	if !slices.ContainsFunc(all, fits) {
		return nil, nil
	}
	if !d.isInsideToken(r.Start) {
		if words, _, err = d.next(ctx, r.Start, fits); err != nil {
			return nil, err
		}
		if typed != "" || strings.TrimSpace(d.Text().Slice(max(d.lineOf(r.Start).Start, r.Start-maxKeyword), r.Start)) == "" {
			words = append(words, trivia...) // such as directives
		}
	}
	// A grammar may choose a reading by looking past the cursor, and half a word may make it choose another.
	others := sorted(slices.DeleteFunc(slices.Clone(all), func(word string) bool { return !fits(word) || slices.Contains(words, word) }))
	for i := 0; i < len(others) && len(others) <= maxTried && len(typed) > 1; i++ {
		if ok, err := d.takes(ctx, r, others[i]); err != nil {
			return nil, err
		} else if ok {
			words = append(words, others[i])
		}
	}
	return sorted(words), nil
}

func sorted(words []string) []string {
	slices.Sort(words)
	return slices.Compact(words)
}

// takes reports whether a keyword, put for the word that starts with a range, is read as that keyword and brings no error up to its end.
func (d *Document) takes(ctx context.Context, r text.Range, word string) (bool, error) {
	after := d.Text().Slice(r.End, r.End+maxKeyword)
	in, err := d.request([]text.Edit{{Start: r.Start, End: r.End + len(after) - len(strings.TrimLeftFunc(after, isWord)), Text: word}})
	if err != nil {
		return false, err
	}
	in.Word = text.Range{Start: r.Start, End: r.Start + len(word)}
	next, err := d.reparse(ctx, in)
	if err != nil {
		return false, ctx.Err() // refused, or past a limit, it is no completion
	}
	n := next.Root().NodeAt(r.Start)
	if literal, _ := d.grammar.Literal(n.KindID()); n.Start() != r.Start || n.End() != r.Start+len(word) || literal != word {
		return false, nil
	}
	for ; n.Valid(); n = n.Parent() {
		if n.IsError() {
			return false, nil
		}
	}
	earlier := func(doc *Document, end int) []syntax.Diagnostic {
		return slices.DeleteFunc(doc.Diagnostics(), func(e syntax.Diagnostic) bool { return e.Range.Start >= end })
	}
	// An error on the line before may be about this word, so only those before that are excused.
	line := d.Text().Position(r.Start, text.Bytes).Line
	return len(earlier(next, r.Start+len(word))) <= len(earlier(d, d.Text().Line(max(0, line-1)).Start)), nil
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
