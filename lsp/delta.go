package lsp

// This file answers requests for all of a document's tokens. It keeps the last
// answer in blocks, and highlights again only those that edits have recoloured.
//
// Tokens are relative to each other, so a block's data stay valid wherever it
// moves, if the token before it does not change. Hence the stretch that is
// highlighted again has one untouched block at either end.

import (
	"context"
	"math"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"

	"go.lsp.dev/protocol"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/text"
)

const (
	// blockTokens weighs the three blocks that a keystroke highlights again against the length of their list.
	blockTokens = 128
	// maxJournal bounds the journal for a client that has stopped asking.
	maxJournal = 64
)

// resultIDs are unique across documents, so none can be mistaken after a close and an open.
var resultIDs atomic.Int64

// A block holds encoded tokens. It reaches from its first token, or the start of the text, to the next block.
type block struct {
	bytes int
	data  []uint32
}

// A margin counts the bytes at the start and at the end of a text whose tokens have not changed.
type margin struct{ head, tail int }

func (m margin) and(other margin) margin {
	return margin{min(m.head, other.head), min(m.tail, other.tail)}
}

type journalEntry struct {
	serial int
	margin
}

type tokenStore struct {
	answering sync.Mutex // guards the last answer
	id        string     // "" before the first
	serial    int
	bytes     int
	blocks    []block

	noting  sync.Mutex // guards the journal, so that no parse waits for an answer
	journal []journalEntry
	inUse   atomic.Bool // until then, a parse is noted as changing everything, which costs nothing
}

// note records what the parse that gave view, after edits or anew, has recoloured.
func (t *tokenStore) note(ctx context.Context, serial int, view *highlight.View, edits []text.Edit, anew bool) {
	var m margin
	if !anew && t.inUse.Load() {
		m = untouched(ctx, view, edits)
	}
	t.noting.Lock()
	defer t.noting.Unlock()
	if last := len(t.journal) - 1; last >= maxJournal {
		m, t.journal = m.and(t.journal[last].margin), t.journal[:last]
	}
	t.journal = append(t.journal, journalEntry{serial, m})
}

func untouched(ctx context.Context, view *highlight.View, edits []text.Edit) margin {
	ranges, err := view.Repaint(ctx)
	if err != nil {
		return margin{}
	}
	length := view.Document().Text().Len()
	m := margin{length, length}
	for _, r := range ranges {
		m = m.and(margin{r.Start, length - r.End})
	}
	for _, e := range slices.Backward(edits) {
		m = m.and(margin{e.Start, length - e.Start - len(e.Text)})
		length += e.End - e.Start - len(e.Text)
	}
	return m
}

// sinceAnswer returns what no parse has touched since the last answer. Parses
// later than the snapshot in question only make it smaller, which is safe.
func (t *tokenStore) sinceAnswer() margin {
	t.noting.Lock()
	defer t.noting.Unlock()
	t.journal = slices.DeleteFunc(t.journal, func(e journalEntry) bool { return e.serial <= t.serial })
	m := margin{math.MaxInt, math.MaxInt}
	for _, e := range t.journal {
		m = m.and(e.margin)
	}
	return m
}

// A stretch is the blocks from first up to last, with the range of the old text and the count of integers before them.
type stretch struct {
	first, last int
	text.Range
	before int
}

// stale returns the blocks that reach outside m, with one more at either end.
func (t *tokenStore) stale(m margin) stretch {
	s := stretch{last: len(t.blocks), Range: text.Range{End: t.bytes}}
	for s.first+2 < s.last && s.Start+t.blocks[s.first].bytes+t.blocks[s.first+1].bytes < m.head {
		s.Start, s.before = s.Start+t.blocks[s.first].bytes, s.before+len(t.blocks[s.first].data)
		s.first++
	}
	for s.first+2 < s.last && t.bytes-s.End+t.blocks[s.last-1].bytes+t.blocks[s.last-2].bytes < m.tail {
		s.End -= t.blocks[s.last-1].bytes
		s.last--
	}
	return s
}

// refresh brings the blocks up to a snapshot, and returns what that does to their data.
func (t *tokenStore) refresh(ctx context.Context, snap *snapshot) ([]protocol.SemanticTokensEdit, error) {
	if snap.serial == t.serial {
		return []protocol.SemanticTokensEdit{}, nil
	}
	s := t.stale(t.sinceAnswer())
	r := text.Range{Start: s.Start, End: s.End + snap.text.Len() - t.bytes}
	tokens, err := snap.tokens(ctx, r)
	if err != nil {
		return nil, err
	}
	old, data := join(t.blocks[s.first:s.last]), encode(tokens)
	if s.first > 0 {
		copy(data, old[:2]) // the first token stands where it did
	}
	t.blocks = slices.Replace(t.blocks, s.first, s.last, split(tokens, data, r)...)
	t.id, t.serial, t.bytes = strconv.FormatInt(resultIDs.Add(1), 10), snap.serial, snap.text.Len()
	return tokenEdits(old, data, s.before), nil
}

// split cuts the data of the tokens in r into blocks of about equal size. Each is a copy, so that it keeps no other alive.
func split(tokens []token, data []uint32, r text.Range) []block {
	blocks := make([]block, (len(tokens)+blockTokens-1)/blockTokens)
	for i, from, at := 0, 0, r.Start; i < len(blocks); i++ {
		to, end := from+(len(tokens)-from)/(len(blocks)-i), r.End
		if to < len(tokens) {
			end = tokens[to].start
		}
		blocks[i] = block{end - at, slices.Clone(data[from*tokenSize : to*tokenSize])}
		from, at = to, end
	}
	return blocks
}

func join(blocks []block) []uint32 {
	data := make([]uint32, 0, len(blocks)*blockTokens*tokenSize)
	for _, b := range blocks {
		data = append(data, b.data...)
	}
	return data
}

// tokenEdits turns old, which starts at an index of the whole data, into data. It replaces whole tokens.
func tokenEdits(old, data []uint32, index int) []protocol.SemanticTokensEdit {
	same := func(i, j int) bool { return [tokenSize]uint32(old[i:]) == [tokenSize]uint32(data[j:]) }
	head, tail, shorter := 0, 0, min(len(old), len(data))
	for head < shorter && same(head, head) {
		head += tokenSize
	}
	for head+tail < shorter && same(len(old)-tail-tokenSize, len(data)-tail-tokenSize) {
		tail += tokenSize
	}
	if head == len(old) && head == len(data) {
		return []protocol.SemanticTokensEdit{}
	}
	return []protocol.SemanticTokensEdit{{
		Start:       uint32(index + head),
		DeleteCount: uint32(len(old) - head - tail),
		Data:        data[head : len(data)-tail],
	}}
}

// answer returns the edits since the result of the given ID if that was the last one, and otherwise all tokens.
func (t *tokenStore) answer(ctx context.Context, snap *snapshot, previous string) (protocol.SemanticTokensDeltaResult, error) {
	t.inUse.Store(true)
	t.answering.Lock()
	defer t.answering.Unlock()
	if snap.serial < t.serial { // overtaken by a request about a later version
		tokens, err := snap.tokens(ctx, text.Range{End: snap.text.Len()})
		return &protocol.SemanticTokens{Data: encode(tokens)}, err
	}
	known := previous != "" && previous == t.id
	edits, err := t.refresh(ctx, snap)
	switch {
	case err != nil:
		return nil, err
	case known:
		return &protocol.SemanticTokensDelta{ResultID: new(t.id), Edits: edits}, nil
	}
	return &protocol.SemanticTokens{ResultID: new(t.id), Data: join(t.blocks)}, nil
}

func fullTokens(ctx context.Context, s *snapshot, _ *protocol.SemanticTokensParams) (protocol.SemanticTokensDeltaResult, error) {
	return s.doc.tokens.answer(ctx, s, "")
}

func deltaTokens(ctx context.Context, s *snapshot, params *protocol.SemanticTokensDeltaParams) (protocol.SemanticTokensDeltaResult, error) {
	return s.doc.tokens.answer(ctx, s, params.PreviousResultID)
}
