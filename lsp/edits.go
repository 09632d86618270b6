package lsp

// This file offers changes to a text: quick fixes, and indentation as the user types.

import (
	"context"
	"errors"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/coppice-parser/coppice/text"
)

var errOutOfStep = errors.New("the server's copy of this file differs from the editor's; save the file, or open it again")

// textEdits converts edits that come last first.
func (s *snapshot) textEdits(edits ...text.Edit) ([]protocol.TextEdit, error) {
	if s.outOfStep {
		return nil, errOutOfStep
	}
	converted := make([]protocol.TextEdit, 0, len(edits))
	for _, e := range slices.Backward(edits) {
		converted = append(converted, protocol.TextEdit{Range: s.positions(text.Range{Start: e.Start, End: e.End}), NewText: e.Text})
	}
	return converted, nil
}

func (s *snapshot) workspaceEdit(edits []text.Edit) (*protocol.WorkspaceEdit, error) {
	converted, err := s.textEdits(edits...)
	return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{s.doc.uri: converted}}, err
}

// actionParams leave out the client's diagnostics, which may be any server's.
type actionParams struct {
	Range   protocol.Range `json:"range"`
	Context struct {
		Only []protocol.CodeActionKind `json:"only"`
	} `json:"context"`
}

// maxFixed is how many errors one request gets fixes for. Each costs a parse.
const maxFixed = 32

// quickFixes mends the errors on the lines of a range, since many are too small to put a cursor in.
func quickFixes(ctx context.Context, s *snapshot, params *actionParams) ([]protocol.CodeAction, error) {
	actions := []protocol.CodeAction{}
	if only := params.Context.Only; len(only) > 0 && !slices.Contains(only, protocol.CodeActionKindQuickFix) && !slices.Contains(only, "") {
		return actions, nil
	}
	doc, tried := s.view.Document(), 0
	for _, e := range doc.Diagnostics() {
		if at := s.positions(e.Range); at.End.Line < params.Range.Start.Line || at.Start.Line > params.Range.End.Line {
			continue
		}
		tried++
		if tried > maxFixed {
			break
		}
		fixes, err := doc.Fixes(ctx, e)
		if err != nil {
			return nil, err
		}
		for _, fix := range fixes {
			edit, err := s.workspaceEdit(fix.Edits)
			if err != nil {
				return nil, err
			}
			actions = append(actions, protocol.CodeAction{
				Title: fix.Title, Kind: new(protocol.CodeActionKindQuickFix), IsPreferred: new(true), Edit: edit,
				Diagnostics: []protocol.Diagnostic{s.diagnostic(e.Range, protocol.DiagnosticSeverityError, e.Message)},
			})
		}
	}
	return actions, nil
}

// reindentTriggers may end the first token of a line. Any letter may finish "end", or make it "endless".
var reindentTriggers = strings.Split("})]>:;.{ abcdefghijklmnopqrstuvwxyz", "")

// maxTabSize is wider than anyone indents.
const maxTabSize = 32

func indentOnType(ctx context.Context, s *snapshot, params *protocol.DocumentOnTypeFormattingParams) ([]protocol.TextEdit, error) {
	unit, at := "\t", s.offset(params.Position)
	if params.Options.InsertSpaces {
		unit = strings.Repeat(" ", int(min(max(params.Options.TabSize, 1), maxTabSize)))
	}
	if s.outOfStep {
		return nil, nil // an error at each key would tell the user nothing new
	}
	if params.Ch != "\n" {
		edit, ok, err := s.view.Reindent(ctx, at, unit)
		if !ok {
			return nil, err
		}
		return s.textEdits(edit)
	}
	margin, err := s.view.LineIndentation(ctx, at, unit)
	line := s.text.Line(s.text.Position(at, text.Bytes).Line)
	content := s.text.Slice(line.Start, line.End)
	present := content[:len(content)-len(strings.TrimLeft(content, " \t"))]
	if err != nil || margin == present {
		return nil, err
	}
	return s.textEdits(text.Edit{Start: line.Start, End: line.Start + len(present), Text: margin})
}
