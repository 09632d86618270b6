package tui

// This file holds opening, saving, quitting and recovery: every way for text to enter or leave the editor.

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/tui/internal/buffer"
	"github.com/coppice-parser/coppice/tui/internal/disk"
)

// openFile reads the file and chooses its language, which may then say that the text declares an encoding.
func (e *editor) openFile(opts Options) (err error) {
	if opts.Encoding != "" {
		e.forced, err = charset.Lookup(opts.Encoding)
		if err != nil {
			return err
		}
	}
	file, src, err := disk.OpenAs(opts.Path, e.decoding())
	if err != nil {
		return err
	}
	e.file, e.buffer = file, buffer.New(src)
	if err := e.chooseLanguage(); err != nil {
		return err
	}
	if e.declaresEncoding() {
		e.file, src, err = disk.OpenAs(opts.Path, e.decoding())
		if err != nil {
			return err
		}
		e.buffer = buffer.New(src)
		e.parser.restart(e.parser.language)
	}
	if !e.file.Exists() {
		e.say("New file")
	}
	e.reportEncoding()
	return nil
}

func (e *editor) decoding() charset.Options {
	o := charset.Options{Forced: e.forced}
	if e.parser.language != nil {
		o.Rules = e.parser.language.Grammar()
	}
	return o
}

func (e *editor) declaresEncoding() bool {
	if e.parser.language == nil {
		return false
	}
	name, _ := e.parser.language.Grammar().DeclaredEncoding([]byte(e.buffer.Text().Slice(0, charset.HeadSize)))
	return name != ""
}

func (e *editor) reportEncoding() {
	switch p := e.file.Problem; {
	case p == nil:
	case p.Harmless:
		e.complain("%d:%d: %s", p.Line, p.Column, p.Cause)
	default:
		e.complain("%d:%d: %s. Saving keeps its bytes; --encoding reads it otherwise", p.Line, p.Column, p.Cause)
	}
}

func (e *editor) modified() bool { return e.buffer.Version() != e.saved }

// save runs then, if there is one, once the text is on disk.
func (e *editor) save(then func()) {
	file := e.file
	file.Rules = e.decoding().Rules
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
		file := &disk.File{Path: path, Format: e.file.Format, Rules: e.decoding().Rules}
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
	if errors.As(err, new(*disk.EncodingError)) {
		e.refuseEncoding(file, err, then)
		return
	}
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

// refuseEncoding gives a way out when the text does not fit the file's encoding.
func (e *editor) refuseEncoding(file *disk.File, err error, then func()) {
	if e.forced == nil {
		e.complain("Not saved: %v. Remove it, or declare another encoding", err)
		return
	}
	e.ask(fmt.Sprintf("%v. Save it as UTF-8?", err),
		answer{"y", "save as UTF-8", func() {
			e.forced, file.Format = nil, charset.Format{}
			e.finishSave(file, file.Overwrite(e.buffer.Text()), then)
		}},
		answer{"n", "leave it", func() { e.complain("Not saved") }})
}

func (e *editor) reload() {
	file, src, err := disk.OpenAs(e.file.Path, e.decoding())
	if err != nil {
		e.complain("Not reloaded: %v", err)
		return
	}
	e.buffer.Reset(src.String())
	e.file, e.saved = file, e.buffer.Checkpoint()
	e.say("Reloaded %s", filepath.Base(file.Path))
	e.reportEncoding()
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
	e.file.Rules = e.decoding().Rules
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
	recovered, src, err := disk.OpenAs(path, e.decoding())
	if err == nil && !recovered.Exists() {
		err = os.ErrNotExist
	}
	if err != nil {
		e.complain("Not restored: %v", err)
		return
	}
	e.buffer.Reset(src.String())
	e.file.Format, e.restored = e.file.Format.Restoring(recovered.Format), path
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
