package inspect

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"strings"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/internal/textfile"
	"github.com/coppice-parser/coppice/text"
)

const (
	formatANSI     = "ansi"
	formatHTML     = "html"
	formatFragment = "html-fragment"
	formatSpans    = "spans"
)

// HighlightFormats are the formats of [Highlight], the default first.
var HighlightFormats = []string{formatANSI, formatHTML, formatFragment, formatSpans}

// HighlightOptions are the options of [Highlight].
type HighlightOptions struct {
	Format                    string
	Range                     cli.Range
	LineNumbers, InlineStyles bool
	Positions                 bool // spans have lines and columns
}

// Highlight prints files in colour, or their spans. A file in no known language is plain text.
func Highlight(ctx context.Context, a *cli.App, paths []string, o HighlightOptions) error {
	h, err := newHighlighter(a, o)
	if err != nil {
		return err
	}
	var page []highlight.Listing
	err = eachFile(ctx, a, paths, func(path string, l label) error {
		listing, file, err := h.open(ctx, path, l)
		if err != nil {
			return err
		}
		if o.Format == formatHTML {
			page = append(page, listing)
			return nil
		}
		return h.out.Finish(cli.InFile(path, h.print(ctx, listing, file)))
	})
	if page == nil {
		return err
	}
	var names []string
	for _, path := range paths {
		names = append(names, filepath.Base(path))
	}
	h.renderer.Title = strings.Join(names, ", ")
	return h.out.Finish(cmp.Or(h.renderer.Write(ctx, h.out, page...), err))
}

type highlighter struct {
	HighlightOptions
	viewer
	out      *console.Printer
	renderer highlight.Renderer
	midLine  bool // the last file did not end its line
}

func newHighlighter(a *cli.App, o HighlightOptions) (*highlighter, error) {
	switch {
	case o.InlineStyles && o.Format != formatHTML && o.Format != formatFragment:
		return nil, errors.New("--inline-styles needs --format html or html-fragment")
	case o.Positions && o.Format != formatSpans:
		return nil, errors.New("--positions needs --format spans; for a listing use --line-numbers")
	}
	h := &highlighter{HighlightOptions: o, out: a.Printer(a.Stdout)}
	h.renderer = highlight.Renderer{Depth: h.out.Depth, LineNumbers: o.LineNumbers, InlineStyles: o.InlineStyles}
	switch {
	case o.Format == formatHTML:
		h.renderer.Format = highlight.HTMLPage
	case o.Format == formatFragment:
		h.renderer.Format = highlight.HTMLFragment
	case h.out.Depth == highlight.NoColor:
		h.renderer.Format = highlight.PlainText
	}
	var badTheme, badLanguage error
	h.renderer.Theme, badTheme = theme(a)
	h.viewer, badLanguage = newViewer(a, "highlights", "locals", "injections")
	h.chooser.Optional = true
	return h, cmp.Or(badTheme, badLanguage)
}

func (h *highlighter) open(ctx context.Context, path string, l label) (highlight.Listing, *charset.File, error) {
	listing := highlight.Listing{Heading: string(l)}
	s, err := h.app.Load(h.chooser, path)
	if err != nil {
		return listing, nil, err
	}
	if s.Lang == nil {
		h.app.WarnOfProblem(path, s.File.Problem)
		listing.Text = text.New(s.File.Text)
	} else {
		listing.View, err = h.view(ctx, path, s)
		if err != nil {
			return listing, nil, err
		}
		listing.Text = listing.View.Document().Text()
	}
	listing.Range = new(h.Range.Within(listing.Text, textfile.Body(listing.Text), s.File.Offsets))
	return listing, s.File, nil
}

func (h *highlighter) print(ctx context.Context, listing highlight.Listing, file *charset.File) error {
	switch r := *listing.Range; {
	case h.Format == formatSpans:
		label(listing.Heading).heading(h.out, h.Format)
		if listing.View == nil {
			return nil
		}
		return eachWindow(ctx, listing.View, r, spanWindow, func(spans []highlight.Span) {
			for _, s := range spans {
				printCapture(h.out, listing.Text, file.Offsets, text.Range{Start: s.Start, End: s.End}, s.Capture, h.Positions)
			}
		})
	case h.renderer.Format == highlight.PlainText && !h.out.To.Terminal && !h.LineNumbers:
		_, err := h.out.Write(plainCopy(file, r)) // nothing here is for a terminal, so every byte stays, as with cat
		return err
	case h.Format == formatANSI:
		if h.midLine {
			h.out.Printf("\n")
		}
		h.midLine = r.End > r.Start && !strings.ContainsAny(listing.Text.Slice(r.End-1, r.End), "\r\n")
	}
	return h.renderer.Write(ctx, h.out, listing)
}

// plainCopy returns a range of a text in UTF-8, or as the file's own bytes where UTF-8
// would belie the text's declaration or could not hold all of them.
func plainCopy(file *charset.File, r text.Range) []byte {
	if file.Declared() || file.Offsets != nil && file.Problem != nil {
		return file.Bytes(r)
	}
	return file.Text[r.Start:r.End]
}

// spanWindow is the text whose spans are held at once. All those of a large file would outweigh its tree.
const spanWindow = 1 << 20

// eachWindow calls write with the spans of pieces of r of about a size. No span is cut in two.
func eachWindow(ctx context.Context, v *highlight.View, r text.Range, size int, write func([]highlight.Span)) error {
	for reach := size; ; {
		piece := text.Range{Start: r.Start, End: min(r.End, r.Start+reach)}
		spans, err := v.Spans(ctx, piece)
		if err != nil {
			return err
		}
		if piece.End == r.End {
			write(spans)
			return nil
		}
		if len(spans) < 2 {
			reach *= 2
			continue
		}
		write(spans[:len(spans)-1])
		r.Start, reach = spans[len(spans)-1].Start, size
	}
}
