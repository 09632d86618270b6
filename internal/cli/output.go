package cli

// This file writes output. Whatever comes from a file, its name included, goes
// through safe or JSON on its way to a terminal.

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"text/tabwriter"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/text"
)

// ColorChoices are the values of --color, the default first.
var ColorChoices = []string{"auto", "always", "never"}

// The names of the formats that several commands have.
const (
	formatText = "text"
	formatJSON = "json"
)

// TextOrJSON are the formats of most commands, the default first.
var TextOrJSON = []string{formatText, formatJSON}

// A style is the parameter of an SGR sequence.
type style string

const (
	bold  style = "1"
	dim   style = "2"
	red   style = "31"
	green style = "32"
	amber style = "33"
)

const writeBuffer = 32 << 10

var lineEnds = strings.NewReplacer("\n", "␊", "\r", "␍")

// safe returns s as one line. For a terminal it is also visible.
func (o Output) safe(s string) string {
	if o.Terminal {
		return visible(s)
	}
	return lineEnds.Replace(s)
}

// visible returns s as one line, with signs for control characters and invalid bytes.
func visible(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' }) {
		return s
	}
	var b strings.Builder
	src := text.FromString(lineEnds.Replace(s))
	_ = highlight.ANSI{}.Write(&b, src, whole(src), nil) // a Builder never fails
	return b.String()
}

func whole(src text.Rope) text.Range { return text.Range{End: src.Len()} }

// A printer buffers an Output. It keeps the first error for finish.
type printer struct {
	*bufio.Writer
	to    Output
	depth highlight.ColorDepth
}

func (a *App) printer(to Output) *printer {
	depth, _ := highlight.DetectColorDepth(a.Color, to.Terminal, os.Getenv) // Validate has checked Color
	return &printer{bufio.NewWriterSize(to, writeBuffer), to, depth}
}

func (p *printer) printf(format string, args ...any) { _, _ = fmt.Fprintf(p, format, args...) }

// line writes s safely, in a style if one is given, as a line of its own.
func (p *printer) line(how style, s string) { p.printf("%s\n", p.paint(how, s)) }

// paint returns s, made safe, in a style if there is colour.
func (p *printer) paint(how style, s string) string {
	if p.depth == highlight.NoColor || how == "" {
		return p.to.safe(s)
	}
	return "\x1b[" + string(how) + "m" + visible(s) + "\x1b[0m"
}

// printJSON writes a value as one line. JSON may hold the control characters above ASCII raw, but a terminal may not.
func printJSON[T any](p *printer, value T) {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // the values are structs of strings and numbers
	for _, r := range b.String() {
		if r >= 0x7f && r <= 0x9f {
			p.printf(`\u%04x`, r)
		} else {
			_, _ = p.WriteRune(r)
		}
	}
}

// table writes rows with their columns lined up.
func (p *printer) table(rows [][]string) {
	w := tabwriter.NewWriter(p, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		for i, cell := range row {
			row[i] = p.to.safe(cell)
		}
		_, _ = fmt.Fprintln(w, strings.Join(row, "\t"))
	}
	_ = w.Flush() // p keeps the error
}

// finish flushes the output. It returns a failure to write, or else err.
func (p *printer) finish(err error) error {
	if failed := p.Flush(); failed != nil {
		return failed
	}
	return err
}

// count returns a number with its noun, as in "2 files".
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
