// Package incremental keeps a text and its syntax tree together across edits.
//
// An edit gives a new [Document] and leaves the old one valid. It parses again
// only what it dirtied, and its tree always equals that of a fresh parse, errors
// included. A syntax error is part of the tree, never an error of a call.
// Documents are safe to share between goroutines.
package incremental

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/interrupt"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// longCopy is the size from which copying a text looks at the context on the way.
const longCopy = 1 << 20

// bytesPerRecord is about how much text one record of the parser stands for.
const bytesPerRecord = 4

var errNoGrammar = errors.New("cannot parse without a grammar")

// A Document is an immutable text with its tree.
type Document struct {
	grammar  *structured.Grammar
	tree     *syntax.Tree
	root     *packed.Chunk
	changed  []text.Range
	reparsed []text.Range
	stats    Stats
	unlisted int // about the most bytes that this parse or an earlier one has read without a list
}

// Stats count the work of the parse or edit that made a document.
type Stats struct {
	Reparsed  int // bytes read again
	Reused    int // all other bytes
	Steps     int // tokens, calls and branches tried
	PeakCache int // the most entries that the parser's caches held
}

// Parse parses a copy of src. It fails only if ctx is done, or with a
// [*pegll.LimitError].
func Parse(ctx context.Context, g *structured.Grammar, src []byte) (*Document, error) {
	rope, err := ropeOf(ctx, src)
	if err != nil {
		return nil, err
	}
	return ParseRope(ctx, g, rope)
}

// ropeOf copies src.
func ropeOf(ctx context.Context, src []byte) (text.Rope, error) {
	switch {
	case len(src) > pegll.MaxText:
		return text.Rope{}, &pegll.LimitError{Limit: "size", Offset: pegll.MaxText}
	case len(src) < longCopy:
		return text.New(src), nil
	}
	return text.Read(interruptible{ctx, bytes.NewReader(src)})
}

// An interruptible reader fails once its context is done.
type interruptible struct {
	ctx context.Context
	r   io.Reader
}

func (i interruptible) Read(p []byte) (int, error) {
	if err := i.ctx.Err(); err != nil {
		return 0, err
	}
	return i.r.Read(p)
}

// ParseRope is [Parse] for a text that is already a rope.
func ParseRope(ctx context.Context, g *structured.Grammar, src text.Rope) (*Document, error) {
	if g == nil {
		return nil, errNoGrammar
	}
	out, err := parse(ctx, g, engine.Request{Text: src}, src.Len())
	if err != nil {
		return nil, err
	}
	all := []text.Range{{End: src.Len()}}
	return newDocument(g, src, out, all, all), nil
}

// parse runs the parser, which is likely to read so many bytes. It looks at ctx all along, except while it copies or
// packs one huge array. So a long parse gets a goroutine, unless that could call a user's matcher after the return.
func parse(ctx context.Context, g *structured.Grammar, in engine.Request, size int) (engine.Result, error) {
	parser := sealed.Open(g.Program())
	if size < interrupt.Large || parser.CallsMatchers() {
		return parser.Parse(ctx, in)
	}
	request := in // only this copy goes on the heap
	return interrupt.Run(ctx, size, func() (engine.Result, error) { return parser.Parse(ctx, request) })
}

func newDocument(g *structured.Grammar, src text.Rope, out engine.Result, changed, reparsed []text.Range) *Document {
	d := &Document{grammar: g, tree: engine.NewTree(g.Vocabulary(), src, out.Root), root: out.Root, changed: changed, reparsed: reparsed}
	d.unlisted = out.Loose * bytesPerRecord
	d.stats = Stats{Steps: out.Steps, PeakCache: out.PeakCache}
	for _, r := range reparsed {
		d.stats.Reparsed += r.End - r.Start
	}
	d.stats.Reused = src.Len() - d.stats.Reparsed
	return d
}

// Edit applies edits in sequence, each in the offsets that the ones before it
// leave, and returns the new document. It fails with a [*text.RangeError] for an
// edit out of range, and otherwise as [Parse] does. In every case d stays valid.
func (d *Document) Edit(ctx context.Context, edits ...text.Edit) (*Document, error) {
	in, err := d.request(edits)
	if err != nil {
		return nil, err
	}
	if len(edits) == 0 {
		return d.followedBy(in.Text, engine.Result{Root: d.root}), nil
	}
	return d.reparse(ctx, in)
}

func (d *Document) reparse(ctx context.Context, in engine.Request) (*Document, error) {
	size := d.unlisted
	for _, c := range in.Changes {
		size += c.New.End - c.New.Start
	}
	out, err := parse(ctx, d.grammar, in, size)
	if err != nil {
		return nil, err
	}
	next := d.followedBy(in.Text, out)
	if next.changed, err = next.changedFrom(ctx, d, in.Changes); err != nil {
		return nil, err
	}
	return next, nil
}

// followedBy returns the next version of d, with no changed ranges yet.
func (d *Document) followedBy(src text.Rope, out engine.Result) *Document {
	next := newDocument(d.grammar, src, out, nil, out.Visited)
	next.unlisted = max(next.unlisted, d.unlisted)
	return next
}

// changedFrom compares d with the document before some changes. That reads what was parsed again, and what was removed.
func (d *Document) changedFrom(ctx context.Context, old *Document, changes reuse.Changes) ([]text.Range, error) {
	size := d.stats.Reparsed + max(0, old.Text().Len()-d.Text().Len())
	return interrupt.Run(ctx, size, func() ([]text.Range, error) { return diff(old.root, d.root, changes), nil })
}

func (d *Document) request(edits []text.Edit) (engine.Request, error) {
	src, err := d.Text().Apply(edits...)
	in := engine.Request{Text: src, Old: d.root, Before: d.Text()}
	if err != nil {
		return in, err
	}
	for _, e := range edits {
		in.Changes = in.Changes.With(e)
	}
	return in, nil
}

// Root returns the node that covers the whole text.
func (d *Document) Root() syntax.Node { return d.tree.Root() }

// Tree returns the document's tree.
func (d *Document) Tree() *syntax.Tree { return d.tree }

// Text returns the document's text.
func (d *Document) Text() text.Rope { return d.tree.Text() }

// Grammar returns the grammar that the document is parsed with.
func (d *Document) Grammar() *structured.Grammar { return d.grammar }

// Diagnostics returns the syntax errors in the order of the text.
func (d *Document) Diagnostics() []syntax.Diagnostic { return d.tree.Diagnostics() }

// Changed returns where this document differs from the one it was edited from:
// the new text, each leaf with new text in it, and every stretch whose nodes
// have other kinds, fields or bounds. The ranges are in order and apart; a
// deletion can give an empty one. After [Parse] it is the whole text.
func (d *Document) Changed() []text.Range { return slices.Clone(d.changed) }

// Reparsed returns, in order, the text that the edit read again. All the rest was reused.
func (d *Document) Reparsed() []text.Range { return slices.Clone(d.reparsed) }

// Stats returns the work that made this document.
func (d *Document) Stats() Stats { return d.stats }
