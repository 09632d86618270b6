package lsp

// This file keeps the server's texts equal to the client's.

import (
	"context"
	"errors"
	"fmt"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

// headSize is enough of a text to hold its #! line.
const headSize = 512

// openParams keep the URI as the client spells it, which the protocol's type does not.
type openParams struct {
	TextDocument struct {
		URI        string  `json:"uri"`
		LanguageID string  `json:"languageId"`
		Version    int32   `json:"version"`
		Text       *string `json:"text"`
	} `json:"textDocument"`
}

// changeParams have no union, so that a malformed range cannot pass for a change of the whole text.
type changeParams struct {
	TextDocument   protocol.VersionedTextDocumentIdentifier `json:"textDocument"`
	ContentChanges []change                                 `json:"contentChanges"`
}

type change struct {
	Range *protocol.Range `json:"range,omitempty"`
	Text  *string         `json:"text"`
}

func (s *server) document(id uri.URI) (*document, error) {
	if doc := s.documents[id]; doc != nil {
		return doc, nil
	}
	if id == "" {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, `invalid parameters: "textDocument" needs a "uri"`)
	}
	return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "the document %s is not open", id)
}

func (s *server) documentIn(raw jsonrpc2.RawMessage) (*document, error) {
	params, err := decode[documentParams](raw)
	if err != nil {
		return nil, err
	}
	return s.document(params.TextDocument.URI)
}

func (s *server) didOpen(raw jsonrpc2.RawMessage) error {
	params, err := decode[openParams](raw)
	if err != nil {
		return err
	}
	item := params.TextDocument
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
	doc := &document{server: s, uri: uri.URI(item.URI), path: id.FsPath(), languageID: item.LanguageID}
	doc.ctx, doc.cancel = context.WithCancel(s.workCtx)
	s.documents[id] = doc
	doc.update(item.Version, text.FromString(*item.Text), nil)
	return nil
}

func (s *server) didClose(raw jsonrpc2.RawMessage) error {
	params, err := decode[documentParams](raw)
	if err != nil {
		return err
	}
	doc, err := s.document(params.TextDocument.URI)
	if err != nil {
		return err
	}
	delete(s.documents, params.TextDocument.URI)
	doc.close()
	return nil
}

// didChange applies all of a notification's changes, or none.
func (s *server) didChange(raw jsonrpc2.RawMessage) error {
	params, err := decode[changeParams](raw)
	if err != nil {
		return err
	}
	doc, err := s.document(params.TextDocument.URI)
	if err != nil {
		return err
	}
	src := doc.latest.Load().text
	edits := make([]text.Edit, len(params.ContentChanges))
	for i, c := range params.ContentChanges {
		switch {
		case c.Text == nil:
			return fmt.Errorf(`change %d of %s has no "text"`, i+1, doc.uri)
		case c.Range == nil:
			edits[i] = difference(src, *c.Text)
		default:
			r := offsets(src, *c.Range, s.client.unit)
			edits[i] = text.Edit{Start: r.Start, End: r.End, Text: *c.Text}
		}
		if src, err = src.Apply(edits[i]); err != nil {
			return err
		}
	}
	doc.update(params.TextDocument.Version, src, edits)
	return nil
}

// difference returns one small edit that turns src into next, so that a client
// that sends whole texts still gets incremental parses.
func difference(src text.Rope, next string) text.Edit {
	old := src.String()
	head, tail := commonEnds(len(old), len(next), func(i, j int) bool { return old[i] == next[j] })
	return text.Edit{Start: head, End: len(old) - tail, Text: next[head : len(next)-tail]}
}

// commonEnds counts the equal elements at the start, then at the end, of two sequences of lengths m and n.
func commonEnds(m, n int, equal func(i, j int) bool) (head, tail int) {
	for head < min(m, n) && equal(head, head) {
		head++
	}
	for head+tail < min(m, n) && equal(m-1-tail, n-1-tail) {
		tail++
	}
	return head, tail
}

// language goes by the client's name for the language, then by the file's name and first line.
func (s *server) language(id, path string, src text.Rope) (*languages.Language, error) {
	if s.Language != nil {
		return s.Language, nil
	}
	if lang, err := s.Registry.Get(id); !errors.Is(err, languages.ErrUnknown) {
		return lang, err
	}
	return s.Registry.Detect(path, []byte(src.Slice(0, headSize)))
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
