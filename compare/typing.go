package compare

// This file replays typing: recordings of people, and files that are typed again.

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"regexp"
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

// Retyping returns n or a few more keystrokes. They delete some lines of a text and type them again, mistakes and
// all, at one place after another. No closer comes by itself, so the text is invalid for most of the time.
func Retyping(set Set, src text.Rope, n int) (keystrokes [][]text.Edit) {
	const mostLines, mostBytes, keysPerMistake, wrongKeys = 6, 400, 20, `abeinst (){}[]"'.,;=`
	for rng := set.random(9); len(keystrokes) < n; {
		first := rng.IntN(src.LineCount())
		at, end := src.Line(first).Start, src.Line(first+rng.IntN(mostLines)).End
		end = min(end, at+mostBytes)
		keystrokes = append(keystrokes, []text.Edit{{Start: at, End: end}})
		for _, key := range keys.FindAllString(src.Slice(at, end), -1) {
			if rng.IntN(keysPerMistake) == 0 {
				wrong := text.Edit{Start: at, End: at, Text: string(wrongKeys[rng.IntN(len(wrongKeys))])}
				keystrokes = append(keystrokes, []text.Edit{wrong}, []text.Edit{{Start: at, End: at + 1}})
			}
			keystrokes, at = append(keystrokes, []text.Edit{{Start: at, End: at, Text: key}}), at+len(key)
		}
	}
	return keystrokes
}

// keys matches what one key puts into a text. Enter indents the next line.
var keys = regexp.MustCompile(`\r?\n[ \t]*|.`)

// A Typist keeps the tree of a text. It applies edits after a pause, and returns the time that they took.
type Typist func(pause time.Duration, edits []text.Edit) time.Duration

// Type gives keystrokes to the typists in turn, and times every so many, each after a pause.
// The keystrokes between two such share one parse, which is not timed.
func Type(keystrokes [][]text.Edit, every int, pause time.Duration, typists ...Typist) []Times {
	times := make([]Times, len(typists))
	var pending []text.Edit
	for i, edits := range keystrokes {
		if i%every != 0 {
			pending = append(pending, edits...)
			continue
		}
		for _, typist := range typists {
			if len(pending) > 0 {
				typist(0, pending)
			}
		}
		for k, typist := range typists {
			times[k] = append(times[k], typist(pause, edits))
		}
		pending = nil
	}
	return times
}

// Typist returns Coppice as the typist of a text.
func (p *Pair) Typist(src []byte) Typist {
	doc := p.Parse(src)
	return func(pause time.Duration, edits []text.Edit) time.Duration {
		return timeAfter(pause, func() { doc = edit(doc, edits...) })
	}
}

// PeerTypist returns tree-sitter as the typist of a text.
func (p *Pair) PeerTypist(src []byte) Typist {
	rope, tree := text.New(src), p.ParsePeer(nil, src)
	return func(pause time.Duration, edits []text.Edit) (taken time.Duration) {
		old := tree
		defer old.Close()
		tree, taken = p.editPeer(pause, old, rope, edits...)
		rope = must(rope.Apply(edits...))
		return taken
	}
}

// PrintTyping prints the median time of a keystroke, and the 99th percentile.
func PrintTyping(measure string, ours, theirs Times) {
	PrintPercentile(measure, 50, ours, theirs)
	PrintPercentile(measure, 99, ours, theirs)
}

// PrintRetyping prints the time of about n keystrokes that type parts of files again.
func (p *Pair) PrintRetyping(title string, set Set, n int, files ...File) {
	var times [2]Times
	for _, f := range files {
		typists := []Typist{p.Typist(f.Src)}
		if p.Theirs != nil {
			typists = append(typists, p.PeerTypist(f.Src))
		}
		const every = 5 // so that the timed ones lie in many places
		for i, taken := range Type(Retyping(set, text.New(f.Src), every*n/len(files)), every, TypingPause, typists...) {
			times[i] = append(times[i], taken...)
		}
	}
	PrintTyping("Typing with mistakes, "+title, times[0], times[1])
}
