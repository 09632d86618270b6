package machine

// This file holds what scopes bind, which is text and margins, and matches the margins of a line.

import (
	"encoding/binary"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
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
	if miss.start != start || miss.found >= len(set.margins) || !strings.HasPrefix(miss.key, set.marginKey) {
		outer := m.extent.Examined
		m.extent.Examined = 0
		end, found := m.readMargins(set, start)
		examined := m.extent.Examined
		m.examine(outer)
		if found == len(set.margins) {
			return end
		}
		*miss = marginMiss{set.marginKey, found, start, end, examined}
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
func (m *Machine) readMargins(set *bindingSet, at uint32) (uint32, int) {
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
	marginKey  string // the same for its margins alone
	margins    []binding
	widthsFrom int // the margins from this one on are all widths
	width      int // of the margins, as they were on their first lines

	isBound bool
	text    string // that of the innermost bind
	textKey string

	// Only in a grammar that reads the outer binds:
	texts    []string // those of all, each once
	textsKey string
	binds    uint16

	rare *packed.Rare // what the runs made under it share
}

// An extension is a set, by number, with one more binding.
type extension struct {
	set uint32
	binding
}

// bindings interns the binding sets of one parse.
type bindings struct {
	sets  []bindingSet
	index map[extension]uint32
	miss  marginMiss
}

// noBindings is the set with the number 0.
var noBindings bindingSet

func (b *bindings) at(id uint32) *bindingSet {
	if id == 0 {
		return &noBindings
	}
	return &b.sets[id-1]
}

func (b *bindings) text(id uint32) string { return b.at(id).key }

// mark makes a set part of the key of c.
func (b *bindings) mark(c *packed.Chunk, id uint32) {
	s := b.at(id)
	if c.Rare != nil {
		c.Extra().Bindings = s.key
		return
	}
	if s.rare == nil {
		s.rare = &packed.Rare{Bindings: s.key, Shared: true}
	}
	c.Rare = s.rare
}

// add returns env with one more binding. Bound text replaces that before it, unless keepsOuter. It fails if they would be too many.
func (b *bindings) add(env environment, next binding, keepsOuter bool) (environment, bool) {
	step := extension{env.Bindings, next}
	id, known := b.index[step]
	if !known {
		s := b.at(env.Bindings).with(next, keepsOuter)
		if len(s.key) > maxBindings || s.binds > maxBinds {
			return env, false
		}
		if env.Bindings != 0 {
			// The spare capacity goes to the new set, so deep nesting shares one array.
			outer := b.at(env.Bindings)
			outer.margins = slices.Clip(outer.margins)
		}
		id = b.number(step, s)
	}
	env.Bindings = id
	return env, true
}

// adopt returns the number that a set of another table has in this one.
func (b *bindings) adopt(s *bindingSet) uint32 {
	if s.key == "" {
		return 0
	}
	step := extension{binding: binding{op: ir.Below, text: s.key}}
	if id, known := b.index[step]; known {
		return id
	}
	own := *s
	own.margins = slices.Clip(own.margins)
	return b.number(step, own)
}

// number adds the set that a step leads to.
func (b *bindings) number(step extension, s bindingSet) uint32 {
	if b.index == nil {
		b.index = map[extension]uint32{}
	}
	b.sets = append(b.sets, s)
	b.index[step] = uint32(len(b.sets))
	return uint32(len(b.sets))
}

func (s bindingSet) with(next binding, keepsOuter bool) bindingSet {
	key := append(make([]byte, 0, 64), byte(next.op))
	if next.token != nil {
		key = binary.AppendUvarint(key, uint64(next.token.Index))
	}
	key = append(binary.AppendUvarint(key, uint64(next.width+len(next.text))), next.text...)
	if next.op == ir.Bind {
		s.bind(next.text, string(key), keepsOuter)
	} else {
		s.margins, s.width, s.marginKey = append(s.margins, next), s.width+next.width, s.marginKey+string(key)
	}
	if next.token != nil {
		s.widthsFrom = len(s.margins)
	}
	s.key, s.rare = s.marginKey+s.textKey, nil
	return s
}

// boundText returns the text in the key of a set that has no margins and no outer binds.
func boundText(key string) string {
	_, width := binary.Uvarint([]byte(key[1:min(len(key), 1+binary.MaxVarintLen32)]))
	return key[1+width:]
}

// bind makes a text, which has a key, the bound one.
func (s *bindingSet) bind(text, key string, keepsOuter bool) {
	s.isBound, s.text, s.textKey = true, text, key
	if !keepsOuter {
		return
	}
	if !slices.Contains(s.texts, text) {
		s.texts, s.textsKey = append(slices.Clip(s.texts), text), s.textsKey+key
	}
	s.binds++
	s.textKey = s.textsKey + key + string(binary.LittleEndian.AppendUint16(nil, s.binds))
}
