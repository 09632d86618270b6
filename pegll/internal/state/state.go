// Package state says where a parse stands: its place in the text, its
// environment, and how much of the text it has depended on. Both gaits and
// repair speak in these terms. It touches nothing else.
package state

// MaxText is the most bytes that a text may have. It leaves room in a [Place] for inserted tokens.
const MaxText = 1 << 30

// MaxDepth is the most regions that may lie inside each other.
const MaxDepth = 10_000

// NoOffset stands for an offset that there is not.
const NoOffset = ^uint32(0)

// A Place is an offset between two tokens, and whether a line break before the
// next token has been passed or does not count. Places are ordered as their
// offsets are. Those between the tokens that repair inserts come after all others.
type Place uint32

// Nowhere stands for a place that there is not.
const Nowhere = ^Place(0)

const firstInserted = 2*MaxText + 2

// At returns the place at an offset, where a line break is still to be passed.
func At(offset uint32) Place { return Place(2 * offset) }

// Gap returns the place at an offset, from which the next token can be read whatever line it is on.
func Gap(offset uint32) Place { return At(offset).PastBreak() }

// Inserted returns the place between inserted tokens that has a number.
func Inserted(number uint32) Place { return firstInserted + Place(2*number) }

// IsInserted reports whether p lies between or after inserted tokens.
func (p Place) IsInserted() bool { return p >= firstInserted }

// Number returns the number of an inserted place.
func (p Place) Number() uint32 { return uint32(p-firstInserted) >> 1 }

// Offset returns the offset of a place. That of an inserted one lies past the end of every text.
func (p Place) Offset() uint32 { return uint32(p >> 1) }

// IsPastBreak reports whether a line break at p has been passed.
func (p Place) IsPastBreak() bool { return p&1 != 0 }

// PastBreak returns p once its line break is passed.
func (p Place) PastBreak() Place { return p | 1 }

// PastBreakIf returns p, past its line break if passed holds.
func (p Place) PastBreakIf(passed bool) Place {
	var bit Place // so written, it compiles without a branch
	if passed {
		bit = 1
	}
	return p | bit
}

// BeforeBreak returns p with its line break still to be passed.
func (p Place) BeforeBreak() Place { return p &^ 1 }

// WithBreakOf returns p, past its line break if other is past its own.
func (p Place) WithBreakOf(other Place) Place { return p | other&1 }

// An Environment is what the scopes around a place have set. It is part of the key of every cached result.
type Environment struct {
	Flags    uint16
	Indent   uint16
	Bindings uint32 // the number of the bound text and margins in this parse; 0 for none
}

// An Extent is what a result depended on, and how far it got.
type Extent struct {
	Examined uint32 // the offset after the last byte looked at
	Reach    uint32 // the farthest offset at which a token was asked for
	Deepest  int32  // the most regions that were open
}

// Merge makes e cover other too.
func (e *Extent) Merge(other Extent) {
	e.Examined, e.Reach, e.Deepest = max(e.Examined, other.Examined), max(e.Reach, other.Reach), max(e.Deepest, other.Deepest)
}

// Deeper returns the extent as it is inside so many more regions.
func (e Extent) Deeper(regions int32) Extent { return Extent{e.Examined, e.Reach, e.Deepest + regions} }
