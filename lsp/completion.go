package lsp

// This file completes keywords: the literals with a letter in them that the parser expects.

import (
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"github.com/coppice-parser/coppice/text"
)

// maxWord is more bytes than any keyword has.
const maxWord = 128

func isWordCharacter(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// wordStart returns where the word that ends at an offset starts.
func (s *snapshot) wordStart(end int) int {
	before := s.text.Slice(end-maxWord, end)
	return end - len(before) + len(strings.TrimRightFunc(before, isWordCharacter))
}

func completions(ctx context.Context, s *snapshot, params *protocol.CompletionParams) (*protocol.CompletionList, error) {
	end := s.offset(params.Position)
	starts := []int{s.wordStart(end)}
	// A keyword may have a sign before its letters, as "@extends" and "#include" do.
	if sign, width := utf8.DecodeLastRuneInString(s.text.Slice(starts[0]-utf8.UTFMax, starts[0])); width > 0 && !unicode.IsSpace(sign) {
		starts = append(starts, starts[0]-width)
	}
	list := &protocol.CompletionList{Items: []protocol.CompletionItem{}}
	for _, start := range starts {
		words, err := s.keywords(ctx, text.Range{Start: start, End: end})
		if err != nil {
			return nil, err
		}
		for _, word := range words {
			list.Items = append(list.Items, protocol.CompletionItem{
				Label: word, Kind: protocol.CompletionItemKindKeyword,
				TextEdit: &protocol.TextEdit{Range: s.positions(text.Range{Start: start, End: end}), NewText: word},
			})
		}
	}
	return list, nil
}

// keywords returns those that can stand at the start of a range and begin with its text, in any letter case.
func (s *snapshot) keywords(ctx context.Context, typed text.Range) ([]string, error) {
	if s.insideToken(typed.Start) {
		return nil, nil
	}
	doc := s.view.Document()
	kinds, err := doc.Expected(ctx, typed.Start)
	if err != nil {
		return nil, err
	}
	prefix := strings.ToLower(s.text.Slice(typed.Start, typed.End))
	var words []string
	for _, kind := range kinds {
		word, ok := doc.Grammar().Literal(kind)
		if ok && strings.ContainsFunc(word, unicode.IsLetter) && strings.HasPrefix(strings.ToLower(word), prefix) {
			words = append(words, word)
		}
	}
	slices.Sort(words)
	return slices.Compact(words), nil
}

// insideToken reports whether text typed at an offset would become part of a
// comment or of a token such as a string. The text before the offset cannot tell.
func (s *snapshot) insideToken(at int) bool {
	if at == 0 {
		return false
	}
	n := s.view.Document().Root().NodeAt(at - 1)
	if n.IsTrivia() && n.End() == at {
		return !strings.ContainsAny(s.text.Slice(at-1, at), "\r\n")
	}
	return at < n.End() && !n.HasError() && !n.FirstChild().Valid() && n.Parent().Valid()
}
