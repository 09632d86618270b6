package repair

// This file prices the ways to mend an item. The cheapest wins. A way costs
//
//   - for each patch, the price of its strategy, which is about one mistake, and a little for each further token;
//   - a mistake for each error in the lists that it hands over;
//   - the lines that it disturbs: those it takes in that look like other items, and those it leaves that look like its own;
//   - and the errors that it leaves to the items after it.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

type cost int

const (
	mistake   cost = 20
	unbounded cost = 1 << 30

	// Each token of a patch after the first.
	insertedAtLineEnd cost = 1 // a half-typed line lacks many at once
	insertedInLine    cost = 5
	operatorQuote     cost = 3 // it closes a string whose quote is an operator as well, as that of a regular expression is
	skippedToken      cost = 2

	lineTaken     cost = 14 // a line that looks like the next item is made part of this one
	flatLineTaken cost = 4  // the same, where indentation says nothing
	maxLinesTaken      = 3
	linesLeft     cost = 16 // the next line is deeper than the item, and no part of it
	chainCut      cost = 16 // a chain ends where its lines go on, or with a link that takes in a long stretch
	misplaced     cost = 30 // a closer is left over or missing after the item
	shallowBlock  cost = 5  // an inserted opener is followed by a line that is no deeper, or follows another

	// What an item is worth: it is given up as ERROR if no way to mend it costs less.
	givenUp      cost = 30
	strayCloser  cost = 24 // or this, if it starts with a closer
	givenUpToken cost = 3

	rivalPrice cost = 2 // how much dearer than a patch that gets past the line another may be

	// The doubt about a patch after which the item fails again.
	failsOnItsLine cost = 4
	failsAtOnce    cost = 8 // less 2 for each token that is read first
)

// listPrice returns the price of the errors in a handed list. Many are hardly worse than
// two: the items after a shorter match would have them too, unseen.
func listPrice(errors int) cost {
	return mistake*cost(min(errors, 2)) + 2*cost(min(max(errors-2, 0), 10))
}

// price returns what a patch costs by itself.
func (r *round) price(p patch) cost {
	price := r.strategy.price
	if len(p.Insert) > 0 && p.Insert[0].Keys[ir.Alone] != nil && isTightIn(r.probe(r.from, machine.GapPatch(p.At)).Expected, p.Insert[0]) {
		price += operatorQuote
	}
	if n := cost(len(p.Insert) - 1); n > 0 {
		price += n * r.priceOfMore(p)
	}
	if !r.strategy.skipsAsOne && len(p.Skipped) > 0 {
		price += skippedToken * cost(max(0, r.excerpt.count(p.At, p.To)-1))
	}
	return price
}

// priceOfMore returns the price of each token that a patch inserts after its first.
func (r *round) priceOfMore(p patch) cost {
	switch {
	case p.Below:
		return 0
	case p.Cuts || r.endsLineAt(p.To):
		return insertedAtLineEnd
	}
	return insertedInLine
}

// rate sets the cost of an attempt, which for one that fails is an estimate. It reports false if the attempt leads nowhere.
func (r *round) rate(a *attempt) (useful bool) {
	j, patched := r.job, a.strategy != nil
	a.cost = a.paid
	if patched && (a.OK || a.Reach > r.gap) {
		a.paid += r.openerDoubt(a)
		a.cost = a.paid
		if r.paidOnFirstLine(a.patch, a.paid-r.from.paid) >= r.worth {
			return false
		}
	}
	if !a.OK {
		if !patched {
			a.cost += mistake
			return true
		}
		next := r.Peek(state.Gap(max(r.gap, a.patch.To)))
		if a.Reach <= r.gap || a.Reach < next.End && !a.Wall {
			return false
		}
		a.cost += mistake + r.linesTaken(a, a.Reach) + r.doubt(next, a.Reach)
		return true
	}
	end := a.End.Offset()
	switch {
	case j.in == nil:
		return true
	case !r.isSound(a):
		return false
	case a.Unread == nil && (!r.from.Wall || !j.in.isUnclosed(a.End, false)): // all the lists that end at one gap are one mistake
		a.cost += j.in.misfit(j, a.End)
	}
	if len(a.patches) > 0 && a.cost < r.bound {
		a.cost += r.linesTaken(a, end) + r.errorsLeft(a)
	}
	return true
}

// isSound reports whether an attempt that matches is an item of its list: it has read its
// last patch and some of the text, and leaves a closer only to a list that lacks one.
func (r *round) isSound(a *attempt) bool {
	if end := a.End.Offset(); a.strategy != nil && (end < a.patch.To || end <= r.Peek(r.job.Place).Start) {
		return false
	}
	return a.Unread == nil || r.job.in.isUnclosed(a.End, false)
}

// doubt prices a failure at reach that comes soon after a token.
func (r *round) doubt(after machine.Lookahead, reach uint32) cost {
	next := r.Peek(state.Gap(reach))
	if reach-after.Start > nearBytes || !r.OnOneLine(after.Start, next.Start) {
		return 0
	}
	return failsOnItsLine + max(0, failsAtOnce-2*cost(r.excerpt.count(after.Start, reach)))
}

// startsLineAt reports whether only white space lies before an offset on its line.
func (m *mender) startsLineAt(offset uint32) bool { return m.BlankColumn(offset) != midLine }

// linesTaken prices the lines up to an offset that look like other items.
func (r *round) linesTaken(a *attempt, end uint32) cost {
	if r.job.in == nil {
		return 0
	}
	r.excerpt.readTo(min(end, r.gap+excerptBytes/2))
	lines, passed := 0, 0
	for i := range r.excerpt.tokens {
		t := &r.excerpt.tokens[i]
		switch {
		case t.start >= end || lines == maxLinesTaken:
		case !t.startsItem || a.hides(t.start) || r.isEnclosed(a, t.start):
		case t.gap == a.patch.To && a.patch.At == r.job.Place.Offset() && len(a.patch.Insert) == 0: // all before it is skipped
		case t.depth == 0 && (t.gap < r.gap || passed > 0):
			passed = 1 // the grammar went over this line break by itself, as it does after a decorator
		default:
			lines++
		}
	}
	if r.job.isFlat() {
		return cost(lines+passed) * flatLineTaken
	}
	return cost(lines+passed) * lineTaken
}

// closerOf looks for the closer of the opener that ends an attempt's patch. It returns nil if that ends with none.
func (r *round) closerOf(a *attempt) *closing {
	if p := &a.patch; a.closer == nil && len(p.Insert) > 0 {
		if opener := p.Insert[len(p.Insert)-1]; opener.Opens && opener.Closer != nil {
			find := r.findCloser
			if r.job.in != nil {
				find = r.job.in.findCloserOnce
			}
			found := find(state.Gap(p.To), opener.Closer, max(0, r.job.indent), max(r.job.indent, r.LineIndent(p.At)))
			a.closer = &found
		}
	}
	return a.closer
}

// isEnclosed reports whether an offset lies between an opener that the attempt inserts and a closer that fits it.
func (r *round) isEnclosed(a *attempt, offset uint32) bool {
	for ; a != nil; a = a.from {
		if a.patch.At <= offset && r.closerOf(a) != nil && offset <= a.closer.offset {
			return true
		}
	}
	return false
}

// openerDoubt prices an opener that is inserted at the end of a line, if no deeper line or no closer follows.
func (r *round) openerDoubt(a *attempt) cost {
	p := &a.patch
	if len(p.Insert) == 0 || !p.Insert[len(p.Insert)-1].Opens || p.Insert[len(p.Insert)-1].Closes {
		return 0
	}
	next := r.Peek(state.Gap(p.To))
	if r.TokenOf(next) == p.Insert[len(p.Insert)-1].Closer && len(p.Insert) == 1 && r.startsLineAt(p.To) {
		return linesLeft // a closer on a line of its own was never meant to close nothing
	}
	if !next.StartsLine() || p.From != p.At {
		return 0
	}
	price := costIf(!r.job.isFlat() && next.Column <= r.LineIndent(p.At), shallowBlock)
	if before := r.excerpt.before(p.At); len(before) > 0 && before[len(before)-1].opens && !slices.ContainsFunc(p.Insert, func(t *lexicon.Token) bool { return t.Closes }) {
		price += shallowBlock
	}
	if (!a.OK || r.from.OK) && r.closerOf(a) != nil && a.closer.verdict == unclosed {
		price += mistake + costIf(r.from.OK, misplaced)
	}
	return price
}

// errorsLeft prices the errors, up to the end of the trouble, that an attempt only leaves to the items after it.
func (r *round) errorsLeft(a *attempt) cost {
	next, until := a.outcome, max(r.gap, r.handedEnd, r.excerpt.lastOwnLine(r.gap))
	if a.Unread != nil || a.End.Offset() >= until {
		return 0
	}
	for n := 0; n < maxResumed && next.OK && next.End.Offset() < until; n++ {
		if in := r.job.in; in.mustEndAt(next.End) && (next.End.Offset() >= r.gap || in.EndsPlainly(next.End)) {
			return 0
		}
		next = r.job.in.itemAt(next.End)
	}
	switch {
	case next.OK || next.Reach > until || next.Reach == until && until > r.gap:
		return 0
	case next.Reach > r.gap:
		return mistake + costIf(r.job.in.column(a.End) == midLine, misplaced)
	case next.Reach < r.gap:
		return mistake + max(mistake, r.handedCost) // a new error, before the old one
	}
	return max(mistake, r.handedCost)
}

// misfit prices what follows an item of job j that ends at a place.
func (c *committedList) misfit(j *job, end place) cost {
	column, jobStartsLine := c.column(end), c.column(j.Place) != midLine
	switch {
	case c.list.Chain:
		return c.misfitInChain(j, end)
	case c.AtEnd(end):
		return costIf(!c.endsAt(end) && jobStartsLine && c.LineIndent(end.Offset()-1) < j.indent, misplaced)
	case c.isStray(end):
		return misplaced
	case c.closesBlindly(end):
		return misplaced + mistake
	case c.mustEndAt(end) || c.endsAt(end) && c.list.Closer == nil:
		return costIf(c.belongsOutside(end) || c.closesEarly(j, end), misplaced)
	case column == midLine:
		next := c.itemAt(end)
		return costIf(!next.OK, mistake) + costIf(next.OK && c.closesBlindly(next.End), misplaced)
	case c.isRuler(end) || c.isDirective(end):
		return 0
	case column > j.indent:
		return costIf(jobStartsLine, linesLeft) + costIf(!c.itemAt(end).OK, mistake)
	case c.isLoneOpener(end) && !c.isLoneOpener(j.Place): // unless that is how the items start
		return linesLeft
	case !c.readsFirstToken(c.list, end):
		return mistake + 2
	case c.isFlat():
		return costIf(c.failsOnFirstLine(end), mistake)
	case column < j.indent && !c.list.Indented && !c.lacksCloser(end):
		return costIf(c.failsOnFirstLine(end), mistake)
	}
	return costIf(column != j.indent && c.lacksCloser(end), misplaced)
}

func costIf(holds bool, price cost) cost {
	if holds {
		return price
	}
	return 0
}
