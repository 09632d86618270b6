// Package input turns the bytes that a terminal sends into keys, pastes and
// mouse events. It touches no terminal and no clock.
//
// No bytes can stop the keys: whatever is held back as the start of something
// longer is bounded, and is let go after a pause.
package input

import (
	"bytes"
	"time"
	"unicode/utf8"
)

const (
	// sequencePause tells the Esc key from the start of a sequence.
	sequencePause = 50 * time.Millisecond
	// After pasteStall with no byte, a command key ends a paste whose closing
	// bracket has not come. After pasteTimeout it ends by itself.
	pasteStall, pasteTimeout = 500 * time.Millisecond, 3 * time.Second

	esc                  = '\x1b'
	pasteStart, pasteEnd = "\x1b[200~", "\x1b[201~"
)

// An Event is a [Key], a [Paste], a [Mouse] or a [Resize].
type Event interface{ event() }

// A Key has a name, such as "Ctrl-Alt-Shift-Up", or else the text that it types.
type Key struct{ Name, Text string }

// A Paste is a piece of pasted text, byte for byte. More is set in all but the last.
type Paste struct {
	Text string
	More bool
}

// A Resize says that the screen must be drawn anew. No bytes make one.
type Resize struct{}

func (Key) event()    {}
func (Paste) event()  {}
func (Mouse) event()  {}
func (Resize) event() {}

// A Decoder holds the bytes that make no event yet. The zero Decoder is ready.
type Decoder struct {
	VT100 bool // the keypad's sequences stand for F5 to F10

	held      []byte
	stale     int // how many of them came before a pause
	pasting   bool
	stalled   bool // in a paste
	backspace backspace
	console   console
	events    []Event
}

// Feed returns the events that p completes.
func (d *Decoder) Feed(p []byte) []Event {
	if d.stalled && isCommand(p) {
		d.endPaste()
	}
	d.held, d.stalled = append(d.held, p...), false
	return d.decode(false)
}

// Patience returns how long a silence is a pause, or 0 if none would matter.
func (d *Decoder) Patience() time.Duration {
	switch {
	case d.stalled:
		return pasteTimeout - pasteStall
	case d.pasting:
		return pasteStall
	case len(d.held) > d.stale:
		return sequencePause
	case d.console.inner != nil:
		return d.console.inner.Patience()
	}
	return 0
}

// Pause returns the events that a pause completes.
func (d *Decoder) Pause() []Event {
	if d.stalled {
		d.endPaste()
	}
	if d.console.inner != nil {
		d.emit(d.console.inner.Pause()...)
	}
	d.stalled = d.pasting
	return d.decode(true)
}

// isCommand reports whether p is one key that pasted text is unlikely to be.
func isCommand(p []byte) bool {
	events := new(Decoder).Feed(p)
	if len(events) != 1 {
		return false
	}
	k, _ := events[0].(Key)
	return k.Name != "" && k.Name != "Enter" && k.Name != "Tab"
}

func (d *Decoder) emit(events ...Event) { d.events = append(d.events, events...) }

func (d *Decoder) decode(paused bool) (events []Event) {
	for len(d.held) > 0 {
		n := d.step(paused)
		if n == 0 {
			break
		}
		d.held, d.stale = d.held[n:], 0
	}
	events, d.events = d.events, nil
	return events
}

// step emits what the held bytes start with, and returns its size, or 0 to wait for more.
func (d *Decoder) step(paused bool) int {
	switch s := d.held; {
	case d.pasting:
		return d.paste(s)
	case s[0] == esc:
		return d.escape(s, paused)
	case !utf8.FullRune(s) && !paused:
		return 0
	default:
		r, n := utf8.DecodeRune(s)
		if r < ' ' || r == del {
			d.emit(controlKey(r, d.backspace.modifiersOf(r)))
		} else {
			d.emit(Key{Text: string(s[:n])}) // a byte that is not UTF-8 is typed as it is
		}
		return n
	}
}

func (d *Decoder) paste(s []byte) int {
	if pasted, _, ok := bytes.Cut(s, []byte(pasteEnd)); ok {
		d.emit(Paste{Text: string(pasted)})
		d.pasting = false
		return len(pasted) + len(pasteEnd)
	}
	if last := bytes.LastIndexByte(s, esc); last >= 0 && bytes.HasPrefix([]byte(pasteEnd), s[last:]) {
		s = s[:last]
	}
	if len(s) > 0 {
		d.emit(Paste{string(s), true})
	}
	return len(s)
}

func (d *Decoder) endPaste() {
	d.emit(Paste{Text: string(d.held)})
	d.held, d.pasting, d.stalled = nil, false, false
}

// escape is step for bytes that start with ESC.
func (d *Decoder) escape(s []byte, paused bool) int {
	if len(s) > 1 && s[1] == esc {
		return d.twoEscapes(s, paused)
	}
	q := scan(s)
	switch {
	case q.whole:
		if d.act(q) || d.stale == 0 {
			return q.size
		}
		return d.stale // what came after the pause was a key, and no end of this
	case d.stale > 0 && q.broken:
		return d.stale
	case !q.broken && !paused:
		return 0
	case q.kind == '[' && q.size > 2:
		return d.cutShort(q)
	}
	return d.altKey(s, paused)
}

// cutShort drops the start of a sequence that is plainly not typing. A slow line gets one chance to finish it.
func (d *Decoder) cutShort(q sequence) int {
	switch {
	case q.broken, q.final != 0: // any keys would do for a tail
		return q.size
	case d.stale == 0 || d.stale == q.size:
		d.stale = q.size
		return 0
	}
	return d.stale
}

// twoEscapes takes ESC before the sequence of a key for Alt, as rxvt sends it. Otherwise it is the Esc key.
func (d *Decoder) twoEscapes(s []byte, paused bool) int {
	q := scan(s[1:])
	if !q.whole && !q.broken && !paused {
		return 0
	}
	if name, mods := d.functionKey(q); name != "" {
		d.emit(namedKey(name, mods|alt))
		return 1 + q.size
	}
	d.emit(Key{Name: "Esc"})
	if q.whole || !q.broken && q.size > 2 {
		return 1
	}
	d.emit(Key{Name: "Esc"})
	return 2
}

// altKey reads ESC and one character.
func (d *Decoder) altKey(s []byte, paused bool) int {
	r, n := utf8.DecodeRune(s[1:])
	switch {
	case !utf8.FullRune(s[1:]) && !paused:
		return 0
	case r == utf8.RuneError:
		d.emit(Key{Name: "Esc"})
		return 1
	case r == '\t': // the Linux console
		d.emit(namedKey("Tab", shift))
	case r < ' ' || r == del:
		d.emit(controlKey(r, alt))
	default:
		d.emit(characterKey(r, alt))
	}
	return 1 + n
}

// act emits what a whole sequence means, and reports whether it means anything.
func (d *Decoder) act(q sequence) bool {
	if name, mods := d.functionKey(q); name != "" {
		d.emit(namedKey(name, mods))
		return true
	}
	if k, ok := q.codedKey(); ok {
		d.emit(k)
		return true
	}
	if m, ok := q.mouse(); ok {
		d.emit(m)
		return true
	}
	switch whole := string(d.held[:q.size]); {
	case q.kind == '[' && q.final == '_':
		d.emit(d.console.key(q)...)
	case whole == pasteStart:
		d.pasting = true
		d.emit(Paste{More: true})
	default:
		return whole == pasteEnd || d.backspace.learn(whole)
	}
	return true
}
