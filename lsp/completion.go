package lsp

// This file answers requests for completions.

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"go.lsp.dev/protocol"
)

// maxNames bounds the names in one answer. The client is told to ask again as the word grows.
const maxNames = 500

// completionKinds gives the kind for that of a definition. All are of the first protocol, which every client knows.
var completionKinds = map[string]protocol.CompletionItemKind{
	"constant":  protocol.CompletionItemKindValue,
	"enum":      protocol.CompletionItemKindEnum,
	"field":     protocol.CompletionItemKindField,
	"function":  protocol.CompletionItemKindFunction,
	"import":    protocol.CompletionItemKindModule,
	"keyword":   protocol.CompletionItemKindKeyword,
	"label":     protocol.CompletionItemKindReference,
	"macro":     protocol.CompletionItemKindFunction,
	"method":    protocol.CompletionItemKindMethod,
	"namespace": protocol.CompletionItemKindModule,
	"type":      protocol.CompletionItemKindClass,
}

func completions(ctx context.Context, s *snapshot, params *protocol.CompletionParams) (*protocol.CompletionList, error) {
	found, err := s.view.Complete(ctx, s.offset(params.Position))
	list := &protocol.CompletionList{Items: []protocol.CompletionItem{}}
	for i, c := range found {
		if i >= maxNames && c.Kind != "keyword" {
			list.IsIncomplete = true
			continue
		}
		word := strings.ToValidUTF8(c.Text, "\uFFFD")
		list.Items = append(list.Items, protocol.CompletionItem{
			Label: word, Kind: cmp.Or(completionKinds[c.Kind], protocol.CompletionItemKindVariable),
			SortText: protocol.NewOptional(fmt.Sprintf("%04d", len(list.Items))),
			TextEdit: &protocol.TextEdit{Range: s.positions(c.Range), NewText: word},
		})
	}
	return list, err
}
