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
	"github.com/coppice-parser/coppice/lsp/internal/index"
	"github.com/coppice-parser/coppice/text"
)

const (
	// maxBacklog bounds the edits that are kept while parses fail. Beyond it the next parse is a fresh one.
	maxBacklog = 1024
	// headSize is enough of a text to hold its #! line.
	headSize = 512
	// maxEager is the size up to which a text's names are read when it is opened, and not at the first request.
	maxEager = 2 << 20
)

// A document is a text that the client has open.
type document struct {
	*server
	id         uri.URI
	uri        uri.URI // as the client spells it
	path       string
	languageID string
	ctx        context.Context // ends once it is closed and no request reads it
	cancel     context.CancelFunc
	readers    sync.WaitGroup
	latest     atomic.Pointer[snapshot]
	closed     atomic.Bool
	tokens     tokenStore
	checking   sync.Mutex // one check of a grammar or query at a time
	subject    subject    // of a query, under that lock
	publishing sync.Mutex // keeps diagnostics in the order of the versions, and before the close
	published  int        // the serial of the last diagnostics

	// Only the snapshot whose turn it is to be parsed uses these.
	chosen  *catalog            // that lang was last looked for in
	lang    *languages.Language // nil if there is none
	base    *highlight.View     // the last good parse
	backlog []text.Edit         // the edits since base
}

// A snapshot is one version of a document. It refers to no other, so old ones are soon freed.
type snapshot struct {
	doc     *document
	serial  int // from 1; the client's versions need not grow
	version int32
	text    text.Rope
	catalog *catalog
	// A change was lost, so the text may not be the client's. No edit is offered for it.
	outOfStep bool
	wanted    atomic.Bool // a request waits for it; set only while it is the latest
	done      chan struct{}
	view      *highlight.View // once done; nil if there is no tree

	outlined sync.Once
	outline  []index.Symbol
}

// update makes a snapshot the latest one. The caller gives it its version and its text, which edits made from the latest.
func (d *document) update(snap *snapshot, edits []text.Edit) {
	snap.doc, snap.serial, snap.catalog, snap.done = d, 1, d.catalog.Load(), make(chan struct{})
	var turn <-chan struct{}
	if previous := d.latest.Load(); previous != nil {
		snap.serial, turn = previous.serial+1, previous.done
	}
	d.latest.Store(snap)
	d.work.Go(func() {
		if turn != nil {
			<-turn
		}
		if d.chosen != snap.catalog {
			d.findLanguage(snap)
		}
		d.backlog = append(d.backlog, edits...)
		d.analyse(snap)
	})
}

// refresh has the latest text analysed again, with the current languages.
func (d *document) refresh() {
	last := d.latest.Load()
	d.update(&snapshot{version: last.version, text: last.text, outOfStep: last.outOfStep}, nil)
}

// hold returns the latest snapshot for a request, which calls d.readers.Done when it has finished.
func (d *document) hold() *snapshot {
	snap := d.latest.Load()
	snap.wanted.Store(true)
	d.readers.Add(1)
	return snap
}

// findLanguage keeps the language that the document has, if the catalog's does not load.
func (d *document) findLanguage(snap *snapshot) {
	d.chosen = snap.catalog
	lang, err := d.loadLanguage(snap)
	switch {
	case err == nil:
		d.lang, d.base = lang, nil
	case !errors.Is(err, languages.ErrUnknown):
		d.warn(fmt.Errorf("cannot load the language of %s: %w", d.path, err))
	case d.lang != nil: // its grammar is gone
		d.lang, d.base = nil, nil
		d.publish(snap, []protocol.Diagnostic{})
	default:
		d.log.Print(err)
	}
}

func (d *document) loadLanguage(snap *snapshot) (_ *languages.Language, err error) {
	defer d.contain(&err)
	lang, err := snap.catalog.languageOf(d.languageID, d.path, []byte(snap.text.Slice(0, headSize)))
	if err != nil {
		return nil, err
	}
	lang = lang.EditionForQueries()
	return lang, d.loadQueries(lang)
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
	if checker := checkers[d.lang.Name()]; err == nil && checker != nil {
		close(snap.done) // the check reads the whole text, so nothing waits for it
		d.check(snap, checker)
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
	view, err := highlight.New(d.lang, parsed)
	if err == nil && src.Len() <= maxEager {
		_, _ = view.Definition(d.ctx, 0) // a request that needs the names gets any error
	}
	return view, err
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
