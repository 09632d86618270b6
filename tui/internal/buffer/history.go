package buffer

// This file holds undo and redo.

import (
	"slices"

	"github.com/coppice-parser/coppice/text"
)

// A stepKind says which steps are undone together: a run of the same kind, unless it is alone.
type stepKind uint8

const (
	alone stepKind = iota
	typing
	erasing
	amending // joins the step before it, whatever its kind
)

// maxRun is the most keys that one undo takes back.
const maxRun = 100

// A Version names one state of the text. Undo and redo return to earlier ones.
type Version int

type step struct {
	kind           stepKind
	edits, inverse []text.Edit // inverse[i] takes back edits[i]
	before, after  Selection
	version        Version // of the text after the step
}

type history struct {
	done, undone []step
	latest       Version
	open         bool // the last step may still grow
}

func (h *history) seal() { h.open = false }

func (h *history) record(s step) {
	h.latest++
	s.version, h.undone = h.latest, nil
	if h.open {
		last := &h.done[len(h.done)-1]
		if s.kind == amending || s.kind != alone && s.kind == last.kind && len(last.edits) < maxRun {
			last.edits, last.inverse = append(last.edits, s.edits...), append(last.inverse, s.inverse...)
			last.after, last.version = s.after, s.version
			return
		}
	}
	h.done, h.open = append(h.done, s), true
}

// Version returns the name of the text's present state. That of a new buffer is 0.
func (b *Buffer) Version() Version {
	if done := b.history.done; len(done) > 0 {
		return done[len(done)-1].version
	}
	return 0
}

// Checkpoint returns the present version, and makes sure that undo will stop at it.
func (b *Buffer) Checkpoint() Version {
	b.history.seal()
	return b.Version()
}

// Undo takes back the last step, and reports whether there was one.
func (b *Buffer) Undo() bool {
	s, ok := transfer(&b.history.done, &b.history.undone)
	if ok {
		inverse := slices.Clone(s.inverse)
		slices.Reverse(inverse)
		b.apply(inverse)
		b.Select(s.before)
	}
	return ok
}

// Redo repeats the last step that was undone, and reports whether there was one.
func (b *Buffer) Redo() bool {
	s, ok := transfer(&b.history.undone, &b.history.done)
	if ok {
		b.apply(s.edits)
		b.Select(s.after)
	}
	return ok
}

func transfer(from, to *[]step) (step, bool) {
	if len(*from) == 0 {
		return step{}, false
	}
	s := (*from)[len(*from)-1]
	*from, *to = (*from)[:len(*from)-1], append(*to, s)
	return s, true
}
