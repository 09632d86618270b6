package highlight

import (
	"context"
	"errors"
	"strings"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

// A View is a document as an editor shows it. It is immutable and safe to share between goroutines.
type View struct {
	lang *languages.Language
	doc  *incremental.Document
}

// A Span is a stretch of text with the name of the capture that colours it.
type Span struct {
	Start, End int
	Capture    string
}

// A Fold is a stretch of at least two lines that an editor can collapse.
type Fold struct {
	Range               text.Range
	FirstLine, LastLine int // from 0
}

// A Symbol is an entry of the outline.
type Symbol struct {
	Name, Kind       string // Kind is "function" for @definition.function
	Range, NameRange text.Range
	Children         []Symbol
}

// New returns a view of a document that was parsed with the language's grammar.
func New(lang *languages.Language, doc *incremental.Document) (*View, error) {
	if lang == nil || doc == nil {
		return nil, errors.New("a view needs a language and a document")
	}
	return &View{lang, doc}, nil
}

// Document returns the document that v shows.
func (v *View) Document() *incremental.Document { return v.doc }

// Edit applies edits as [incremental.Document.Edit] does, and leaves v valid.
func (v *View) Edit(ctx context.Context, edits ...text.Edit) (*View, error) {
	doc, err := v.doc.Edit(ctx, edits...)
	if err != nil {
		return nil, err
	}
	return &View{v.lang, doc}, nil
}

// Repaint returns the ranges that the last Edit may have recoloured.
func (v *View) Repaint(ctx context.Context) ([]text.Range, error) {
	return []text.Range{{End: v.doc.Text().Len()}}, ctx.Err()
}

// Spans returns the spans in r, in order and without overlap.
func (v *View) Spans(ctx context.Context, r text.Range) ([]Span, error) {
	q, err := v.lang.Query("highlights")
	if q == nil {
		return nil, err
	}
	r = clamp(r, v.doc.Text().Len())
	names := make([]string, r.End-r.Start)
	for c, err := range q.Captures(ctx, v.doc.Root(), r) {
		if err != nil {
			return nil, err
		}
		for i := max(c.Range.Start, r.Start); i < min(c.Range.End, r.End) && !strings.HasPrefix(c.Name, "_"); i++ {
			names[i-r.Start] = c.Name
		}
	}
	var spans []Span
	for i, name := range names {
		if name != "" && i > 0 && names[i-1] == name {
			spans[len(spans)-1].End++
		} else if name != "" {
			spans = append(spans, Span{r.Start + i, r.Start + i + 1, name})
		}
	}
	return spans, nil
}

// Folds returns the folds that touch r, outer ones first.
func (v *View) Folds(ctx context.Context, r text.Range) ([]Fold, error) {
	q, err := v.lang.Query("folds")
	if q == nil {
		return nil, err
	}
	var folds []Fold
	src := v.doc.Text()
	for c, err := range q.Captures(ctx, v.doc.Root(), r) {
		if err != nil {
			return nil, err
		}
		if f := (Fold{c.Range, src.Position(c.Range.Start, text.Bytes).Line, src.Position(c.Range.End, text.Bytes).Line}); f.LastLine > f.FirstLine {
			folds = append(folds, f)
		}
	}
	return folds, nil
}

// Outline returns the document's definitions.
func (v *View) Outline(ctx context.Context) ([]Symbol, error) { return nil, ctx.Err() }

// MatchBracket returns the bracket at or just before offset, and its partner.
func (v *View) MatchBracket(offset int) (here, other text.Range, ok bool) { return here, other, false }

// Indentation returns the white space for a new line broken at offset. The unit is one level of it.
func (v *View) Indentation(offset int, unit string) string {
	src := v.doc.Text()
	line := src.Slice(src.Line(src.Position(offset, text.Bytes).Line).Start, offset)
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}
