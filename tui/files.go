package tui

// This file holds opening, saving and quitting.

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/tui/internal/buffer"
	"github.com/coppice-parser/coppice/tui/internal/dialog"
	"github.com/coppice-parser/coppice/tui/internal/disk"
	"github.com/coppice-parser/coppice/tui/internal/indentation"
	"github.com/coppice-parser/coppice/tui/internal/task"
)

// openFile reads the file and chooses its language, which may then say that the text declares an encoding.
func (e *editor) openFile(opts Options) (err error) {
	if opts.Encoding != "" {
		e.forced, err = charset.Lookup(opts.Encoding)
		if err != nil {
			return err
		}
	}
	file, src, err := disk.Open(opts.Path, e.decoding())
	if err != nil {
		return err
	}
	e.file, e.buffer = file, buffer.New(src)
	if err := e.chooseLanguage(); err != nil {
		return err
	}
	if e.declaresEncoding() {
		e.file, src, err = disk.Open(opts.Path, e.decoding())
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
	e.takeUpFile()
	return nil
}

// takeUpFile learns what goes with a file that was just read, or has a new name.
func (e *editor) takeUpFile() {
	config, err := task.Guard(func() (indentation.Config, error) { return indentation.Configure(e.file.Path) })
	if err != nil {
		e.complainToo("Not following .editorconfig: %s", firstLine(err.Error()))
	}
	e.indentation = indentation.Of(config, e.buffer.Text())
	e.watchAnew()
	e.watch.told = nil
	e.warn()
}

// name is what messages call the file.
func (e *editor) name() string {
	if e.file.Path == "" {
		return "(no name)"
	}
	return filepath.Base(e.file.Path)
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
	if file.Path == "" {
		e.saveAs(then)
		return
	}
	file.Rules = e.decoding().Rules
	err := file.Save(e.buffer.Text())
	if !errors.Is(err, disk.ErrChanged) {
		e.finishSave(file, err, then)
		return
	}
	e.ask(fmt.Sprintf("%s has changed on disk. Overwrite it?", e.name()),
		dialog.On("y", "overwrite", func() { e.finishSave(file, file.Overwrite(e.buffer.Text()), then) }),
		dialog.On("n", "leave it", func() { e.complain("Not saved. F12 saves under another name") }),
		dialog.On("r", "reload it (undo gets your text back)", e.reload))
}

func (e *editor) saveAs(then func()) {
	e.prompt("Save as", e.file.Path, func(path string) {
		switch path {
		case "":
		case e.file.Path:
			e.save(then)
		default:
			e.saveTo(disk.ExpandHome(path), then)
		}
	})
}

func (e *editor) saveTo(path string, then func()) {
	file := &disk.File{Path: path, Format: e.file.Format, Rules: e.decoding().Rules}
	if language, err := e.detect(path); err == nil && !e.source.named() {
		file.Rules = language.Grammar()
	}
	if err := file.Save(e.buffer.Text()); !errors.Is(err, disk.ErrChanged) {
		e.finishSave(file, err, then)
		return
	}
	e.ask(fmt.Sprintf("%s exists. Overwrite it?", filepath.Base(path)),
		dialog.On("y", "overwrite", func() { e.finishSave(file, file.Overwrite(e.buffer.Text()), then) }),
		dialog.On("n", "choose another name", func() { e.saveAs(then) }))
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
	renamed := file.Path != e.file.Path
	e.file, e.saved = file, e.buffer.Checkpoint()
	e.dropRecovery()
	e.keepNow()
	e.say("Saved %s", e.name())
	if !e.source.named() && (renamed || e.parser.language == nil) {
		_ = e.chooseLanguage() // by the new name, or a new #! line; one that --queries does not fit changes nothing
	}
	if renamed {
		e.takeUpFile()
	} else {
		e.watchAnew()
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
		dialog.On("y", "save as UTF-8", func() {
			e.forced, file.Format = nil, charset.Format{}
			e.finishSave(file, file.Overwrite(e.buffer.Text()), then)
		}),
		dialog.On("n", "leave it", func() { e.complain("Not saved") }))
}

func (e *editor) reload() {
	file, src, err := disk.Open(e.file.Path, e.decoding())
	if err == nil && !file.Exists() {
		err = fmt.Errorf("%s is not on the disk", e.name())
	}
	if err != nil {
		e.complain("Not reloaded: %v", err)
		return
	}
	if e.modified() {
		e.say("Reloaded %s. Ctrl-Z gets your text back", e.name())
	} else {
		e.say("Reloaded %s", e.name())
	}
	e.buffer.Reset(src.String())
	e.file, e.saved = file, e.buffer.Checkpoint()
	e.reportEncoding()
	e.takeUpFile()
}

func (e *editor) quit() {
	leave := func() { e.quitting = true }
	if !e.modified() {
		leave()
		return
	}
	e.ask(fmt.Sprintf("%s has unsaved changes. Save them before quitting?", e.name()),
		dialog.On("y", "save and quit", func() { e.save(leave) }),
		dialog.On("n", "discard and quit", func() { e.dropRecovery(); leave() }))
}
