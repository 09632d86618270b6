// Package stretch follows an edit inside a word without parsing.
//
// A parse sees a word only through the automata of its tokens. Which of them read it, and from where,
// is not known afterwards, since alternatives that failed leave no trace. So all are tried: each in every
// state in which it can come to the word, and each from every offset at which one of them can end.
// If none tells the new word from the old, a parse would take the same steps, and its tree is the old one, stretched.
//
// That does not hold where a parse reads words in other ways. Those that the grammar shows
// are ruled out here, and the machine marks a tree as rigid for the others.
//
// It may touch programs, the text and the storage of trees, and never the machine.
package stretch

import (
	"strings"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/automaton"
	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/state"
	"github.com/coppice-parser/coppice/text"
)

// maxWord is the most bytes of a word that is followed. Its offsets are the bits of one number.
const maxWord = 62

// A word is one with an edit in it, which leaves its first byte alone. Its offsets count from that.
type word struct {
	start       int    // in the text
	before      byte   // the one before it
	old, edited string // each with the byte after it
	from, to    int    // the edit, in old
}

// Edit returns the result of a request that only stretches a token of its old tree.
func Edit(p *program.Program, in engine.Request) (out engine.Result, ok bool) {
	if len(in.Changes) != 1 || in.Old.Flags&(packed.Rigid|packed.Broken) != 0 || in.Text.Len() > state.MaxText {
		return out, false
	}
	change := in.Changes[0]
	w, ok := wordAround(in.Before, in.Text, change)
	if !ok {
		return out, false
	}
	t := tokensOf(p)
	if t == nil {
		return out, false
	}
	reads, ok := t.readAlike(&w)
	if !ok || !t.lookBackAlike(in.Before, in.Text, change) {
		return out, false
	}
	end := w.start + len(w.edited)
	s := packed.Stretch{From: change.Old.End, By: change.New.End - change.Old.End, Examined: end}
	out.Root = s.Apply(in.Old, 0, change.Old.Start)
	out.Steps, out.Visited = reads+s.Copied, []text.Range{{Start: w.start, End: end - 1}}
	return out, true
}

// wordAround returns the word that a change lies in, if that has an ASCII byte on each side.
func wordAround(old, edited text.Rope, change reuse.Change) (w word, ok bool) {
	base := max(0, change.Old.Start-maxWord)
	was, is := old.Slice(base, change.Old.Start+maxWord+1), edited.Slice(base, change.New.Start+maxWord+1)
	first := change.Old.Start - base
	for first > 0 && automaton.IsWordByte(was[first-1]) {
		first--
	}
	if first == 0 || base+first == change.Old.Start || was[first-1] >= utf8.RuneSelf {
		return w, false
	}
	w = word{start: base + first, before: was[first-1], old: firstWord(was[first:]), edited: firstWord(is[first:])}
	w.from, w.to = change.Old.Start-w.start, change.Old.End-w.start
	return w, w.to < len(w.old) && change.New.End-w.start < len(w.edited)
}

// firstWord returns the word that s starts with and the byte after it; or "" if the word is long, or that byte is not ASCII.
func firstWord(s string) string {
	n := strings.IndexFunc(s, func(r rune) bool { return r >= utf8.RuneSelf || !automaton.IsWordByte(byte(r)) })
	if n < 0 || n > maxWord || s[n] >= utf8.RuneSelf {
		return ""
	}
	return s[:n+1]
}

// moved returns where an offset of the old word lies in the edited one. It has no place inside the edit.
func (w *word) moved(offset int) (_ int, ok bool) {
	if offset >= w.to {
		return offset + len(w.edited) - len(w.old), true
	}
	return offset, offset < w.from
}
