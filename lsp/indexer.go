package lsp

// This file keeps the index of the workspace up to date in the background, and shows its progress.

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/coppice-parser/coppice/lsp/internal/index"
)

const (
	// maxWait is how long the server waits for the index, or for the client, before it goes on without.
	maxWait = 2 * time.Second
	// surveyAge is how long a survey is trusted for, if the client does not report changes to files.
	surveyAge = 2 * time.Second
	// quietFiles is how many changed files are read with no sign of progress, after the first time.
	quietFiles = 50
)

// An indexer runs one pass over the workspace at a time. All that is asked for during a pass shares the next.
type indexer struct {
	index.Index
	server *server
	ctx    context.Context
	stop   context.CancelFunc
	passes int // only the pass that runs uses it

	mu       sync.Mutex
	latest   chan struct{} // closed once the latest pass has ended; nil before the first
	waiting  bool          // that pass has not begun
	finished time.Time
}

// wake has a pass begin after now.
func (x *indexer) wake() {
	x.mu.Lock()
	defer x.mu.Unlock()
	if x.waiting {
		return
	}
	previous, done := x.latest, make(chan struct{})
	x.latest, x.waiting = done, true
	x.server.work.Go(func() {
		defer close(done)
		if previous != nil {
			<-previous
		}
		x.mu.Lock()
		x.waiting = false
		x.mu.Unlock()
		x.pass()
		x.mu.Lock()
		x.finished = time.Now()
		x.mu.Unlock()
	})
}

// current returns a channel that is closed once the index has all the changes that are known. With doubt, it looks for more.
func (x *indexer) current(doubt bool) <-chan struct{} {
	x.mu.Lock()
	stale := x.latest == nil || doubt && !x.finished.IsZero() && time.Since(x.finished) > surveyAge
	x.mu.Unlock()
	if stale {
		x.wake()
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	return x.latest
}

func (x *indexer) pass() {
	s, c := x.server, x.server.catalog.Load()
	defer s.contain(new(error))
	stale, err := x.Survey(x.ctx, c.roots, c.languageOnDisk, c.stamps)
	x.passes++
	if err != nil && x.passes == 1 {
		s.warn(err)
	}
	report := func(workDone) {}
	if len(c.roots) > 0 && (x.passes == 1 || len(stale) > quietFiles) {
		report = s.progress(x.ctx, fmt.Sprint("coppice/index/", x.passes))
	}
	report(workDone{Kind: "begin", Title: "Indexing", Percentage: new(0)})
	defer report(workDone{Kind: "end", Message: fmt.Sprint(len(stale), " files")})
	for i, file := range stale {
		if x.ctx.Err() != nil {
			return
		}
		if err := x.read(file); err != nil && x.ctx.Err() == nil {
			s.log.Print(err)
		}
		if percent := 100 * (i + 1) / len(stale); percent > 100*i/len(stale) {
			report(workDone{Kind: "report", Message: fmt.Sprintf("%d/%d files", i+1, len(stale)), Percentage: &percent})
		}
	}
}

func (x *indexer) read(file index.Stale) (err error) {
	defer x.server.contain(&err)
	return x.Read(x.ctx, file)
}

// await returns once a channel is closed, or after maxWait. It fails only if the context ends.
func await(ctx context.Context, done <-chan struct{}) error {
	select {
	case <-done:
	case <-time.After(maxWait):
	case <-ctx.Done():
	}
	return ctx.Err()
}
