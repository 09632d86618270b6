package lsp

// This file settles what the client and the server can do.

import (
	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/coppice-parser/coppice/text"
)

// A client is the part of a client's capabilities that changes the answers.
type client struct {
	unit               text.Unit
	relatedInformation bool
	legend             *legend
	multilineTokens    bool
	foldLimit          *uint32
	foldLinesOnly      bool
	foldKinds          []protocol.FoldingRangeKind // nil for any
	nestedSymbols      bool
	symbolKinds        []protocol.SymbolKind // nil for those of the first protocol
}

// value returns what p points to, or the zero value: an absent capability is off.
func value[T any](p *T) (v T) {
	if p != nil {
		v = *p
	}
	return v
}

func newClient(capabilities *protocol.TextDocumentClientCapabilities, unit text.Unit) client {
	c := value(capabilities)
	tokens, folds, symbols := c.SemanticTokens, value(c.FoldingRange), value(c.DocumentSymbol)
	return client{
		unit:               unit,
		relatedInformation: value(value(c.PublishDiagnostics).RelatedInformation),
		legend:             newLegend(tokens.TokenTypes, tokens.TokenModifiers),
		multilineTokens:    value(tokens.MultilineTokenSupport),
		foldLimit:          folds.RangeLimit,
		foldLinesOnly:      value(folds.LineFoldingOnly),
		foldKinds:          value(folds.FoldingRangeKind).ValueSet,
		nestedSymbols:      value(symbols.HierarchicalDocumentSymbolSupport),
		symbolKinds:        value(symbols.SymbolKind).ValueSet,
	}
}

var units = map[protocol.PositionEncodingKind]text.Unit{
	protocol.PositionEncodingKindUTF8:  text.Bytes,
	protocol.PositionEncodingKindUTF16: text.UTF16,
	protocol.PositionEncodingKindUTF32: text.Runes,
}

// chooseEncoding returns the client's favourite among those that the server knows.
func chooseEncoding(offered []protocol.PositionEncodingKind) protocol.PositionEncodingKind {
	for _, encoding := range offered {
		if _, known := units[encoding]; known {
			return encoding
		}
	}
	return protocol.PositionEncodingKindUTF16
}

// initializeParams leave out all that the server has no use for, so that no quirk there can fail the start.
type initializeParams struct {
	Capabilities struct {
		General      *protocol.GeneralClientCapabilities      `json:"general"`
		TextDocument *protocol.TextDocumentClientCapabilities `json:"textDocument"`
	} `json:"capabilities"`
}

func (s *server) initialize(raw jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error) {
	if s.phase != starting {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "initialize may be sent only once")
	}
	params, err := decode[initializeParams](raw)
	if err != nil {
		return nil, err
	}
	encoding := chooseEncoding(value(params.Capabilities.General).PositionEncodings)
	s.phase, s.client = running, newClient(params.Capabilities.TextDocument, units[encoding])
	info := protocol.ServerInfo{Name: "coppice"}
	if s.Version != "" {
		info.Version.Set(s.Version)
	}
	return protocol.Marshal(&protocol.InitializeResult{ServerInfo: info, Capabilities: protocol.ServerCapabilities{
		PositionEncoding:       encoding,
		TextDocumentSync:       &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental)},
		CompletionProvider:     &protocol.CompletionOptions{},
		DocumentSymbolProvider: protocol.Boolean(true),
		FoldingRangeProvider:   protocol.Boolean(true),
		SelectionRangeProvider: protocol.Boolean(true),
		SemanticTokensProvider: &protocol.SemanticTokensOptions{
			Legend: s.client.legend.SemanticTokensLegend,
			Range:  protocol.Boolean(true),
			Full:   &protocol.SemanticTokensFullDelta{Delta: new(true)},
		},
	}})
}
