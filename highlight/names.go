package highlight

// This file says what names mean, and renames them.

import (
	"context"
	"fmt"
	"slices"

	"github.com/coppice-parser/coppice/highlight/internal/injection"
	"github.com/coppice-parser/coppice/highlight/internal/names"
	"github.com/coppice-parser/coppice/internal/interrupt"
	"github.com/coppice-parser/coppice/text"
)

// An Occurrence is one place where a name stands.
type Occurrence struct {
	text.Range
	Defines bool // it is one of the results of [View.Definition]
}

// A RenameError says why a rename is refused, in words for the user.
type RenameError struct {
	Range  text.Range // the name that is in the way
	Reason string
}

func (e *RenameError) Error() string { return e.Reason }

// Definition returns where the name at an offset, or just before it, is defined.
// That is one place, or one for each overload, or none if this text does not tell.
//
// The first question about names reads the whole tree. After an edit, the next
// one reads only what the edit affected. docs/names.md has the rules.
func (v *View) Definition(ctx context.Context, offset int) ([]text.Range, error) {
	return interrupt.Run(ctx, v.doc.Text().Len(), func() ([]text.Range, error) { return v.definition(ctx, offset) })
}

func (v *View) definition(ctx context.Context, offset int) ([]text.Range, error) {
	n, err := v.nameAt(newRequest(ctx), offset)
	if n == nil {
		return nil, err
	}
	definitions := n.Definitions(n.name)
	for i, r := range definitions {
		definitions[i] = n.outward(r)
	}
	return definitions, n.Err()
}

// References returns, in order, the names that mean what the one at an offset does.
// For a name with no definition, they are the others of that spelling that have none.
func (v *View) References(ctx context.Context, offset int) ([]Occurrence, error) {
	return interrupt.Run(ctx, v.doc.Text().Len(), func() ([]Occurrence, error) { return v.references(ctx, offset) })
}

func (v *View) references(ctx context.Context, offset int) (list []Occurrence, err error) {
	n, err := v.nameAt(newRequest(ctx), offset)
	if n == nil {
		return nil, err
	}
	definitions := n.Definitions(n.name)
	for _, o := range n.Occurrences(n.name) {
		defines := len(definitions) > 0 && definitions[0] == o.Range
		if defines {
			definitions = definitions[1:]
		}
		list = append(list, Occurrence{n.outward(o.Range), defines})
	}
	return list, n.Err()
}

// PrepareRename returns the name at an offset, or a [*RenameError] if no rename of it can be exact.
func (v *View) PrepareRename(ctx context.Context, offset int) (text.Range, error) {
	return interrupt.Run(ctx, v.doc.Text().Len(), func() (text.Range, error) { return v.prepareRename(ctx, offset) })
}

func (v *View) prepareRename(ctx context.Context, offset int) (text.Range, error) {
	n, err := v.renamable(newRequest(ctx), offset)
	if err != nil {
		return text.Range{}, err
	}
	return n.outward(n.name.Range), nil
}

// Rename returns the edits that rename what the name at an offset means. They
// come last first, as [View.Edit] takes them. Beside the refusals of
// [View.PrepareRename], it gives a [*RenameError] for a new name that the
// language does not take there, or that would change what any name means.
func (v *View) Rename(ctx context.Context, offset int, name string) ([]text.Edit, error) {
	return interrupt.Run(ctx, v.doc.Text().Len(), func() ([]text.Edit, error) { return v.rename(ctx, offset, name) })
}

func (v *View) rename(ctx context.Context, offset int, name string) ([]text.Edit, error) {
	rq := newRequest(ctx)
	n, err := v.renamable(rq, offset)
	if err != nil || name == n.view.doc.Text().Slice(n.name.Start, n.name.End) {
		return nil, err
	}
	edits, renamed := n.Rename(n.name, name)
	if err := n.Err(); err != nil {
		return nil, err
	}
	next, err := n.view.Edit(ctx, edits...)
	if err != nil {
		return nil, err
	}
	after, err := next.resolver(rq)
	if err != nil {
		return nil, err
	}
	refuse := func(format string) ([]text.Edit, error) {
		return nil, &RenameError{n.outward(n.name.Range), fmt.Sprintf(format, name)}
	}
	isName := func(r text.Range) bool {
		found, ok := after.At(r.Start)
		return ok && found.Range == r
	}
	if len(next.doc.Diagnostics()) > len(n.view.doc.Diagnostics()) || slices.ContainsFunc(renamed, func(r text.Range) bool { return !isName(r) }) {
		return refuse("%q is not a valid name here")
	}
	first, _ := after.At(renamed[0].Start)
	same := after.IsAlone(first) && slices.EqualFunc(after.Occurrences(first), renamed, func(o names.Name, r text.Range) bool { return o.Range == r })
	if err := after.Err(); err != nil {
		return nil, err
	}
	if !same {
		return refuse("%q would collide with another name, or change what one means")
	}
	for i, e := range edits {
		r := n.outward(text.Range{Start: e.Start, End: e.End})
		edits[i].Start, edits[i].End = r.Start, r.End
	}
	return edits, nil
}

func (v *View) renamable(rq *request, offset int) (*foundName, error) {
	n, err := v.nameAt(rq, offset)
	switch {
	case err != nil:
		return nil, err
	case n == nil:
		return nil, &RenameError{text.Range{Start: offset, End: offset}, "there is no name here"}
	}
	obstacle, found := n.Obstacle(n.name)
	if err := n.Err(); err != nil || !found {
		return n, err
	}
	r := n.outward(obstacle.Range)
	if obstacle.Range != n.name.Range {
		obstacle.Reason += fmt.Sprintf(" (line %d)", v.doc.Text().Position(r.Start, text.Bytes).Line+1)
	}
	return nil, &RenameError{r, obstacle.Reason}
}

// A foundName is a name in a document, or in one of its injections.
type foundName struct {
	*names.Resolver
	name  names.Name
	view  *View
	hosts []*injection.Pieces // through which it is injected, innermost first
}

// outward returns the document's range for one of n's view.
func (n *foundName) outward(r text.Range) text.Range {
	for _, pieces := range n.hosts {
		r = pieces.Outward(r)
	}
	return r
}

// nameAt returns the name at an offset, or nil. A host's own name comes before
// an injection's, since only the host knows the scopes around it.
func (v *View) nameAt(rq *request, offset int) (*foundName, error) {
	r, err := v.resolver(rq)
	if err != nil {
		return nil, err
	}
	if r != nil {
		if name, ok := r.At(offset); ok {
			return &foundName{Resolver: r, name: name, view: v}, nil
		}
	}
	in := v.injectionAt(rq, offset)
	if in == nil {
		in = v.injectionAt(rq, offset-1)
	}
	if in == nil {
		return nil, rq.ctx.Err()
	}
	defer rq.enter(v)()
	n, err := in.View.nameAt(rq, in.Inward(offset))
	if n != nil {
		n.hosts = append(n.hosts, &in.Pieces)
	}
	return n, err
}

// resolver returns nil if the language has no query for names.
func (v *View) resolver(rq *request) (*names.Resolver, error) {
	q, err := v.lang.Query("names")
	if q == nil && err == nil {
		q = v.locals.Query
	}
	if q == nil {
		return nil, err
	}
	table, err := v.names.Table(rq.ctx, q, v.doc.Root(), rq.counted)
	if err != nil {
		return nil, err
	}
	return table.Resolver(rq.ctx, v.doc.Root(), rq.counted), nil
}
