package input

// This file reads the keys of the Windows console, whose parameters are the
// virtual key, the scan code, the character, down or up, the modifiers and a count.

import (
	"unicode"
	"unicode/utf16"
)

// maxRepeat bounds the count of one report.
const maxRepeat = 100

var virtualKeys = map[int]string{
	0x08: "Backspace", 0x09: "Tab", 0x0d: "Enter", 0x1b: "Esc", 0x21: "PgUp", 0x22: "PgDn", 0x23: "End", 0x24: "Home",
	0x25: "Left", 0x26: "Up", 0x27: "Right", 0x28: "Down", 0x2d: "Insert", 0x2e: "Delete",
}

// virtualCharacters has the keys that commands use, beside letters and digits, and that with Ctrl report no character.
var virtualCharacters = map[int]rune{0xbf: '/', 0xdb: '[', 0xdd: ']'}

type console struct {
	high  rune     // the first half of a surrogate pair
	inner *Decoder // for sequences, such as a paste's, that come as one key for each character
}

func (c *console) key(q sequence) (events []Event) {
	virtual, char := q.number(0, 0), rune(q.number(2, 0))
	switch {
	case q.number(3, 0) == 0:
		return nil
	case char >= 0xd800 && char < 0xdc00:
		c.high = char
		return nil
	case utf16.IsSurrogate(char):
		char = utf16.DecodeRune(c.high, char)
	}
	if c.inner == nil {
		c.inner = new(Decoder)
	}
	if char != 0 && (virtual == 0 || c.inner.pasting) {
		return c.inner.Feed([]byte(string(char)))
	}
	if k, ok := consoleKey(virtual, char, q.number(4, 0)); ok {
		for range min(max(q.number(5, 0), 1), maxRepeat) {
			events = append(events, k)
		}
	}
	return events
}

func consoleKey(virtual int, char rune, state int) (Key, bool) {
	const firstFunction = 0x70
	var mods modifiers
	for bits, m := range map[int]modifiers{0x03: alt, 0x0c: ctrl, 0x10: shift} {
		if state&bits != 0 {
			mods |= m
		}
	}
	switch function, withShift := numberedFunction(virtual-firstFunction+1, mods); {
	case function != "":
		return namedKey(function, withShift), true
	case virtualKeys[virtual] != "":
		return namedKey(virtualKeys[virtual], mods), true
	case char > ' ' && mods&(ctrl|alt) == ctrl|alt: // AltGr
		return Key{Text: string(char)}, true
	case char >= ' ':
		return characterKey(char, mods), true
	case virtualCharacters[virtual] != 0 && mods&ctrl != 0:
		return characterKey(virtualCharacters[virtual], mods), true
	case virtual >= '0' && virtual <= '9', virtual >= 'A' && virtual <= 'Z':
		return characterKey(unicode.ToLower(rune(virtual)), mods), true
	}
	return Key{}, false
}
