package tui

// This file holds saving, quitting and recovery: every way for text to leave the editor.

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/coppice-parser/coppice/tui/internal/disk"
)

func (e *editor) modified() bool { return e.buffer.Version() != e.saved }

// save runs then, if there is one, once the text is on disk.
func (e *editor) save(then func()) {
	file := e.file
	err := file.Save(e.buffer.Text())
	if !errors.Is(err, disk.ErrChanged) {
		e.finishSave(file, err, then)
		return
	}
	e.ask(fmt.Sprintf("%s has changed on disk. Overwrite it?", filepath.Base(file.Path)),
		answer{"y", "overwrite", func() { e.finishSave(file, file.Overwrite(e.buffer.Text()), then) }},
		answer{"n", "leave it", func() { e.complain("Not saved. F12 saves under another name") }},
		answer{"r", "reload it (undo gets your text back)", e.reload})
}

func (e *editor) saveAs() {
	e.prompt("Save as", e.file.Path, func(path string) {
		if path == "" {
			return
		}
		if path == e.file.Path {
			e.save(nil)
			return
		}
		file := &disk.File{Path: path, Encoding: e.file.Encoding}
		if err := file.Save(e.buffer.Text()); !errors.Is(err, disk.ErrChanged) {
			e.finishSave(file, err, nil)
			return
		}
		e.ask(fmt.Sprintf("%s exists. Overwrite it?", filepath.Base(path)),
			answer{"y", "overwrite", func() { e.finishSave(file, file.Overwrite(e.buffer.Text()), nil) }},
			answer{"n", "choose another name", e.saveAs})
	})
}

func (e *editor) finishSave(file *disk.File, err error, then func()) {
	if err != nil {
		e.complain("Not saved: %v. F12 saves under another name", err)
		return
	}
	e.file, e.saved = file, e.buffer.Checkpoint()
	e.dropRecovery()
	e.say("Saved %s", filepath.Base(file.Path))
	if e.parser.language == nil {
		_ = e.chooseLanguage() // a new name or a #! line may tell it now; if not, the text stays plain
	}
	if then != nil {
		then()
	}
}

func (e *editor) reload() {
	file, src, err := disk.Open(e.file.Path)
	if err != nil {
		e.complain("Not reloaded: %v", err)
		return
	}
	e.buffer.Reset(src.String())
	e.file, e.saved = file, e.buffer.Checkpoint()
	e.say("Reloaded %s", filepath.Base(file.Path))
}

func (e *editor) quit() {
	leave := func() { e.quitting = true }
	if !e.modified() {
		leave()
		return
	}
	e.ask(fmt.Sprintf("%s has unsaved changes. Save them before quitting?", filepath.Base(e.file.Path)),
		answer{"y", "save and quit", func() { e.save(leave) }},
		answer{"n", "discard and quit", func() { e.dropRecovery(); leave() }})
}

// rescue writes unsaved text to a recovery file. The error says where it went, or why it could not.
func (e *editor) rescue() error {
	_, _ = guard(func() (bool, error) { e.endPaste(); return true, nil }) // after a panic, nothing may stand in the way
	if !e.modified() {
		return nil
	}
	path, err := e.file.Rescue(e.buffer.Text())
	if err != nil {
		return fmt.Errorf("the unsaved text could not be kept: %w", err)
	}
	e.dropRecovery()
	return fmt.Errorf("the unsaved text is in %s; editing %s again offers it", path, e.file.Path)
}

func (e *editor) offerRecovery() {
	recovery, ok := e.file.Recovery()
	if !ok {
		return
	}
	e.ask(fmt.Sprintf("Unsaved text from %s was recovered. Restore it?", recovery.Time.Format(time.DateTime)),
		answer{"y", "restore", func() { e.restore(recovery.Path) }},
		answer{"n", "not now", func() {}},
		answer{"d", "delete it", func() {
			e.ask("Delete the recovered text for good?",
				answer{"y", "delete", func() { e.restored = recovery.Path; e.dropRecovery() }},
				answer{"n", "keep it", e.offerRecovery})
		}})
}

func (e *editor) restore(path string) {
	recovered, src, err := disk.Open(path)
	if err == nil && !recovered.Exists() {
		err = os.ErrNotExist
	}
	if err != nil {
		e.complain("Not restored: %v", err)
		return
	}
	e.buffer.Reset(src.String())
	e.file.Encoding, e.restored = recovered.Encoding, path
	if !e.modified() {
		e.dropRecovery()
	}
	e.say("Restored. Ctrl-S saves it; Ctrl-Z goes back to the file on disk")
}

// dropRecovery removes the recovery file that was restored, now that its text is safe or unwanted.
func (e *editor) dropRecovery() {
	if e.restored != "" {
		_ = os.Remove(e.restored) // at worst it is offered again
		e.restored = ""
	}
}
