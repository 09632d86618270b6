package machine

// This file matches the margins of a line.

import (
	"strings"

	"github.com/coppice-parser/coppice/pegll/internal/binding"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
)

// columnAfter returns the column that s ends in, if it starts in the given one.
func columnAfter(s string, column int) int {
	for _, r := range s {
		column++
		if r == '\t' {
			column += toTabStop(column)
		}
	}
	return column
}

func toTabStop(column int) int { return (marginTab - column%marginTab) % marginTab }

// hangingWidth returns the width of s, which is at an offset just after the margins.
// The column comes from the context, since no result may look back to the start of its line.
func (m *Machine) hangingWidth(s string, offset uint32) int {
	column := m.bindings.At(m.env.Bindings).Width
	return columnAfter(s, column+m.spare(offset)) - column
}

// spare returns the columns that are left of a tab in which the margins ended, before an offset.
func (m *Machine) spare(offset uint32) int {
	if offset == 0 || m.ByteAt(offset-1) != '\t' {
		return 0
	}
	return toTabStop(m.bindings.At(m.env.Bindings).Width)
}

// matchMargins matches the margins from the start of a line: all, or with some as many as are there.
func (m *Machine) matchMargins(start uint32, some bool) uint32 {
	set, miss := m.bindings.At(m.env.Bindings), &m.marginMiss
	if miss.start != start || miss.found >= len(set.Margins) || !strings.HasPrefix(miss.key, set.MarginKey) {
		outer := m.Extent.Examined
		m.Extent.Examined = 0
		end, found := m.readMargins(set, start)
		examined := m.Extent.Examined
		m.Examine(outer)
		if found == len(set.Margins) {
			return end
		}
		*miss = marginMiss{set.MarginKey, found, start, end, examined}
	}
	m.Examine(miss.examined)
	if some {
		return miss.end
	}
	return noOffset
}

// A marginMiss is a line that lacks some margins. Every block that ends there asks about it in turn.
type marginMiss struct {
	key                  string
	found                int
	start, end, examined uint32
}

// readMargins returns how many margins of a set the line at an offset has, and where they end.
func (m *Machine) readMargins(set *binding.Set, at uint32) (uint32, int) {
	column := 0
	spare := 0 // the columns of a tab that the margin before did not need
	for i, margin := range set.Margins {
		m.Steps++
		end := at
		if margin.Token != nil {
			end = m.Match(margin.Token, at)
			if end == noOffset {
				return at, i
			}
			before, tab := strings.CutSuffix(m.Slice(at, end), "\t")
			column, spare = columnAfter(before, column), 0
			if tab {
				spare = toTabStop(column + 1)
				column += 1 + spare
			}
		} else {
			want := column - spare + margin.Width
			for b := m.ByteAt(end); column < want && (b == ' ' || b == '\t'); b = m.ByteAt(end) {
				end, column = end+1, column+1
				if b == '\t' {
					column += toTabStop(column)
				}
			}
			// A blank line has every width.
			switch b := m.ByteAt(end); {
			case column >= want:
			case b != lexicon.EndByte && !lexicon.IsLineBreak(byte(b)):
				return at, i
			case i >= set.WidthsFrom:
				return end, len(set.Margins)
			}
			spare = max(0, column-want)
		}
		at = end
	}
	return at, len(set.Margins)
}
