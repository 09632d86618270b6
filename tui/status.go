package tui

// This file draws the status line and the message under it.

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/canvas"
	"github.com/coppice-parser/coppice/tui/internal/cells"
)

const hints = "F1 keys   Ctrl-S save   Ctrl-Q quit   Ctrl-T fold   F2 tree   F4 dirty regions"

// drawStatus shortens the file's name, and then leaves out the engine's work, to fit.
func (e *editor) drawStatus() {
	const shortestName = 8
	style := e.styles.Status
	out := e.canvas.Row(e.view.Height, 0, e.canvas.Width).Fill(style)
	name, facts, errors, work := e.name(), e.facts(), "", e.parser.work()
	if n := len(e.parser.last.Diagnostics); n > 0 && e.parser.failure == nil {
		errors = "  " + count(n, "error")
	}
	for _, w := range e.warnings() {
		errors += "  " + w.flag
	}
	room := out.Width() - cells.Width(facts+errors) - 2
	if need := cells.Width(work) + 2; room-need >= min(cells.Width(name), shortestName) {
		room -= need
		out.Text(out.Width()-need+1, work, style)
	}
	x := out.Text(1, cells.Shorten(name, max(room, shortestName)), e.styles.StatusName)
	x = out.Text(x, facts, style)
	out.Text(x, errors, e.styles.StatusErrors)
}

func (e *editor) facts() string {
	var facts strings.Builder
	if e.modified() {
		facts.WriteString("*")
	}
	language := "plain text"
	if e.parser.language != nil && e.parser.failure == nil {
		language = e.parser.language.Name()
	}
	at := e.buffer.Text().Position(e.buffer.Cursor(), text.Runes)
	fmt.Fprintf(&facts, "  %d:%d  %s", at.Line+1, at.Column+1, language)
	if encoding := e.file.Format.String(); encoding != "" {
		facts.WriteString("  " + encoding)
	}
	return facts.String()
}

// work tells what the last parse did.
func (p *parser) work() string {
	switch {
	case p.language == nil, p.failure != nil:
		return ""
	case p.halted:
		return "parse cancelled, F5 resumes"
	case !p.current():
		return "parsing… Esc cancels"
	}
	stats := p.last.View.Document().Stats()
	if p.last.fresh {
		return fmt.Sprintf("%s  parsed %s", duration(p.last.took), size(stats.Reparsed))
	}
	return fmt.Sprintf("%s  re-parsed %s  reused %s", duration(p.last.took), size(stats.Reparsed), size(stats.Reused))
}

// messageLines wraps the message that the text must make room for. It is never empty.
func (e *editor) messageLines() []string {
	const maxRows = 4
	if e.dialog != nil {
		return []string{""}
	}
	return cells.Break(e.message().text, e.canvas.Width-1, min(maxRows, e.canvas.Height/3))
}

// drawMessage falls back on the error at the cursor, and then on the hints.
func (e *editor) drawMessage() {
	lines, style := e.messageLines(), canvas.Over(e.styles.Page, e.styles.Failure)
	switch message, nearest := e.message(), e.errorAtCursor(); {
	case message.text != "" && !message.failure:
		style = e.styles.Page
	case message.text != "":
	case nearest != "":
		lines[0] = cells.Shorten(nearest, e.canvas.Width-1)
	default:
		lines[0], style = hints, canvas.Over(e.styles.Page, e.styles.Muted)
	}
	for i, line := range lines {
		e.canvas.Row(e.canvas.Height-len(lines)+i, 0, e.canvas.Width).Fill(e.styles.Page).Text(1, line, style)
	}
}

func (e *editor) message() notice {
	switch {
	case e.notice.text != "":
		return e.notice
	case e.source.mistake != "":
		return notice{e.source.mistake, true}
	case e.parser.failure != nil:
		return notice{"Plain text: " + firstLine(e.parser.failure.Error()), true}
	}
	return notice{}
}

func (e *editor) errorAtCursor() (nearest string) {
	for i, m := range e.decor.Errors.Within(e.buffer.LineAt(e.buffer.Cursor())) {
		if i == 0 || m.Start <= e.buffer.Cursor() {
			nearest = m.Label
		}
	}
	return nearest
}

func capitalized(s string) string {
	if s != "" && 'a' <= s[0] && s[0] <= 'z' {
		return strings.ToUpper(s[:1]) + s[1:]
	}
	return s
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

func size(bytes int) string {
	switch {
	case bytes < 1000:
		return strconv.Itoa(bytes) + " B"
	case bytes < 999_950:
		return fmt.Sprintf("%.1f kB", float64(bytes)/1e3)
	}
	return fmt.Sprintf("%.1f MB", float64(bytes)/1e6)
}

func duration(d time.Duration) string {
	switch {
	case d < time.Millisecond:
		return fmt.Sprintf("%d µs", d.Microseconds())
	case d < time.Second:
		return fmt.Sprintf("%.1f ms", d.Seconds()*1e3)
	}
	return fmt.Sprintf("%.1f s", d.Seconds())
}
