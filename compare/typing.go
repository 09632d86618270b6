package compare

// This file replays recordings of people typing.

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"time"

	"github.com/coppice-parser/coppice/text"
)

// A Recording is a file being typed, from an empty text. Its text is ASCII, so its offsets are bytes.
type Recording struct{ Title, File, Language string }

// Recordings are by Joseph Gentle and by Vadim Dalecky of JSON Joy (CC BY 4.0).
var Recordings = []Recording{
	{"Svelte read as JavaScript", "typing/sveltecomponent.json.gz", "javascript"},
	{"Markdown", "typing/json-crdt-patch.json.gz", "markdown"},
}

type patch text.Edit

// UnmarshalJSON reads [offset, deleted, text].
func (p *patch) UnmarshalJSON(src []byte) error {
	err := json.Unmarshal(src, &[]any{&p.Start, &p.End, &p.Text})
	p.End += p.Start
	return err
}

// Keystrokes returns the edits of each keystroke. With several cursors, one has several.
func (r Recording) Keystrokes() (keystrokes [][]text.Edit) {
	var recorded struct{ Txns []struct{ Patches []patch } }
	check(json.NewDecoder(must(gzip.NewReader(bytes.NewReader(Read(DataPath(r.File)).Src)))).Decode(&recorded))
	for _, txn := range recorded.Txns {
		var edits []text.Edit
		for _, p := range txn.Patches {
			edits = append(edits, text.Edit(p))
		}
		keystrokes = append(keystrokes, edits)
	}
	return keystrokes
}

// Type replays keystrokes in both parsers, and times every so many, each after a pause.
// The keystrokes between two such share one parse, which is not timed.
func (p *Pair) Type(keystrokes [][]text.Edit, every int, pause time.Duration) (ours, theirs Times) {
	doc, tree := p.Parse(nil), p.ParsePeer(nil, nil)
	apply := func(pause time.Duration, edits []text.Edit) (ours, theirs time.Duration) {
		src, old := doc.Text(), tree
		defer old.Close()
		ours = timeAfter(pause, func() { doc = must(doc.Edit(context.Background(), edits...)) })
		tree, theirs = p.editPeer(pause, old, src, edits...)
		return ours, theirs
	}
	var pending []text.Edit
	for i, edits := range keystrokes {
		if i%every != 0 {
			pending = append(pending, edits...)
			continue
		}
		if len(pending) > 0 {
			apply(0, pending)
			pending = nil
		}
		our, their := apply(pause, edits)
		ours, theirs = append(ours, our), append(theirs, their)
	}
	tree.Close()
	return ours, theirs
}
