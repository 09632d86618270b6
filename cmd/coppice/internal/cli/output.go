package cli

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/text"
)

// This file has what the output of several commands shares.

// The names of the formats that several commands have.
const (
	FormatText = "text"
	FormatJSON = "json"
)

// TextOrJSON are the formats of most commands, the default first.
var TextOrJSON = []string{FormatText, FormatJSON}

// Whole returns the range of all of a text.
func Whole(src text.Rope) text.Range { return text.Range{End: src.Len()} }

// Count returns a number with its noun, as in "2 files".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Printer returns a printer with the colour that the user has chosen.
func (a *App) Printer(to console.Output) *console.Printer { return console.NewPrinter(to, a.Color) }

// maxIndent keeps the listing of something very deep linear in its size.
const maxIndent = 100

// Indent returns the margin of a line of a listing.
func Indent(depth int) string { return strings.Repeat("  ", min(depth, maxIndent)) }

// quoteBytes is how much of a text is quoted in a listing.
const quoteBytes = 32

// Quote returns the start of a stretch of text, in quotation marks.
func Quote(src text.Rope, start, end int) string {
	if cut := characterStart(src, start+quoteBytes); cut < end {
		return strconv.Quote(src.Slice(start, cut)) + "…"
	}
	return strconv.Quote(src.Slice(start, end))
}

// FilePatterns returns the globs for a language's files.
func FilePatterns(h structured.Header) []string {
	var globs []string
	for _, extension := range h.Extensions {
		globs = append(globs, "*."+strings.TrimPrefix(extension, "."))
	}
	return append(globs, h.Filenames...)
}
