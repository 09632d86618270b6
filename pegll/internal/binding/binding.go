// Package binding holds what the scopes of a parse bind, which is text and margins. Each set of
// bindings has a number for the environment, and a key for runs. It may touch chunks, and never a text.
package binding

import (
	"encoding/binary"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// MaxBytes is the most bytes of bound text and margins in one set.
const MaxBytes = 4096

// maxBinds is the most binds inside each other whose texts all count. It is half the limit of regions, so a grammar can go on where those could not.
const maxBinds = state.MaxDepth / 2

// A Binding is one bound text or margin.
type Binding struct {
	Op    ir.Op
	Token *lexicon.Token
	Width int
	Text  string
}

// A Set is all that is bound at some point.
type Set struct {
	Key        string // equal for equal sets, in any parse
	MarginKey  string // the same for its margins alone
	Margins    []Binding
	WidthsFrom int // the margins from this one on are all widths
	Width      int // of the margins, as they were on their first lines

	IsBound bool
	Text    string // that of the innermost bind
	textKey string

	// Only in a grammar that reads the outer binds:
	Texts    []string // those of all, each once
	textsKey string
	binds    uint16

	beneath uint32       // the number of the set to which its last binds were added; its own if a margin came last
	rare    *packed.Rare // what the runs made under it share
}

// An extension is a set, by number, with one more binding.
type extension struct {
	set uint32
	Binding
}

// A Table numbers the sets of one parse.
type Table struct {
	MarginStacks int // the sets that were made by adding a margin

	sets  []Set
	index map[extension]uint32
}

// noBindings is the set with the number 0.
var noBindings Set

// At returns the set that has a number.
func (b *Table) At(id uint32) *Set {
	if id == 0 {
		return &noBindings
	}
	return &b.sets[id-1]
}

// Key returns the key of the set that has a number.
func (b *Table) Key(id uint32) string { return b.At(id).Key }

// Mark makes a set part of the key of c.
func (b *Table) Mark(c *packed.Chunk, id uint32) {
	s := b.At(id)
	if c.Rare != nil {
		c.Extra().Bindings = s.Key
		return
	}
	if s.rare == nil {
		s.rare = &packed.Rare{Bindings: s.Key, Shared: true}
	}
	c.Rare = s.rare
}

// Add returns env with one more binding. Bound text replaces that before it, unless keepsOuter. It fails if they would be too many.
func (b *Table) Add(env state.Environment, next Binding, keepsOuter bool) (state.Environment, bool) {
	step := extension{env.Bindings, next}
	if next.Op == ir.Bind && !keepsOuter {
		step.set = b.At(step.set).beneath // so the binds that it replaces do not tell results apart
	}
	id, known := b.index[step]
	if !known {
		outer := b.At(step.set)
		s := outer.with(next, keepsOuter)
		if len(s.Key) > MaxBytes || s.binds > maxBinds {
			return env, false
		}
		if step.set != 0 {
			// The spare capacity goes to the new set, so deep nesting shares one array.
			outer.Margins = slices.Clip(outer.Margins)
		}
		if next.Op != ir.Bind {
			b.MarginStacks++
		}
		id = b.number(step, s)
	}
	env.Bindings = id
	return env, true
}

// Adopt returns the number that a set of another table has in this one.
func (b *Table) Adopt(s *Set) uint32 {
	if s.Key == "" {
		return 0
	}
	step := extension{Binding: Binding{Op: ir.Below, Text: s.Key}}
	if id, known := b.index[step]; known {
		return id
	}
	own := *s
	own.Margins = slices.Clip(own.Margins)
	return b.number(step, own)
}

// number adds the set that a step leads to.
func (b *Table) number(step extension, s Set) uint32 {
	if b.index == nil {
		b.index = map[extension]uint32{}
	}
	id := uint32(len(b.sets) + 1)
	if step.Op != ir.Bind {
		s.beneath = id
	}
	b.sets, b.index[step] = append(b.sets, s), id
	return id
}

func (s Set) with(next Binding, keepsOuter bool) Set {
	key := append(make([]byte, 0, 64), byte(next.Op))
	if next.Token != nil {
		key = binary.AppendUvarint(key, uint64(next.Token.Index))
	}
	key = append(binary.AppendUvarint(key, uint64(next.Width+len(next.Text))), next.Text...)
	if next.Op == ir.Bind {
		s.bind(next.Text, string(key), keepsOuter)
	} else {
		s.Margins, s.Width, s.MarginKey = append(s.Margins, next), s.Width+next.Width, s.MarginKey+string(key)
	}
	if next.Token != nil {
		s.WidthsFrom = len(s.Margins)
	}
	s.Key, s.rare = s.MarginKey+s.textKey, nil
	return s
}

// TextOf returns the text in the key of a set that has no margins and no outer binds.
func TextOf(key string) string {
	_, width := binary.Uvarint([]byte(key[1:min(len(key), 1+binary.MaxVarintLen32)]))
	return key[1+width:]
}

// bind makes a text, which has a key, the bound one.
func (s *Set) bind(text, key string, keepsOuter bool) {
	s.IsBound, s.Text, s.textKey = true, text, key
	if !keepsOuter {
		return
	}
	if !slices.Contains(s.Texts, text) {
		s.Texts, s.textsKey = append(slices.Clip(s.Texts), text), s.textsKey+key
	}
	s.binds++
	s.textKey = s.textsKey + key + string(binary.LittleEndian.AppendUint16(nil, s.binds))
}
