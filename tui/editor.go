package tui

// This file holds the editor's state, and the way from an event to a frame.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/gdamore/tcell/v2"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/tui/internal/buffer"
	"github.com/coppice-parser/coppice/tui/internal/canvas"
	"github.com/coppice-parser/coppice/tui/internal/disk"
)

type editor struct {
	buffer   *buffer.Buffer
	file     *disk.File
	forced   *charset.Charset // the encoding that the user named, if any
	saved    buffer.Version
	restored string // the recovery file that the text came from, until it is no longer needed

	tasks   scheduler
	source  languageSource
	parser  parser
	reparse parseFunc
	decor   decor
	panel   panel
	command task // the tree command at work; the next key drops it

	screen tcell.Screen
	canvas *canvas.Canvas
	theme  *highlight.Theme
	styles *palette
	view   viewport

	dialog    dialog
	notice    notice
	paste     paste
	pointer   pointer
	clipboard clipboard
	search    buffer.Pattern
	marking   bool               // show every match of search
	tinting   bool               // show what the last edit dirtied
	grown     []buffer.Selection // the selections that growing went through, the present one last
	quitting  bool
}

// A notice is the message on the bottom line, until the next key.
type notice struct {
	text    string
	failure bool
}

func (e *editor) say(format string, args ...any) {
	e.notice = notice{text: fmt.Sprintf(format, args...)}
}

func (e *editor) complain(format string, args ...any) {
	e.notice = notice{fmt.Sprintf(format, args...), true}
}

// open does all that can fail before the terminal is touched.
func open(opts Options) (*editor, error) {
	if opts.Path == "" {
		return nil, errors.New("the editor needs the name of a file")
	}
	if opts.Registry == nil {
		opts.Registry = languages.NewRegistry()
	}
	theme, err := highlight.LoadTheme(cmp.Or(opts.Theme, "dark"), opts.Registry.ThemeDirs()...)
	if err != nil {
		return nil, err
	}
	e := &editor{theme: theme, reparse: reparse, source: languageSource{options: opts}}
	e.tasks = scheduler{results: make(chan result), patience: patience}
	if err := e.openFile(opts); err != nil {
		return nil, err
	}
	e.offerRecovery()
	return e, nil
}

func (e *editor) attach(ctx context.Context, screen tcell.Screen) {
	e.tasks.ctx = ctx
	e.screen, e.canvas, e.styles = screen, canvas.New(screen), newPalette(e.theme, screen.Colors())
	screen.EnablePaste()
	screen.EnableMouse(tcell.MouseDragEvents)
	e.layOut()
}

func (e *editor) handle(event tcell.Event) {
	switch event := event.(type) {
	case *tcell.EventKey:
		if e.paste.active {
			e.paste.add(event)
			return
		}
		e.key(event)
	case *tcell.EventPaste:
		e.endPaste()
		e.paste.active, e.paste.last = event.Start(), time.Now()
	case *tcell.EventMouse:
		e.mouse(event)
	case *tcell.EventResize:
		e.view.following = true
		e.screen.Sync()
	}
	e.absorb()
}

// interrupt ends what lasts until the user next does something.
func (e *editor) interrupt() {
	e.notice, e.view.following = notice{}, true
	e.parser.deferred = nil
	e.command.stop()
}

// absorb tells all that holds offsets about the buffer's latest edits.
func (e *editor) absorb() {
	for _, edit := range e.buffer.TakeEdits() {
		e.parser.note(edit)
		e.decor.shift(edit)
		e.view.top = buffer.Shift(e.view.top, edit)
		e.grown, e.marking = nil, false
	}
}

// frame brings the screen up to date.
func (e *editor) frame() {
	e.catchUp()
	if command := e.parser.deferred; command != nil && e.parser.current() {
		e.parser.deferred, e.notice, e.view.following = nil, notice{}, true
		command()
	}
	e.layOut()
	notice := e.message()
	if e.decorate(); e.message() != notice || e.view.following || e.parser.deferred != nil && e.parser.current() {
		e.frame() // a result came in during the wait
		return
	}
	e.draw()
}

// poll does what no event announces, and reports whether a new frame is due.
func (e *editor) poll() bool {
	e.watchLanguage()
	if e.paste.active && time.Since(e.paste.last) > pasteTimeout {
		e.endPaste()
		return true
	}
	return false
}
