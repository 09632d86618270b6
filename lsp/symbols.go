package lsp

// This file answers requests for a document's symbols.

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/internal/outline"
)

// maxSymbolDepth bounds the nesting of an answer, as maxSelections does. Deeper symbols are listed at this depth.
const maxSymbolDepth = 48

// symbolKinds gives the kind for a tag's @definition.KIND, then one from the first protocol if that is newer.
var symbolKinds = map[string][]protocol.SymbolKind{
	"array":          {protocol.SymbolKindArray},
	"class":          {protocol.SymbolKindClass},
	"constant":       {protocol.SymbolKindConstant},
	"constructor":    {protocol.SymbolKindConstructor},
	"enum":           {protocol.SymbolKindEnum},
	"field":          {protocol.SymbolKindField},
	"function":       {protocol.SymbolKindFunction},
	"heading":        {protocol.SymbolKindString},
	"interface":      {protocol.SymbolKindInterface},
	"key":            {protocol.SymbolKindKey, protocol.SymbolKindProperty},
	"macro":          {protocol.SymbolKindFunction},
	"method":         {protocol.SymbolKindMethod},
	"module":         {protocol.SymbolKindModule},
	"namespace":      {protocol.SymbolKindNamespace},
	"object":         {protocol.SymbolKindObject, protocol.SymbolKindNamespace},
	"package":        {protocol.SymbolKindPackage},
	"property":       {protocol.SymbolKindProperty},
	"rule":           {protocol.SymbolKindFunction},
	"section":        {protocol.SymbolKindString},
	"struct":         {protocol.SymbolKindStruct, protocol.SymbolKindClass},
	"table":          {protocol.SymbolKindObject, protocol.SymbolKindNamespace},
	"type":           {protocol.SymbolKindClass},
	"type_parameter": {protocol.SymbolKindTypeParameter, protocol.SymbolKindClass},
	"variant":        {protocol.SymbolKindEnumMember, protocol.SymbolKindConstant},
}

func (c *client) symbolKind(name string) protocol.SymbolKind {
	name, _, _ = strings.Cut(name, ".")
	for _, kind := range symbolKinds[name] {
		if kind <= protocol.SymbolKindArray || slices.Contains(c.symbolKinds, kind) {
			return kind
		}
	}
	return protocol.SymbolKindVariable
}

// symbolName is never blank, which the protocol forbids.
func symbolName(symbol *highlight.Symbol) string {
	if strings.TrimSpace(symbol.Name) == "" {
		return strconv.Quote(symbol.Name)
	}
	return strings.ToValidUTF8(symbol.Name, "\uFFFD")
}

func documentSymbols(ctx context.Context, s *snapshot, _ *protocol.DocumentSymbolParams) (protocol.DocumentSymbolResult, error) {
	symbols, err := s.view.Outline(ctx)
	if err != nil {
		return nil, err
	}
	if s.doc.client.nestedSymbols {
		return protocol.DocumentSymbolSlice(s.nestedSymbols(symbols, 1)), nil
	}
	flat := protocol.SymbolInformationSlice{}
	for entry := range outline.All(symbols) {
		info := protocol.SymbolInformation{Location: protocol.Location{URI: s.doc.uri, Range: s.positions(entry.Range)}}
		info.Name, info.Kind = symbolName(entry.Symbol), s.doc.client.symbolKind(entry.Kind)
		if entry.Parent != nil {
			info.ContainerName = new(symbolName(entry.Parent))
		}
		flat = append(flat, info)
	}
	return flat, nil
}

func (s *snapshot) nestedSymbols(symbols []highlight.Symbol, depth int) []protocol.DocumentSymbol {
	nested := make([]protocol.DocumentSymbol, 0, len(symbols))
	if depth == maxSymbolDepth {
		for entry := range outline.All(symbols) {
			nested = append(nested, s.documentSymbol(entry.Symbol))
		}
		return nested
	}
	for i := range symbols {
		symbol := s.documentSymbol(&symbols[i])
		if children := symbols[i].Children; len(children) > 0 {
			symbol.Children = s.nestedSymbols(children, depth+1)
		}
		nested = append(nested, symbol)
	}
	return nested
}

func (s *snapshot) documentSymbol(symbol *highlight.Symbol) protocol.DocumentSymbol {
	return protocol.DocumentSymbol{
		Name: symbolName(symbol), Kind: s.doc.client.symbolKind(symbol.Kind),
		Range: s.positions(symbol.Range), SelectionRange: s.positions(symbol.NameRange),
	}
}
