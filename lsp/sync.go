package lsp

// This file keeps the server's texts equal to the client's.

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/coppice-parser/coppice/internal/textdiff"
	"github.com/coppice-parser/coppice/text"
)

// documentIn returns the open document that some parameters are about.
func (s *server) documentIn(raw jsonrpc2.RawMessage) (*document, error) {
	spelt := member[string](raw, "textDocument", "uri")
	id, err := uri.Parse(spelt)
	if spelt == "" || err != nil {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, `invalid parameters: "textDocument" needs a "uri"`)
	}
	if doc := s.documents[id]; doc != nil {
		return doc, nil
	}
	return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "the document %s is not open", id)
}

func (s *server) didOpen(raw jsonrpc2.RawMessage) error {
	item := member[struct {
		URI, LanguageID string
		Text            *string
	}](raw, "textDocument")
	if item.URI == "" || item.Text == nil {
		return errors.New(`"textDocument" needs a "uri" and a "text"`)
	}
	id, err := uri.Parse(item.URI)
	if err != nil {
		return err
	}
	if old := s.documents[id]; old != nil {
		old.close()
	}
	doc := &document{server: s, id: id, uri: uri.URI(item.URI), path: id.FsPath(), languageID: item.LanguageID}
	doc.ctx, doc.cancel = context.WithCancel(s.workCtx)
	s.documents[id] = doc
	doc.update(&snapshot{version: versionIn(raw, 0), text: text.FromString(*item.Text)}, nil)
	return nil
}

func (s *server) didClose(raw jsonrpc2.RawMessage) error {
	doc, err := s.documentIn(raw)
	if err != nil {
		return err
	}
	delete(s.documents, doc.id)
	doc.close()
	return nil
}

// didChange applies all of a notification's changes, or none and tells the user.
func (s *server) didChange(raw jsonrpc2.RawMessage) error {
	doc, err := s.documentIn(raw)
	if err != nil {
		return err
	}
	last := doc.latest.Load()
	src, edits, whole, err := applyChanges(last.text, raw, s.client.unit)
	next := &snapshot{version: versionIn(raw, last.version+1), text: src, outOfStep: last.outOfStep && !whole}
	if err != nil {
		next.text, next.outOfStep, edits = last.text, true, nil
		if err = fmt.Errorf("%s: cannot read %w. Now %w", doc.path, err, errOutOfStep); !last.outOfStep {
			s.warn(err)
			err = nil
		}
	}
	doc.update(next, edits)
	return err
}

// didSave takes the saved text if a change was lost. A grammar or a query takes effect.
func (s *server) didSave(raw jsonrpc2.RawMessage) error {
	id := member[string](raw, "textDocument", "uri")
	if doc, err := s.documentIn(raw); err == nil && doc.latest.Load().outOfStep {
		if last, saved := doc.latest.Load(), member[*string](raw, "text"); saved != nil {
			edit := textdiff.Edit(last.text.String(), *saved)
			doc.update(&snapshot{version: last.version, text: text.FromString(*saved)}, []text.Edit{edit})
		}
	}
	if strings.HasSuffix(id, grammarSuffix) || strings.HasSuffix(id, querySuffix) {
		s.loadLanguages()
	}
	s.indexer.wake()
	return nil
}

// versionIn returns the version of a notification's document, or another if it gives none.
func versionIn(raw jsonrpc2.RawMessage, otherwise int32) int32 {
	version, err := member[json.Number](raw, "textDocument", "version").Float64()
	if err != nil {
		return otherwise
	}
	return int32(min(max(version, math.MinInt32), math.MaxInt32))
}

func offset(src text.Rope, p protocol.Position, unit text.Unit) int {
	const most = 1<<31 - 1 // fits an int on every platform
	return src.Offset(text.Position{Line: int(min(p.Line, most)), Column: int(min(p.Character, most))}, unit)
}

// offsets converts a range, whose ends may be in either order.
func offsets(src text.Rope, r protocol.Range, unit text.Unit) text.Range {
	start, end := offset(src, r.Start, unit), offset(src, r.End, unit)
	return text.Range{Start: min(start, end), End: max(start, end)}
}
