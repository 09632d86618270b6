package pegll

// This file holds what scopes bind, which is text and margins, and matches the margins of a line.

import (
	"encoding/binary"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/ir"
)

// columnAfter returns the column that s ends in, if it starts in the given one.
func columnAfter(s string, column int) int {
	for _, r := range s {
		if column++; r == '\t' {
			column += toTabStop(column)
		}
	}
	return column
}

func toTabStop(column int) int { return (marginTab - column%marginTab) % marginTab }

// hangingWidth returns the width of s, which is at an offset just after the margins.
// The column comes from the context, since no result may look back to the start of its line.
func (m *machine) hangingWidth(s string, offset uint32) int {
	column := m.bindings.at(m.env.bindings).width
	return columnAfter(s, column+m.spare(offset)) - column
}

// spare returns the columns that are left of a tab in which the margins ended, before an offset.
func (m *machine) spare(offset uint32) int {
	if offset == 0 || m.byteAt(offset-1) != '\t' {
		return 0
	}
	return toTabStop(m.bindings.at(m.env.bindings).width)
}

// matchMargins matches the margins from the start of a line: all, or with some as many as are there.
func (m *machine) matchMargins(start uint32, some bool) uint32 {
	set, miss := m.bindings.at(m.env.bindings), &m.bindings.miss
	if miss.start != start || miss.found >= len(set.margins) || !strings.HasPrefix(miss.key, set.key) {
		outer := m.extent.examined
		m.extent.examined = 0
		end, found := m.readMargins(set, start)
		examined := m.extent.examined
		if m.extent.examined = max(outer, examined); found == len(set.margins) {
			return end
		}
		*miss = marginMiss{set.key, found, start, end, examined}
	}
	if m.extent.examined = max(m.extent.examined, miss.examined); some {
		return miss.end
	}
	return nowhere
}

// A marginMiss is a line that lacks some margins. Every block that ends there asks about it in turn.
type marginMiss struct {
	key                  string
	found                int
	start, end, examined uint32
}

// readMargins returns how many margins of a set the line at an offset has, and where they end.
func (m *machine) readMargins(set bindingSet, at uint32) (uint32, int) {
	column := 0
	spare := 0 // the columns of a tab that the margin before did not need
	for i, margin := range set.margins {
		m.steps++
		end := at
		if margin.token != nil {
			if end = m.match(margin.token, at); end == nowhere {
				return at, i
			}
			before, tab := strings.CutSuffix(m.source.Slice(int(at), int(end)), "\t")
			if column, spare = columnAfter(before, column), 0; tab {
				spare = toTabStop(column + 1)
				column += 1 + spare
			}
		} else {
			want := column - spare + margin.width
			for b := m.byteAt(end); column < want && (b == ' ' || b == '\t'); b = m.byteAt(end) {
				if end, column = end+1, column+1; b == '\t' {
					column += toTabStop(column)
				}
			}
			// A blank line has every width.
			switch b := m.byteAt(end); {
			case column >= want:
			case b != endByte && !isLineBreak(byte(b)):
				return at, i
			case i >= set.widthsFrom:
				return end, len(set.margins)
			}
			spare = max(0, column-want)
		}
		at = end
	}
	return at, len(set.margins)
}

// A binding is one bound text or margin.
type binding struct {
	op    ir.Op
	token *token
	width int
	text  string
}

// A bindingSet is all that is bound at some point.
type bindingSet struct {
	key        string // equal for equal sets, in any parse
	margins    []binding
	widthsFrom int // the margins from this one on are all widths
	width      int // of the margins, as they were on their first lines
	text       string
	bound      bool
}

// bindings interns the binding sets of one parse.
type bindings struct {
	sets  []bindingSet
	index map[string]uint32
	miss  marginMiss
}

func (b *bindings) at(id uint32) bindingSet {
	if id == 0 {
		return bindingSet{}
	}
	return b.sets[id-1]
}

func (b *bindings) text(id uint32) string { return b.at(id).key }

// add returns env with one more binding. It fails if they would be too many.
func (b *bindings) add(env environment, next binding) (environment, bool) {
	s := b.at(env.bindings)
	key := append(append(make([]byte, 0, 64), s.key...), byte(next.op))
	if next.token != nil {
		key = binary.AppendUvarint(key, uint64(next.token.Index))
	}
	key = append(binary.AppendUvarint(key, uint64(next.width+len(next.text))), next.text...)
	if len(key) > maxBindings {
		return env, false
	}
	if id := b.index[string(key)]; id != 0 {
		env.bindings = id
		return env, true
	}
	if s.key = string(key); next.op == ir.Bind {
		s.text, s.bound = strings.Clone(next.text), true
	} else {
		s.margins, s.width = append(s.margins, next), s.width+next.width
	}
	if next.token != nil {
		s.widthsFrom = len(s.margins)
	}
	if env.bindings != 0 {
		// The spare capacity goes to the new set, so deep nesting shares one array.
		outer := &b.sets[env.bindings-1]
		outer.margins = slices.Clip(outer.margins)
	}
	if b.index == nil {
		b.index = map[string]uint32{}
	}
	b.sets = append(b.sets, s)
	env.bindings = uint32(len(b.sets))
	b.index[s.key] = env.bindings
	return env, true
}
