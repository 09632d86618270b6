package tui

// This file holds the editor's state, and the way from an event to a frame.

import (
	"cmp"
	"context"
	"fmt"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/tui/internal/buffer"
	"github.com/coppice-parser/coppice/tui/internal/canvas"
	"github.com/coppice-parser/coppice/tui/internal/dialog"
	"github.com/coppice-parser/coppice/tui/internal/disk"
	"github.com/coppice-parser/coppice/tui/internal/indentation"
	"github.com/coppice-parser/coppice/tui/internal/input"
	"github.com/coppice-parser/coppice/tui/internal/palette"
	"github.com/coppice-parser/coppice/tui/internal/recovery"
	"github.com/coppice-parser/coppice/tui/internal/task"
	"github.com/coppice-parser/coppice/tui/internal/terminal"
	"github.com/coppice-parser/coppice/tui/internal/viewport"
)

type editor struct {
	buffer      *buffer.Buffer
	indentation indentation.Style
	file        *disk.File
	forced      *charset.Charset // the encoding that the user named, if any
	saved       buffer.Version
	watch       watch

	keeper   *recovery.Keeper // the only field that another goroutine uses
	kept     draftKey
	restored string // the recovery file that the text came from, until it is no longer needed

	tasks   task.Scheduler
	source  languageSource
	parser  parser
	reparse parseFunc
	decor   decor
	panel   panel
	command task.Task // the command at work; the next key drops it

	terminal   *terminal.Terminal
	canvas     *canvas.Canvas
	theme      *highlight.Theme
	styles     *palette.Palette
	view       viewport.Viewport
	wrapChosen bool // by the user, and not by the language

	dialog    dialog.Dialog
	notice    notice
	pasting   bool
	pasted    []byte
	pointer   pointer
	clipboard clipboard
	finder    finder
	tinting   bool               // show what the last edit dirtied
	grown     []buffer.Selection // the selections that growing went through, the present one last
	jump      *jump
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

// complainToo adds a complaint to any that the user has not had time to read.
func (e *editor) complainToo(format string, args ...any) {
	before := e.notice
	e.complain(format, args...)
	if before.failure {
		e.notice.text = before.text + ". " + e.notice.text
	}
}

func (e *editor) ask(text string, answers ...dialog.Answer) {
	e.dialog = &dialog.Question{Text: text, Answers: answers}
}

func (e *editor) prompt(label, initial string, accept func(string)) *dialog.Prompt {
	p := dialog.NewPrompt(label, initial, accept)
	e.dialog = p
	return p
}

func (e *editor) dismiss() { e.dialog, e.view.Following = nil, true }

// open does all that can fail before the terminal is touched.
func open(opts Options) (*editor, error) {
	if opts.Registry == nil {
		opts.Registry = languages.NewRegistry()
	}
	theme, err := highlight.LoadTheme(cmp.Or(opts.Theme, "dark"), opts.Registry.ThemeDirs()...)
	if err != nil {
		return nil, err
	}
	e := &editor{theme: theme, reparse: reparse, source: languageSource{options: opts}, keeper: new(recovery.Keeper)}
	e.tasks = task.Scheduler{Results: make(chan task.Result), Patience: patience}
	if err := e.openFile(opts); err != nil {
		return nil, err
	}
	e.moveToPlace(opts.Line, opts.Column)
	e.offerRecovery()
	return e, nil
}

func (e *editor) attach(ctx context.Context, term *terminal.Terminal) {
	e.tasks.Context, e.terminal = ctx, term
	e.canvas, e.styles = canvas.New(term.Screen, term.LikeXterm), palette.New(e.theme, term.Screen.Colors())
	e.keepNow()
	e.view.Following = true
	e.layOut()
}

func (e *editor) handle(event input.Event) {
	switch event := event.(type) {
	case input.Key:
		e.key(event)
	case input.Paste:
		e.pasting, e.pasted = event.More, append(e.pasted, event.Text...)
		if !event.More {
			e.endPaste()
		}
	case input.Mouse:
		e.mouse(event)
	case input.Resize:
		e.redraw()
	}
	e.absorb()
}

// interrupt ends what lasts until the user next does something.
func (e *editor) interrupt() {
	e.notice, e.view.Following = notice{}, true
	e.parser.deferred = nil
	e.command.Stop()
	e.finder.counting.Stop()
}

// absorb tells all that holds offsets, or a copy of the text, about the buffer's latest edits.
func (e *editor) absorb() {
	for _, edit := range e.buffer.TakeEdits() {
		e.parser.note(edit)
		e.decor.shift(edit)
		e.view.Shift(edit)
		e.grown, e.finder.marking = nil, false
		if j := e.jump; j != nil {
			j.from, j.to = buffer.Shift(j.from, edit), buffer.Shift(j.to, edit)
		}
	}
	e.keep()
}

// frame brings the screen up to date.
func (e *editor) frame() {
	e.catchUp()
	if command := e.parser.deferred; command != nil && e.parser.current() {
		e.parser.deferred, e.notice, e.view.Following = nil, notice{}, true
		command()
		e.catchUp()
	}
	e.layOut()
	notice, tree := e.message(), e.parser.last.View
	e.decorate()
	if e.message() != notice || e.parser.last.View != tree || e.view.Following {
		e.frame() // a result came in during the wait
		return
	}
	e.draw()
}

// fit gives the viewport what the screen has room for.
func (e *editor) fit() {
	e.canvas.Fit()
	if language := e.parser.language; !e.wrapChosen {
		e.view.Wrapping = language == nil || language.Grammar().Prose()
	}
	e.view.TabWidth = e.indentation.TabWidth()
	e.view.Fit(e.buffer, e.canvas.Width-e.panelWidth(), e.canvas.Height-1-len(e.messageLines()))
}

func (e *editor) layOut() {
	e.fit()
	e.view.LayOut(e.buffer)
}

func (e *editor) toggleWrap() {
	e.view.Wrapping, e.wrapChosen = !e.view.Wrapping, true
	if e.view.Wrapping {
		e.say("Long lines wrap")
	} else {
		e.say("Long lines scroll sideways")
	}
}

func (e *editor) suspend() {
	e.keeper.Flush()
	e.resume(e.terminal.Suspend(e.tasks.Context))
}

// resume follows a time in which another program may have had the terminal.
func (e *editor) resume(failure error) {
	if failure != nil {
		e.complain("Not suspended: %v", failure)
	}
	if e.tasks.Context.Err() == nil {
		e.redraw()
	}
}

func (e *editor) redraw() {
	e.view.Following = true
	e.canvas.Forget()
}

// poll does what no event announces, and reports whether a new frame is due.
func (e *editor) poll() bool {
	e.watchLanguage()
	return e.watchFile()
}
