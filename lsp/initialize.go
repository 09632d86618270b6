package lsp

// This file settles what the client and the server can do.

import (
	"bytes"
	"encoding/json"
	"path/filepath"
	"strconv"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/coppice-parser/coppice/lsp/internal/process"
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
	showsProgress      bool
	watchesFiles       bool
	refreshes          []string // the requests that make it ask again for what a language's files decide
}

// newClient reads each capability alone, and no others: one that is absent or malformed is off.
func newClient(capabilities []byte, unit text.Unit) client {
	document := member[map[string]json.RawMessage](capabilities, "textDocument")
	tokens, folds, symbols := document["semanticTokens"], document["foldingRange"], document["documentSymbol"]
	c := client{
		unit:               unit,
		relatedInformation: member[bool](document["publishDiagnostics"], "relatedInformation"),
		legend:             newLegend(member[[]string](tokens, "tokenTypes"), member[[]string](tokens, "tokenModifiers")),
		multilineTokens:    member[bool](tokens, "multilineTokenSupport"),
		foldLinesOnly:      member[bool](folds, "lineFoldingOnly"),
		foldKinds:          member[[]protocol.FoldingRangeKind](folds, "foldingRangeKind", "valueSet"),
		nestedSymbols:      member[bool](symbols, "hierarchicalDocumentSymbolSupport"),
		symbolKinds:        member[[]protocol.SymbolKind](symbols, "symbolKind", "valueSet"),
		showsProgress:      member[bool](capabilities, "window", "workDoneProgress"),
		watchesFiles:       member[bool](capabilities, "workspace", "didChangeWatchedFiles", "dynamicRegistration"),
	}
	if limit, err := strconv.ParseUint(string(member[json.Number](folds, "rangeLimit")), 10, 32); err == nil {
		c.foldLimit = new(uint32(limit))
	}
	for _, name := range []string{"semanticTokens", "foldingRange"} {
		if member[bool](capabilities, "workspace", name, "refreshSupport") {
			c.refreshes = append(c.refreshes, "workspace/"+name+"/refresh")
		}
	}
	return c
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

// rootsIn returns the folders of the workspace, from the newest of the three ways to give them that the client uses.
func rootsIn(params []byte) []string {
	if roots := pathsOf(member[[]folder](params, "workspaceFolders")); len(roots) > 0 {
		return roots
	}
	if roots := pathsOf([]folder{{member[string](params, "rootUri")}}); len(roots) > 0 {
		return roots
	}
	if path := member[string](params, "rootPath"); filepath.IsAbs(path) {
		return []string{path}
	}
	return nil
}

func (s *server) initialize(raw jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error) {
	if s.phase != starting {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "initialize may be sent only once")
	}
	capabilities := member[json.RawMessage](raw, "capabilities")
	if !bytes.HasPrefix(raw, []byte("{")) || len(capabilities) > 0 && !bytes.ContainsAny(capabilities[:1], "{[n") { // an empty table may be []
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, `invalid parameters: they and their "capabilities" must be objects`)
	}
	encoding := chooseEncoding(member[[]protocol.PositionEncodingKind](capabilities, "general", "positionEncodings"))
	s.phase, s.client, s.roots = running, newClient(capabilities, units[encoding]), rootsIn(raw)
	s.indexer.Unit = s.client.unit
	// A process that cannot be seen even now is in another container, or on another machine.
	if id := member[int](raw, "processId"); s.ClientProcess == 0 && id > 0 && process.IsRunning(id) {
		s.ClientProcess = id
	}
	s.loadLanguages()
	info := protocol.ServerInfo{Name: "coppice"}
	if s.Version != "" {
		info.Version.Set(s.Version)
	}
	return protocol.Marshal(&protocol.InitializeResult{ServerInfo: info, Capabilities: protocol.ServerCapabilities{
		PositionEncoding: encoding,
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: &protocol.SaveOptions{IncludeText: new(true)},
		},
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: protocol.Boolean(true)},
		},
		DocumentOnTypeFormattingProvider: protocol.DocumentOnTypeFormattingOptions{FirstTriggerCharacter: "\n", MoreTriggerCharacter: reindentTriggers},

		CodeActionProvider:        &protocol.CodeActionOptions{CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix}},
		DefinitionProvider:        protocol.Boolean(true),
		ReferencesProvider:        protocol.Boolean(true),
		DocumentHighlightProvider: protocol.Boolean(true),
		RenameProvider:            &protocol.RenameOptions{PrepareProvider: new(true)},
		WorkspaceSymbolProvider:   protocol.Boolean(true),
		CompletionProvider:        &protocol.CompletionOptions{TriggerCharacters: []string{"."}},
		DocumentSymbolProvider:    protocol.Boolean(true),
		FoldingRangeProvider:      protocol.Boolean(true),
		SelectionRangeProvider:    protocol.Boolean(true),
		SemanticTokensProvider: &protocol.SemanticTokensOptions{
			Legend: s.client.legend.SemanticTokensLegend,
			Range:  protocol.Boolean(true),
			Full:   &protocol.SemanticTokensFullDelta{Delta: new(true)},
		},
	}})
}
