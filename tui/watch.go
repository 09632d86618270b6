package tui

// This file tells the user, before any save, what stands in the way of one.

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/coppice-parser/coppice/tui/internal/disk"
	"github.com/coppice-parser/coppice/tui/internal/task"
)

// watchInterval is how often the file is looked at.
const watchInterval = 500 * time.Millisecond

type watch struct {
	sighting
	task   task.Task
	looked time.Time
	told   []warning
}

// A sighting is what one look at the disk finds.
type sighting struct {
	disk.State
	shared bool // with another editor
}

// A warning has a flag that stays on the status line, and a sentence that is shown when it arises.
type warning struct{ flag, sentence string }

func (e *editor) warnings() (all []warning) {
	w := &e.watch
	add := func(flag, format string, args ...any) { all = append(all, warning{flag, fmt.Sprintf(format, args...)}) }
	if w.Obstacle != "" {
		add(w.Obstacle, "%s is %s. F12 saves under another name", e.name(), w.Obstacle)
	}
	if w.Sum == "" && e.file.Exists() {
		add("deleted on disk", "%s has been deleted on disk. Ctrl-S writes it again", e.name())
	} else if w.Sum != e.file.Base {
		add("changed on disk", "%s has changed on disk. Alt-L loads it; Ctrl-S asks before it overwrites", e.name())
	}
	if w.shared {
		add("also open elsewhere", "%s is open in another editor", e.name())
	}
	if err := e.keeper.Failure(); err != nil {
		add("no recovery file", "Unsaved text cannot be kept for recovery: %v", err)
	}
	return all
}

// warn announces the warnings that are new, and reports whether any came or went.
func (e *editor) warn() bool {
	now, before := e.warnings(), e.watch.told
	for _, w := range now {
		if !slices.ContainsFunc(before, func(told warning) bool { return told.flag == w.flag }) && e.dialog == nil {
			e.complainToo("%s", w.sentence)
		}
	}
	e.watch.told = now
	return !slices.Equal(now, before)
}

// watchAnew follows reading or writing the file, whose content is then known.
func (e *editor) watchAnew() {
	w := &e.watch
	w.task.Stop()
	w.sighting, w.looked = (sighting{}), time.Now()
	if e.file.Path != "" {
		w.sighting = sighting{disk.Glance(e.file.Path, e.file.Base), e.keeper.Shared(e.file.Path)}
	}
}

// watchFile reports whether a new frame is due.
func (e *editor) watchFile() bool {
	w := &e.watch
	if path, last, keeper := e.file.Path, w.State, e.keeper; path != "" && !w.task.Running() && time.Since(w.looked) >= watchInterval {
		w.looked = time.Now()
		task.Start(&e.tasks, &w.task, func(context.Context) (sighting, error) {
			return sighting{disk.Look(path, last), keeper.Shared(path)}, nil
		}, func(seen sighting, err error) {
			if err == nil {
				w.sighting = seen
			}
		})
	}
	return e.warn()
}
