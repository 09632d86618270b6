package tui

// This file draws the status line and the message under it.

import (
	"fmt"
	"path/filepath"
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
	style := e.styles.status
	out := e.canvas.Row(e.view.height, 0, e.canvas.Width).Fill(style)
	name, facts, errors, work := filepath.Base(e.file.Path), e.facts(), "", e.parser.work()
	if n := len(e.parser.last.diagnostics); n > 0 && e.parser.failure == nil {
		errors = "  " + count(n, "error")
	}
	room := out.Width() - cells.Width(facts+errors) - 2
	if need := cells.Width(work) + 2; room-need >= min(cells.Width(name), shortestName) {
		room -= need
		out.Text(out.Width()-need+1, work, style)
	}
	x := out.Text(1, shorten(name, max(room, shortestName)), e.styles.statusName)
	x = out.Text(x, facts, style)
	out.Text(x, errors, e.styles.statusErrors)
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
	stats := p.last.view.Document().Stats()
	if p.last.fresh {
		return fmt.Sprintf("%s  parsed %s", duration(p.last.took), size(stats.Reparsed))
	}
	return fmt.Sprintf("%s  re-parsed %s  reused %s", duration(p.last.took), size(stats.Reparsed), size(stats.Reused))
}

// bottomRow returns the message line, blank.
func (e *editor) bottomRow() canvas.Row {
	return e.canvas.Row(e.canvas.Height-1, 0, e.canvas.Width).Fill(e.styles.page)
}

// messageLines wraps the message that the text must make room for. It is never empty.
func (e *editor) messageLines() []string {
	const maxRows = 4
	if e.dialog != nil {
		return []string{""}
	}
	return wrap(e.message().text, e.canvas.Width-1, min(maxRows, e.canvas.Height/3))
}

// drawMessage falls back on the error at the cursor, and then on the hints.
func (e *editor) drawMessage() {
	lines, style := e.messageLines(), canvas.Over(e.styles.page, e.styles.failure)
	switch message, nearest := e.message(), e.errorAtCursor(); {
	case message.text != "" && !message.failure:
		style = e.styles.page
	case message.text != "":
	case nearest != "":
		lines[0] = shorten(nearest, e.canvas.Width-1)
	default:
		lines[0], style = hints, canvas.Over(e.styles.page, e.styles.muted)
	}
	for i, line := range lines {
		e.canvas.Row(e.canvas.Height-len(lines)+i, 0, e.canvas.Width).Fill(e.styles.page).Text(1, line, style)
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
	for i, m := range e.decor.errors.within(e.buffer.LineAt(e.buffer.Cursor())) {
		if i == 0 || m.Start <= e.buffer.Cursor() {
			nearest = m.label
		}
	}
	return nearest
}

// fit returns how many bytes of s fit in width cells.
func fit(s string, width int) (n int) {
	for used := 0; n < len(s); {
		g := cells.First(s[n:], used)
		if used += g.Width; used > width {
			break
		}
		n += g.Size
	}
	return n
}

func shorten(s string, width int) string {
	if fit(s, width) == len(s) {
		return s
	}
	return s[:fit(s, width-1)] + "…"
}

// wrap breaks s into at most so many lines, at blanks where it can.
func wrap(s string, width, most int) (lines []string) {
	for n := fit(s, width); n < len(s) && n > 0 && len(lines) < most-1; n = fit(s, width) {
		if blank := strings.LastIndexByte(s[:n+1], ' '); blank > 0 {
			n = blank
		}
		lines, s = append(lines, s[:n]), strings.TrimLeft(s[n:], " ")
	}
	return append(lines, shorten(s, width))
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
