package lsp

// This file answers requests about the name at a position.

import (
	"context"
	"errors"

	"go.lsp.dev/protocol"

	"github.com/coppice-parser/coppice/highlight"
)

func definition(ctx context.Context, s *snapshot, params *protocol.DefinitionParams) ([]protocol.Location, error) {
	ranges, err := s.view.Definition(ctx, s.offset(params.Position))
	locations := make([]protocol.Location, len(ranges))
	for i, r := range ranges {
		locations[i] = protocol.Location{URI: s.doc.uri, Range: s.positions(r)}
	}
	return locations, err
}

func references(ctx context.Context, s *snapshot, params *protocol.ReferenceParams) ([]protocol.Location, error) {
	found, err := s.view.References(ctx, s.offset(params.Position))
	locations := make([]protocol.Location, 0, len(found))
	for _, o := range found {
		if params.Context.IncludeDeclaration || !o.Defines {
			locations = append(locations, protocol.Location{URI: s.doc.uri, Range: s.positions(o.Range)})
		}
	}
	return locations, err
}

func documentHighlights(ctx context.Context, s *snapshot, params *protocol.DocumentHighlightParams) ([]protocol.DocumentHighlight, error) {
	found, err := s.view.References(ctx, s.offset(params.Position))
	highlights := make([]protocol.DocumentHighlight, len(found))
	for i, o := range found {
		highlights[i] = protocol.DocumentHighlight{Range: s.positions(o.Range), Kind: protocol.DocumentHighlightKindRead}
		if o.Defines {
			highlights[i].Kind = protocol.DocumentHighlightKindWrite
		}
	}
	return highlights, err
}

// prepareRename gives null where there is no name, and an error with the reason for any other refusal.
func prepareRename(ctx context.Context, s *snapshot, params *protocol.PrepareRenameParams) (*protocol.Range, error) {
	r, err := s.view.PrepareRename(ctx, s.offset(params.Position))
	if refusal, ok := errors.AsType[*highlight.RenameError](err); ok && refusal.Range.Start == refusal.Range.End {
		return nil, nil
	}
	return new(s.positions(r)), err
}

func rename(ctx context.Context, s *snapshot, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	edits, err := s.view.Rename(ctx, s.offset(params.Position), params.NewName)
	if err != nil {
		return nil, err
	}
	return s.workspaceEdit(edits)
}
