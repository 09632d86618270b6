package names

// This file keeps marks in pages, which the tables of a document's versions share.
// An edit copies only the pages that it touches, and moves the others as wholes.

import (
	"iter"
	"math"
	"sort"

	"github.com/coppice-parser/coppice/text"
)

// A place is the number of a page, and then the index of a mark in it. Places are in the preorder of their nodes.
type place int32

const (
	global  place = 0 // the outermost scope, which has a page of its own
	nowhere place = -1

	// pageBits weighs the marks that a keystroke copies against the length of the list of pages.
	pageBits = 9
	pageSize = 1 << pageBits
)

func placeOf(page, index int) place { return place(page<<pageBits | index) }

func (p place) split() (page, index int) { return int(p >> pageBits), int(p & (pageSize - 1)) }

type page struct {
	marks   []mark // never empty, and immutable
	openers []int  // the indexes of those with local.opens
	shift   int32  // how far their text has moved
	reach   text.Range
	outer   place // the innermost frame of an earlier page that is open at the first mark
}

// newPage links marks to the frames among them.
func (rs *rules) newPage(marks []mark) page {
	pg, frame := page{marks: marks, reach: marks[0].extent()}, int32(nowhere)
	for i := range marks {
		m := &marks[i]
		for frame >= 0 && marks[frame].end <= m.start {
			frame = marks[frame].frame
		}
		m.frame, pg.reach = frame, text.Range{Start: min(pg.reach.Start, m.extent().Start), End: max(pg.reach.End, int(m.end))}
		if rule := &rs.list[m.rule]; rule.role.isFrame() {
			frame = int32(i)
		} else if rule.opens {
			pg.openers = append(pg.openers, i)
		}
	}
	return pg
}

// appendPages deals marks out evenly.
func (rs *rules) appendPages(pages []page, marks []mark) []page {
	for left := (len(marks) + pageSize - 1) / pageSize; left > 0; left-- {
		n := (len(marks) + left - 1) / left
		pages, marks = append(pages, rs.newPage(marks[:n:n])), marks[n:]
	}
	return pages
}

// mark returns one at its present offsets.
func (pg *page) mark(i int) mark {
	m := pg.marks[i]
	m.start, m.end = m.start+pg.shift, m.end+pg.shift
	return m
}

// A Table is the marks of one tree. It is immutable, and refers to no tree.
type Table struct {
	*rules
	pages []page
}

// newTable links pages to each other. It fills in the first, for an outermost scope with a rule.
func newTable(rs *rules, pages []page, top int32) *Table {
	t := &Table{rules: rs, pages: pages}
	pages[0] = rs.newPage([]mark{{end: math.MaxInt32, rule: top}})
	pages[0].outer = nowhere
	for i := 1; i < len(pages); i++ {
		last := placeOf(i-1, len(pages[i-1].marks)-1)
		if !t.ruleOf(last).role.isFrame() {
			last = t.frameOf(last)
		}
		pages[i].outer = t.openAt(last, pages[i].mark(0).start)
	}
	return t
}

func (t *Table) mark(p place) mark {
	page, i := p.split()
	return t.pages[page].mark(i)
}

func (t *Table) ruleOf(p place) *rule {
	page, i := p.split()
	return &t.list[t.pages[page].marks[i].rule]
}

// frameOf returns the innermost frame around a mark, or nowhere for the outermost scope.
func (t *Table) frameOf(p place) place {
	page, i := p.split()
	if frame := t.pages[page].marks[i].frame; frame >= 0 {
		return placeOf(page, int(frame))
	}
	return t.openAt(t.pages[page].outer, t.mark(p).start)
}

// openAt returns the first of a frame and those around it that has not ended at an offset.
func (t *Table) openAt(frame place, offset int32) place {
	for frame > global && t.mark(frame).end <= offset {
		page, i := frame.split()
		frame = t.pages[page].outer
		if t.pages[page].marks[i].frame >= 0 {
			frame = placeOf(page, int(t.pages[page].marks[i].frame))
		}
	}
	return frame
}

// from yields the places from one on, with their marks, whose offsets may be out of date.
func (t *Table) from(p place) iter.Seq2[place, *mark] {
	return func(yield func(place, *mark) bool) {
		for page, i := p.split(); page < len(t.pages); page, i = page+1, 0 {
			for marks := t.pages[page].marks; i < len(marks); i++ {
				if !yield(placeOf(page, i), &marks[i]) {
					return
				}
			}
		}
	}
}

// at returns the name that holds an offset, or else the one that ends there, or nowhere.
func (t *Table) at(offset int) place {
	for page := sort.Search(len(t.pages), func(i int) bool { return int(t.pages[i].mark(0).start) > offset }) - 1; page > 0; page-- {
		pg := &t.pages[page]
		for i := sort.Search(len(pg.marks), func(i int) bool { return int(pg.mark(i).start) > offset }) - 1; i >= 0; i-- {
			switch m := pg.mark(i); {
			case !t.list[m.rule].role.isName():
			case m.name().End < offset:
				return nowhere
			case m.name().Start <= offset:
				return placeOf(page, i)
			}
		}
	}
	return nowhere
}

// scopeOf returns the scope that a mark belongs to, or nowhere for the outermost scope.
func (t *Table) scopeOf(p place) place {
	scope, _ := t.climb(p, nil)
	return scope
}

// climb is scopeOf. It adds the values and initializers on the way to a list, if there is one.
func (t *Table) climb(p place, passed []place) (place, []place) {
	leaves := false
	for p = t.frameOf(p); p > global; p = t.frameOf(p) {
		switch role := t.ruleOf(p).role; {
		case role == scopeRole && !leaves:
			return p, passed
		case role == scopeRole || role == outerRole:
			leaves = role == outerRole
		case passed != nil:
			passed = append(passed, p)
		}
	}
	return p, passed
}
