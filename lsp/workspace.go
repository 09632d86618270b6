package lsp

// This file follows the folders and files of the workspace, and answers requests for their symbols.

import (
	"context"
	"maps"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/coppice-parser/coppice/lsp/internal/index"
)

// A folder is one of a workspace.
type folder struct {
	URI string `json:"uri"`
}

// pathsOf returns the paths of those folders that are on disk.
func pathsOf(folders []folder) (paths []string) {
	for _, f := range folders {
		if id, err := uri.Parse(f.URI); err == nil && f.URI != "" && id.IsFile() {
			paths = append(paths, id.FsPath())
		}
	}
	return paths
}

// initialized starts the work that may send requests to the client.
func (s *server) initialized(jsonrpc2.RawMessage) error {
	if s.client.watchesFiles && len(s.roots) > 0 {
		s.ask(protocol.MethodClientRegisterCapability, []byte(
			`{"registrations":[{"id":"files","method":"workspace/didChangeWatchedFiles","registerOptions":{"watchers":[{"globPattern":"**/*"}]}}]}`))
	}
	s.indexer.wake()
	return nil
}

func (s *server) didChangeFolders(raw jsonrpc2.RawMessage) error {
	removed := pathsOf(member[[]folder](raw, "event", "removed"))
	s.roots = slices.DeleteFunc(s.roots, func(root string) bool { return slices.Contains(removed, root) })
	s.roots = append(s.roots, pathsOf(member[[]folder](raw, "event", "added"))...)
	s.loadLanguages()
	return nil
}

// didChangeFiles needs no list of them, since a survey finds what has changed, and what git ignores.
func (s *server) didChangeFiles(jsonrpc2.RawMessage) error {
	s.checkLanguages()
	s.indexer.wake()
	return nil
}

// maxWorkspaceSymbols is more than anyone scrolls through. A client asks again as the query grows.
const maxWorkspaceSymbols = 1000

func workspaceSymbols(s *server, raw jsonrpc2.RawMessage) (task, error) {
	params, err := decode[protocol.WorkspaceSymbolParams](raw, "query")
	if err != nil {
		return nil, err
	}
	var snaps []*snapshot
	for doc := range maps.Values(s.documents) {
		snaps = append(snaps, doc.hold())
	}
	indexed := s.indexer.current(!s.client.watchesFiles)
	return func(ctx context.Context) (_ jsonrpc2.RawMessage, err error) {
		defer s.contain(&err)
		open, uris := map[string][]index.Symbol{}, map[string]uri.URI{}
		for _, snap := range snaps {
			if snap.wait(ctx) == nil && snap.view != nil {
				open[snap.doc.path], uris[snap.doc.path] = snap.symbols(), snap.doc.uri
			}
			snap.doc.readers.Done()
		}
		if err := await(ctx, indexed); err != nil {
			return nil, err
		}
		found := []protocol.SymbolInformation{}
		for _, hit := range s.indexer.Search(params.Query, open, maxWorkspaceSymbols) {
			found = append(found, s.client.symbolInformation(hit, uris[hit.Path]))
		}
		return protocol.Marshal(found)
	}, nil
}

// symbols returns those of a parsed snapshot. It has none if they pass a limit.
func (s *snapshot) symbols() []index.Symbol {
	s.outlined.Do(func() { s.outline, _ = index.Symbols(s.doc.ctx, s.view, s.doc.client.unit) })
	return s.outline
}

// symbolInformation takes the URI as the client spells it, if the file is open.
func (c *client) symbolInformation(hit index.Hit, id uri.URI) (info protocol.SymbolInformation) {
	if id == "" {
		id = uri.File(hit.Path)
	}
	info.Name, info.Kind = strings.ToValidUTF8(hit.Name, "\uFFFD"), c.symbolKind(hit.Kind)
	info.Location = protocol.Location{URI: id, Range: protocol.Range{Start: protocolPosition(hit.Start), End: protocolPosition(hit.End)}}
	if hit.Container != "" {
		info.ContainerName = new(strings.ToValidUTF8(hit.Container, "\uFFFD"))
	}
	return info
}
