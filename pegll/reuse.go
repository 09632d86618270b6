package pegll

// This file reuses chunks: those of the old tree, and those that this parse
// sealed before repair sent it back. A chunk is reused only under the same
// key, and only if nothing that it examined has changed.

import (
	"cmp"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/internal/reuse"
)

// behind is how far before its start any result may look: one character.
const behind = utf8.UTFMax

// ordinary stands for the Rare of a chunk that has none.
var ordinary packed.Rare

// key returns the key of a slot at a place in the current environment.
func (m *machine) key(slot uint16, place uint32) packed.Key {
	return packed.Key{Slot: slot, Flags: m.env.flags | uint16(place&1)*startJoined, Indent: m.env.indent}
}

// setKey makes c the result of a slot between two places.
func (m *machine) setKey(c *packed.Chunk, slot uint16, from, to uint32, e extent) {
	base := from >> 1
	c.Key = m.key(slot, from)
	c.Examined, c.Reach, c.Depth = max(e.examined, to>>1)-base, max(e.reach, base)-base, uint16(max(0, e.deepest-m.depth))
	if to&1 != 0 {
		c.Flags |= packed.EndJoined
	}
	if m.env.bindings != 0 {
		c.Extra().Bindings = m.bindings.text(m.env.bindings)
	}
}

func (m *machine) extentOf(c sealed) extent {
	return extent{c.base + c.Examined, c.base + c.Reach, m.depth + int32(c.Depth)}
}

func endOf(c sealed) uint32 {
	if c.Flags&packed.EndJoined != 0 {
		return 2*(c.base+c.Length) + 1
	}
	return 2 * (c.base + c.Length)
}

// find returns the largest reusable result of a slot at a place. In a list
// that repairs its items, in is that list.
func (m *machine) find(slot uint16, place uint32, in *committed) *packed.Chunk {
	if slot == 0 || place >= firstVirtual {
		return nil
	}
	key, base := m.key(slot, place), place>>1
	var best *packed.Chunk
	if m.repair.active {
		best = m.firstFit(m.repair.runs[runKeyOf(key, base)], reuse.Unchanged, key, base, in)
	}
	if m.old != nil {
		if c, clean := m.old.At(int(base)); c != nil {
			if c = m.firstFit(c, clean, key, base, in); c != nil && (best == nil || c.Length > best.Length) {
				best = c
			}
		}
	}
	return best
}

// firstFit returns the first chunk that fits among c and those that start it.
func (m *machine) firstFit(c *packed.Chunk, clean reuse.Clean, key packed.Key, base uint32, in *committed) *packed.Chunk {
	for ; c != nil; c = reuse.Starting(c) {
		if c.Key.Slot != key.Slot {
			continue
		}
		why := m.misfit(sealed{c, base}, clean, key, in)
		if m.tracer != nil {
			m.traceReuse(sealed{c, base}, why)
		}
		if why == "" {
			return c
		}
	}
	return nil
}

// misfit says why c cannot be reused, or "" if it can.
func (m *machine) misfit(c sealed, clean reuse.Clean, key packed.Key, in *committed) string {
	if clean.After < int(c.Length) {
		return "the edit is inside it"
	}
	if clean.After < int(c.Examined) {
		return "the edit is in the text that it examined after its end"
	}
	rare := cmp.Or(c.Rare, &ordinary)
	strict := c.Flags&packed.Repaired == 0 && (in == nil || c.Layout > in.Indent && (c.Flags&packed.Tail == 0 || in.endsPlainly(endOf(c))))
	looksBack := behind
	if !strict {
		looksBack += lookBehind
	} else if !m.hasTrivia && isBlank(m.byteBefore(c.base)) {
		looksBack += maxBlank
	}
	switch {
	case clean.Before < looksBack:
		return "the edit is in the text that it examined before its start"
	case c.Key != key || rare.Bindings != m.bindings.text(m.env.bindings):
		return "its context (indentation, flags or bound text) is different"
	case !strict && (in == nil || rare.Repair != in.Repair):
		return "it was parsed in another repair mode"
	case m.depth+int32(c.Depth) > MaxDepth:
		return "it would nest too deep"
	case m.overlay.touches(c.base, m.extentOf(c)):
		return "repair is trying a patch inside it"
	}
	return ""
}

// reuseRun adds a known run to a list, and returns the place after it; or the same place if there is none.
func (m *machine) reuseRun(o *openList, place uint32) uint32 {
	found := m.find(o.list.slot, place, o.in)
	if found == nil {
		return place
	}
	// Parsing a tiny run again merges it with the pending items, so edits leave no crumbs.
	if found.Length < tinyRun && found.Flags&packed.Repaired == 0 && int(o.sealed) < len(m.out) || !m.sealRun(o, len(m.out), place) {
		return place
	}
	c := sealed{found, place >> 1}
	m.steps++
	m.cache.reused += int64(c.Length)
	m.out = append(m.out, m.hole(c))
	o.own.merge(m.extent)
	o.own.merge(m.extentOf(c))
	o.sealed, o.pending = o.sealed+1, endOf(c)
	m.token.place = nowhere
	m.restart(o.pending)
	return o.pending
}
