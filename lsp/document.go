package lsp

// This file parses a document's versions, one after another, in the background.

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

// maxBacklog bounds the edits that are kept while parses fail. Beyond it the next parse is a fresh one.
const maxBacklog = 1024

// A document is a text that the client has open.
type document struct {
	*server
	uri        uri.URI // as the client spells it
	path       string
	languageID string
	ctx        context.Context // ends once it is closed and no request reads it
	cancel     context.CancelFunc
	readers    sync.WaitGroup
	latest     atomic.Pointer[snapshot]
	closed     atomic.Bool
	tokens     tokenStore
	checking   sync.Mutex // one grammar check at a time
	publishing sync.Mutex // keeps diagnostics in the order of the versions, and before the close
	published  int        // the serial of the last diagnostics

	// Only the snapshot whose turn it is to be parsed uses these.
	lang    *languages.Language // set by the first snapshot, and nil if there is none
	base    *highlight.View     // the last good parse
	backlog []text.Edit         // the edits since base
}

// A snapshot is one version of a document. It refers to no other, so old ones are soon freed.
type snapshot struct {
	doc     *document
	serial  int // from 1; the client's versions need not grow
	version int32
	text    text.Rope
	wanted  atomic.Bool // a request waits for it; set only while it is the latest
	done    chan struct{}
	view    *highlight.View // once done; nil if there is no tree
}

// update makes src, which edits made from the latest text, the latest one.
func (d *document) update(version int32, src text.Rope, edits []text.Edit) {
	snap := &snapshot{doc: d, serial: 1, version: version, text: src, done: make(chan struct{})}
	var turn <-chan struct{}
	if previous := d.latest.Load(); previous != nil {
		snap.serial, turn = previous.serial+1, previous.done
	}
	d.latest.Store(snap)
	d.work.Go(func() {
		if turn == nil {
			d.findLanguage(src)
		} else {
			<-turn
		}
		d.backlog = append(d.backlog, edits...)
		d.analyse(snap)
	})
}

func (d *document) findLanguage(src text.Rope) {
	var err error
	defer func() {
		if errors.Is(err, languages.ErrUnknown) {
			d.log.Print(err)
		} else if err != nil {
			d.warn(fmt.Errorf("cannot load the language of %s: %w", d.path, err))
		}
	}()
	defer d.contain(&err)
	lang, err := d.language(d.languageID, d.path, src)
	if err != nil {
		return
	}
	lang = lang.EditionForQueries()
	if err = d.loadQueries(lang); err == nil {
		d.lang = lang
	}
}

// loadQueries fails for a file that cannot be read. A bad pattern is only logged.
func (s *server) loadQueries(lang *languages.Language) error {
	for _, kind := range []string{"highlights", "locals", "injections", "folds", "tags"} {
		q, err := lang.Query(kind)
		if err != nil {
			return err
		}
		if q != nil {
			for _, warning := range q.Warnings() {
				s.log.Print(warning)
			}
		}
	}
	return nil
}

// analyse parses a snapshot and publishes its errors. It passes over one that
// nobody needs any more, so a burst of changes costs one parse.
func (d *document) analyse(snap *snapshot) {
	if d.lang == nil {
		d.backlog = nil
	}
	if d.lang == nil || snap.superseded() && !snap.wanted.Load() {
		close(snap.done)
		return
	}
	err := d.parse(snap)
	if err == nil && d.lang.Name() == grammarLanguage {
		close(snap.done) // the check reads the whole text, so nothing waits for it
		d.checkGrammar(snap)
		return
	}
	defer close(snap.done)
	if err == nil {
		d.publish(snap, snap.syntaxErrors())
	} else if d.ctx.Err() == nil {
		d.publish(snap, snap.parseFailure(err))
	}
}

func (d *document) parse(snap *snapshot) (err error) {
	defer func() {
		if err != nil && len(d.backlog) > maxBacklog {
			d.base, d.backlog = nil, nil
		}
	}()
	defer d.contain(&err)
	var view *highlight.View
	if d.base != nil {
		view, err = d.base.Edit(d.ctx, d.backlog...)
	} else {
		view, err = d.parseAnew(snap.text)
	}
	if err != nil {
		return err
	}
	d.tokens.note(d.ctx, snap.serial, view, d.backlog, d.base == nil)
	snap.view, d.base, d.backlog = view, view, nil
	return nil
}

func (d *document) parseAnew(src text.Rope) (*highlight.View, error) {
	parsed, err := incremental.ParseRope(d.ctx, d.lang.Grammar(), src)
	if err != nil {
		return nil, err
	}
	return highlight.New(d.lang, parsed)
}

// close clears the diagnostics. Requests that came before it are still answered.
func (d *document) close() {
	d.publishing.Lock()
	defer d.publishing.Unlock()
	d.closed.Store(true)
	notify(d.server, protocol.MethodTextDocumentPublishDiagnostics,
		&protocol.PublishDiagnosticsParams{URI: d.uri, Diagnostics: []protocol.Diagnostic{}})
	d.work.Go(func() {
		d.readers.Wait()
		d.cancel()
	})
}

func (s *snapshot) superseded() bool { return s.doc.latest.Load() != s || s.doc.closed.Load() }

// wait returns once the snapshot has its view, if it is to have one.
func (s *snapshot) wait(ctx context.Context) error {
	select {
	case <-s.done:
	case <-ctx.Done():
	}
	return ctx.Err()
}

func (s *snapshot) offset(p protocol.Position) int { return offset(s.text, p, s.doc.client.unit) }

func (s *snapshot) position(offset int) protocol.Position {
	p := s.text.Position(offset, s.doc.client.unit)
	return protocol.Position{Line: uint32(p.Line), Character: uint32(p.Column)}
}

func (s *snapshot) positions(r text.Range) protocol.Range {
	return protocol.Range{Start: s.position(r.Start), End: s.position(r.End)}
}
