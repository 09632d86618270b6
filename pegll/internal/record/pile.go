package record

// This file keeps a long series of records that is no list, such as the tokens of a huge ERROR, from making one huge chunk.

// The records in a chunk of a pile, and the chunks in one of the next height.
const (
	pileRecords = 200
	pileChunks  = 16
)

// A Pile is the records from a mark on. Its zero value has none so far.
type Pile struct {
	marks [5]int // where those of each height start; the loose ones are first
	begun bool
}

// Settle seals the records that have been added since its first call, once they are many. They must be whole nodes.
func (p *Pile) Settle(b *Buffer) {
	if !p.begun {
		p.begun = true
		p.startFrom(len(p.marks)-1, b.Len())
	}
	for height, most := 0, pileRecords; height < len(p.marks)-1 && b.Len()-p.marks[height] >= most; height, most = height+1, pileChunks {
		b.Seal(p.marks[height], b.Len(), b.baseOf(p.marks[height]))
		p.startFrom(height, b.Len())
	}
}

// startFrom starts the records up to a height anew at a mark.
func (p *Pile) startFrom(height, mark int) {
	for i := range height + 1 {
		p.marks[i] = mark
	}
}
