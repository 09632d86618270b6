package highlight

// This file takes source to ANSI or HTML in one call.

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/highlight/internal/style"
	"github.com/coppice-parser/coppice/highlight/internal/writer"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/textfile"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

// A Format is what a [Renderer] writes.
type Format uint8

// The formats.
const (
	ANSIText     Format = iota // text with escape sequences, as [ANSI] writes it
	PlainText                  // the same with no styles
	HTMLPage                   // a whole page, as [HTML] writes it
	HTMLFragment               // only its <pre>
)

// A Renderer writes highlighted text. Where captures lie inside each other their styles
// combine, so emphasis in a heading is italic and keeps the heading's colour. The zero
// Renderer writes the dark theme for a terminal with true colour.
type Renderer struct {
	Format       Format
	Theme        *Theme     // nil for "dark"
	Depth        ColorDepth // of ANSIText; 0 is TrueColor
	LineNumbers  bool
	InlineStyles bool   // HTML has style attributes in place of classes, and needs no style sheet
	Title        string // of an HTMLPage
}

// Render parses and writes a text in UTF-8. The language is a bundled one, by its name, an alias
// or a file's name, or "" for none. For one that is unknown the error is [languages.ErrUnknown].
func (r Renderer) Render(ctx context.Context, w io.Writer, language string, src []byte) error {
	if language == "" {
		return r.Write(ctx, w, Listing{Text: text.New(src)})
	}
	lang, err := bundledLanguage(language, src)
	if err != nil {
		return err
	}
	doc, err := incremental.Parse(ctx, lang.Grammar(), src)
	if err != nil {
		return err
	}
	v, err := New(lang, doc)
	if err != nil {
		return err
	}
	return r.Write(ctx, w, Listing{View: v})
}

var bundledLanguages = sync.OnceValue(func() *languages.Registry { return languages.NewRegistry() })

func bundledLanguage(name string, src []byte) (*languages.Language, error) {
	lang, err := bundledLanguages().Get(name)
	if errors.Is(err, languages.ErrUnknown) {
		if detected, err := bundledLanguages().Detect(name, src); !errors.Is(err, languages.ErrUnknown) {
			return detected, err
		}
	}
	return lang, err
}

// A Listing is one text for [Renderer.Write].
type Listing struct {
	View    *View
	Text    text.Rope   // with no View, a text in no language
	Range   *text.Range // nil for all but a byte-order mark
	Heading string      // a line above it, if not ""
}

var defaultTheme = sync.OnceValues(func() (*Theme, error) { return LoadTheme("dark") })

// Write writes listings one after another; an [HTMLPage] holds them all.
func (r Renderer) Write(ctx context.Context, w io.Writer, listings ...Listing) (err error) {
	if r.Theme == nil {
		if r.Theme, err = defaultTheme(); err != nil {
			return err
		}
	}
	out := r.writer(w, slices.ContainsFunc(listings, func(l Listing) bool { return l.Heading != "" }))
	for _, l := range listings {
		if err := l.write(ctx, out, renderWindow); err != nil {
			return err
		}
	}
	return out.Close()
}

func (r Renderer) writer(w io.Writer, headed bool) *writer.Writer {
	o := writer.Options{Theme: r.Theme.orNil(), LineNumbers: r.LineNumbers, InlineStyles: r.InlineStyles, Title: r.Title, Headed: headed}
	switch r.Format {
	case HTMLPage:
		return writer.NewPage(w, o)
	case HTMLFragment:
		return writer.NewFragment(w, o)
	case PlainText:
		return writer.NewANSI(w, o, style.NoColor)
	}
	return writer.NewANSI(w, o, style.Depth(cmp.Or(r.Depth, TrueColor)))
}

// renderWindow is the text whose spans are held at once. All those of a large file would outweigh its tree.
const renderWindow = 1 << 20

func (l Listing) write(ctx context.Context, out *writer.Writer, window int) error {
	src := l.Text
	if l.View != nil {
		src = l.View.doc.Text()
	}
	rest := textfile.Body(src)
	if l.Range != nil {
		rest = ranges.Clamp(*l.Range, src.Len())
	}
	out.Begin(src, rest, l.Heading)
	for !ranges.IsEmpty(rest) {
		piece := text.Range{Start: rest.Start, End: windowEnd(src, rest, window)}
		spans, err := l.layered(ctx, piece)
		if err != nil {
			return err
		}
		if err := writer.Write(out, piece, spans); err != nil {
			return err
		}
		rest.Start = piece.End
	}
	out.End()
	return nil
}

func (l Listing) layered(ctx context.Context, r text.Range) ([]Span, error) {
	if l.View == nil {
		return nil, ctx.Err()
	}
	rq := newRequest(ctx)
	rq.layered = true
	return l.View.spans(rq, r)
}

// windowEnd cuts about so many bytes off r: at the start of a line if it can, and never inside a character or a CRLF.
func windowEnd(src text.Rope, r text.Range, size int) int {
	end := r.Start + size
	if end >= r.End {
		return r.End
	}
	if line := src.Line(src.Position(end, text.Bytes).Line); line.Start > r.Start && line.Start <= end {
		return line.Start
	}
	next := src.Slice(end, min(end+utf8.UTFMax, r.End))
	if strings.HasPrefix(next, "\n") {
		return end + 1
	}
	for i := 0; i < len(next) && !utf8.RuneStart(next[i]); i++ {
		end++
	}
	return end
}
