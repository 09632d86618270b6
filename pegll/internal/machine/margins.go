package machine

// This file holds what scopes bind, which is text and margins, and matches the margins of a line.

import (
	"encoding/binary"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/ir"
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
	column := m.bindings.at(m.env.Bindings).width
	return columnAfter(s, column+m.spare(offset)) - column
}

// spare returns the columns that are left of a tab in which the margins ended, before an offset.
func (m *Machine) spare(offset uint32) int {
	if offset == 0 || m.ByteAt(offset-1) != '\t' {
		return 0
	}
	return toTabStop(m.bindings.at(m.env.Bindings).width)
}

// matchMargins matches the margins from the start of a line: all, or with some as many as are there.
func (m *Machine) matchMargins(start uint32, some bool) uint32 {
	set, miss := m.bindings.at(m.env.Bindings), &m.bindings.miss
	if miss.start != start || miss.found >= len(set.margins) || !strings.HasPrefix(miss.key, set.key) {
		outer := m.extent.Examined
		m.extent.Examined = 0
		end, found := m.readMargins(set, start)
		examined := m.extent.Examined
		m.examine(outer)
		if found == len(set.margins) {
			return end
		}
		*miss = marginMiss{set.key, found, start, end, examined}
	}
	m.examine(miss.examined)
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
func (m *Machine) readMargins(set bindingSet, at uint32) (uint32, int) {
	column := 0
	spare := 0 // the columns of a tab that the margin before did not need
	for i, margin := range set.margins {
		m.steps++
		end := at
		if margin.token != nil {
			end = m.Match(margin.token, at)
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
			want := column - spare + margin.width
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
	token *lexicon.Token
	width int
	text  string
}

// A bindingSet is all that is bound at some point.
type bindingSet struct {
	key        string // equal for equal sets, in any parse
	margins    []binding
	widthsFrom int // the margins from this one on are all widths
	width      int // of the margins, as they were on their first lines
	bound      *boundText
}

// A boundText is the text of a bind, and leads to those of the binds around it.
type boundText struct {
	text  string
	outer *boundText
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
	s := b.at(env.Bindings)
	key := append(append(make([]byte, 0, 64), s.key...), byte(next.op))
	if next.token != nil {
		key = binary.AppendUvarint(key, uint64(next.token.Index))
	}
	key = append(binary.AppendUvarint(key, uint64(next.width+len(next.text))), next.text...)
	if len(key) > maxBindings {
		return env, false
	}
	if id := b.index[string(key)]; id != 0 {
		env.Bindings = id
		return env, true
	}
	s.key = string(key)
	if next.op == ir.Bind {
		s.bound = &boundText{s.key[len(s.key)-len(next.text):], s.bound}
	} else {
		s.margins, s.width = append(s.margins, next), s.width+next.width
	}
	if next.token != nil {
		s.widthsFrom = len(s.margins)
	}
	if env.Bindings != 0 {
		// The spare capacity goes to the new set, so deep nesting shares one array.
		outer := &b.sets[env.Bindings-1]
		outer.margins = slices.Clip(outer.margins)
	}
	if b.index == nil {
		b.index = map[string]uint32{}
	}
	b.sets = append(b.sets, s)
	env.Bindings = uint32(len(b.sets))
	b.index[s.key] = env.Bindings
	return env, true
}
