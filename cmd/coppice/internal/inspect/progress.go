package inspect

import (
	"context"
	"fmt"
	"time"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
)

const (
	progressDelay    = 500 * time.Millisecond // a shorter run shows nothing
	progressInterval = 100 * time.Millisecond
	eraseLine        = "\r\x1b[K"
)

// A progress is a line on a terminal that counts the files checked.
type progress struct {
	to          console.Output
	done, total int
	due         time.Time // when it is next drawn
	shown       bool
}

func newProgress(to console.Output, total int, start time.Time) *progress {
	return &progress{to: to, total: total, due: start.Add(progressDelay)}
}

// await returns the next file's outcome, and keeps the line up to date meanwhile.
func (p *progress) await(ctx context.Context, result <-chan outcome) (outcome, error) {
	for {
		var redraw <-chan time.Time
		if p.to.Terminal && p.total > 1 {
			p.draw(time.Now())
			redraw = time.After(time.Until(p.due))
		}
		select {
		case o := <-result:
			p.done++
			return o, ctx.Err()
		case <-ctx.Done():
			return outcome{}, ctx.Err()
		case <-redraw:
		}
	}
}

func (p *progress) draw(now time.Time) {
	if !now.Before(p.due) {
		_, _ = fmt.Fprintf(p.to, "%schecked %d of %s", eraseLine, p.done, cli.Count(p.total, "file"))
		p.due, p.shown = now.Add(progressInterval), true
	}
}

// clear makes way for other output.
func (p *progress) clear() {
	if p.shown {
		_, _ = fmt.Fprint(p.to, eraseLine)
		p.shown = false
	}
}
