// Package console writes the command's output. Whatever comes from a file, its
// name included, goes through [Output.Safe], [Printer.Paint] or [PrintJSON] on
// its way to a terminal. The package knows no command, and reads no file.
package console

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"text/tabwriter"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/text"
)

// ColorChoices are the values of --color, the default first.
var ColorChoices = []string{"auto", "always", "never"}

// An Output is a stream that a command writes to.
type Output struct {
	io.Writer
	Terminal bool
}

// A Style is the parameter of an SGR sequence.
type Style string

// The styles of the command's own messages.
const (
	Bold  Style = "1"
	Dim   Style = "2"
	Red   Style = "31"
	Green Style = "32"
	Amber Style = "33"
)

const writeBuffer = 32 << 10

var lineEnds = strings.NewReplacer("\n", "␊", "\r", "␍")

// Safe returns s as one line. For a terminal it is also visible.
func (o Output) Safe(s string) string {
	if o.Terminal {
		return Visible(s)
	}
	return lineEnds.Replace(s)
}

// Visible returns s as one line, with signs for control characters and invalid bytes.
func Visible(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' }) {
		return s
	}
	var b strings.Builder
	src := text.FromString(lineEnds.Replace(s))
	_ = highlight.ANSI{}.Write(&b, src, text.Range{End: src.Len()}, nil) // a Builder never fails
	return b.String()
}

// A Printer buffers an Output. It keeps the first error for Finish.
type Printer struct {
	*bufio.Writer
	To    Output
	Depth highlight.ColorDepth
}

// NewPrinter returns a Printer whose colour is one of [ColorChoices]. Any other means none.
func NewPrinter(to Output, color string) *Printer {
	depth, _ := highlight.DetectColorDepth(color, to.Terminal, os.Getenv)
	return &Printer{bufio.NewWriterSize(to, writeBuffer), to, depth}
}

// Printf writes its arguments as they are.
func (p *Printer) Printf(format string, args ...any) { _, _ = fmt.Fprintf(p, format, args...) }

// Line writes s safely, in a style if one is given, as a line of its own.
func (p *Printer) Line(how Style, s string) { p.Printf("%s\n", p.Paint(how, s)) }

// Paint returns s, made safe, in a style if there is colour.
func (p *Printer) Paint(how Style, s string) string {
	if p.Depth == highlight.NoColor || how == "" {
		return p.To.Safe(s)
	}
	return "\x1b[" + string(how) + "m" + Visible(s) + "\x1b[0m"
}

// JSON returns a value as one line. JSON may hold the control characters above ASCII raw, but a terminal may not.
func JSON[T any](value T) string {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // the values are structs of strings and numbers
	var safe strings.Builder
	for _, r := range strings.TrimSuffix(b.String(), "\n") {
		if r >= 0x7f && r <= 0x9f {
			fmt.Fprintf(&safe, `\u%04x`, r)
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}

// PrintJSON writes a value as a line of its own.
func PrintJSON[T any](p *Printer, value T) { p.Printf("%s\n", JSON(value)) }

// Table writes rows with their columns lined up.
func (p *Printer) Table(rows [][]string) {
	w := tabwriter.NewWriter(p, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		for i, cell := range row {
			row[i] = p.To.Safe(cell)
		}
		_, _ = fmt.Fprintln(w, strings.Join(row, "\t"))
	}
	_ = w.Flush() // p keeps the error
}

// Finish flushes the output. It returns a failure to write, or else err.
func (p *Printer) Finish(err error) error {
	if failed := p.Flush(); failed != nil {
		return failed
	}
	return err
}
