package lsp

// This file keeps the server's texts equal to the client's.

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"go.lsp.dev/jsonrpc2"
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
		err = fmt.Errorf("%s: cannot read %w. Now %w", doc.path, err, errOutOfStep)
		if !last.outOfStep { // the user is told once, and later faults are only logged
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
