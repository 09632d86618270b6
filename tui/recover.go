package tui

// This file hands unsaved text to the keeper of recovery files, and offers it again.

import (
	"cmp"
	"fmt"
	"os"
	"time"

	"github.com/coppice-parser/coppice/tui/internal/buffer"
	"github.com/coppice-parser/coppice/tui/internal/dialog"
	"github.com/coppice-parser/coppice/tui/internal/disk"
	"github.com/coppice-parser/coppice/tui/internal/recovery"
)

// A draftKey changes whenever the draft does.
type draftKey struct {
	version, saved buffer.Version
	base           disk.Sum
	path, restored string
}

// keep costs a key next to nothing: the rope is immutable, so the keeper reads it in its own time.
func (e *editor) keep() {
	if key := (draftKey{e.buffer.Version(), e.saved, e.file.Base, e.file.Path, e.restored}); key != e.kept {
		e.kept = key
		e.file.Rules = e.decoding().Rules
		e.keeper.Keep(recovery.Draft{File: *e.file, Text: e.buffer.Text(), Unsaved: e.modified(), Restored: e.restored})
	}
}

// keepNow also waits for the disk.
func (e *editor) keepNow() {
	e.keep()
	e.keeper.Flush()
}

// rescue writes unsaved text to a recovery file. The error says where it went, or why it could not.
func rescue(keeper *recovery.Keeper) error {
	switch copied, draft, err := keeper.Rescue(); {
	case err != nil && keeper.Failure() != nil:
		return fmt.Errorf("the unsaved text could not be kept: %w", err)
	case err != nil:
		return fmt.Errorf("the unsaved text is kept; editing %s again offers it", cmp.Or(draft.File.Path, "without a file"))
	case draft.Unsaved:
		return fmt.Errorf("the unsaved text is in %s; editing %s again offers it", copied, cmp.Or(draft.File.Path, "without a file"))
	}
	return nil
}

func (e *editor) offerRecovery() {
	found, ok := recovery.Find(e.file)
	if !ok {
		return
	}
	e.ask(fmt.Sprintf("Unsaved text from %s was recovered. Restore it?", found.Time.Format(time.DateTime)),
		dialog.On("y", "restore", func() { e.restore(found) }),
		dialog.On("n", "not now", func() {}),
		dialog.On("d", "delete it", func() {
			e.ask("Delete the recovered text for good?",
				dialog.On("y", "delete", func() { e.restored = found.Path; e.dropRecovery() }),
				dialog.On("n", "keep it", e.offerRecovery))
		}))
}

func (e *editor) restore(found recovery.Found) {
	onDisk := e.file.Base
	src, err := found.Restore(e.file, e.decoding())
	if err != nil {
		e.complain("Not restored: %v", err)
		return
	}
	e.buffer.Reset(src.String())
	e.restored, e.indentation = found.Path, e.indentation.Learning(src)
	if !e.modified() {
		e.file.Base = onDisk
		e.dropRecovery()
	}
	if e.file.Base != onDisk && onDisk != "" {
		e.complain("Restored, but %s has changed on disk since. Ctrl-S asks before it overwrites; Ctrl-Z shows the file on disk", e.name())
	} else {
		e.say("Restored. Ctrl-S saves it; Ctrl-Z goes back to the file on disk")
	}
	e.watch.told = e.warnings()
}

// dropRecovery removes the recovery file that was restored, now that its text is safe or unwanted.
func (e *editor) dropRecovery() {
	if e.restored != "" {
		_ = os.Remove(e.restored) // at worst it is offered again
		e.restored = ""
	}
}
