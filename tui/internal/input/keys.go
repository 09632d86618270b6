package input

// This file names keys. A key has one name, in whichever way a terminal spells it.

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const del = 0x7f

// modifiers has the bits of xterm's and kitty's parameter, less one. Those of the lock keys are left out.
type modifiers uint8

const (
	shift modifiers = 1 << iota
	alt
	ctrl
	super // xterm's Meta
	hyper
	meta
)

func modifiersOf(parameter int) modifiers { return modifiers(max(parameter-1, 0)) & (meta<<1 - 1) }

// namedKey returns a key that types nothing.
func namedKey(name string, mods modifiers) Key {
	if mods&(super|meta) != 0 {
		mods |= alt
	}
	if name == "Enter" || name == "Backspace" {
		mods &^= shift
	}
	return Key{Name: mods.prefix() + name}
}

func (m modifiers) prefix() (s string) {
	if m&ctrl != 0 {
		s += "Ctrl-"
	}
	if m&alt != 0 {
		s += "Alt-"
	}
	if m&shift != 0 {
		s += "Shift-"
	}
	return s
}

var (
	controlNames = map[rune]string{'\b': "Backspace", '\t': "Tab", '\n': "Enter", '\r': "Enter", esc: "Esc", del: "Backspace"}
	// twins are the characters that an old terminal, with Ctrl, sends as one byte with another.
	twins = map[rune]rune{'_': '/', '@': ' '}
)

// controlKey returns the key that sends a control character.
func controlKey(c rune, mods modifiers) Key {
	if name, ok := controlNames[c]; ok {
		return namedKey(name, mods)
	}
	return characterKey('@'+c, mods|ctrl)
}

// characterKey returns the key of a character, which types it unless a modifier makes it a command.
func characterKey(r rune, mods modifiers) Key {
	upper := unicode.ToUpper(r)
	switch {
	case mods&(super|hyper|meta) != 0:
		return Key{Name: "Super-" + mods.prefix() + string(upper)}
	case mods&(ctrl|alt) == 0, mods&(ctrl|alt) == ctrl|alt && r > unicode.MaxASCII: // both together are AltGr
		return Key{Text: string(r)}
	case mods == ctrl && strings.ContainsRune("HIJM[", upper):
		return namedKey(controlNames[upper-'@'], 0)
	case !unicode.IsLetter(r):
		mods &^= shift // it went into the character
	}
	if twin, ok := twins[r]; ok && mods&ctrl != 0 {
		upper = twin
	}
	if upper == ' ' {
		return Key{Name: mods.prefix() + "Space"}
	}
	return Key{Name: mods.prefix() + string(upper)}
}

var (
	lettered = map[byte]string{
		'A': "Up", 'B': "Down", 'C': "Right", 'D': "Left", 'F': "End", 'H': "Home", 'P': "F1", 'Q': "F2", 'R': "F3", 'S': "F4",
	}
	numbered = map[int]string{1: "Home", 2: "Insert", 3: "Delete", 4: "End", 5: "PgUp", 6: "PgDn", 7: "Home", 8: "End"}
	// functionNumbers has the number of each key from F1 on.
	functionNumbers = []byte{11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34}
	// rxvt tells the modifiers of a numbered key by its last byte.
	rxvtModifiers = map[byte]modifiers{'~': 0, '$': shift, '^': ctrl, '@': ctrl | shift}
	aixKeys       = map[int]string{146: "End", 150: "PgUp", 154: "PgDn"}
	sunKeys       = map[int]string{214: "Home", 216: "PgUp", 220: "End", 222: "PgDn"}
)

// functionKey returns the name of the key of a sequence, if that is one that never types.
func (d *Decoder) functionKey(q sequence) (name string, mods modifiers) {
	if q.whole && len(q.tail) == 1 {
		return numberedFunction(1+strings.Index("ABCDE", q.tail), 0)
	}
	if !q.numeric() || q.isRelease() {
		return "", 0
	}
	n, mods := q.number(0, 0), q.modifiers()
	extra, isNumbered := rxvtModifiers[q.final]
	switch arrow := q.final >= 'a' && q.final <= 'd' && q.parameters == ""; {
	case q.kind == 'O' && arrow:
		return lettered[q.final-'a'+'A'], ctrl
	case q.kind == 'O' && q.final == 'M':
		return "Enter", mods
	case q.kind == 'O' && q.final == 'I':
		return "Tab", mods
	case q.kind == 'O' && d.VT100 && strings.IndexByte("tuvlwx", q.final) >= 0:
		return numberedFunction(5+strings.IndexByte("tuvlwx", q.final), mods)
	case q.kind == 'O', lettered[q.final] != "" && n <= 1:
		return lettered[q.final], mods
	case arrow:
		return lettered[q.final-'a'+'A'], shift
	case q.final == 'Z':
		return "Tab", mods | shift
	case isNumbered && numbered[n] != "":
		return numbered[n], mods | extra
	case isNumbered && n < utf8.RuneSelf:
		return numberedFunction(1+strings.IndexByte(string(functionNumbers), byte(n)), mods|extra)
	case q.final == 'q' && aixKeys[n] != "":
		return aixKeys[n], 0
	case q.final == 'q':
		return numberedFunction(n, 0)
	case q.final == 'z' && sunKeys[n] != "":
		return sunKeys[n], 0
	case q.final == 'z':
		return numberedFunction(n-223, 0)
	}
	return "", 0
}

// numberedFunction names Fn. The second dozen are the first with Shift.
func numberedFunction(n int, mods modifiers) (string, modifiers) {
	switch {
	case n < 1 || n > 24:
		return "", 0
	case n > 12:
		n, mods = n-12, mods|shift
	}
	return "F" + strconv.Itoa(n), mods
}

func (q sequence) modifiers() modifiers {
	if q.kind == 'O' && !strings.Contains(q.parameters, ";") {
		return modifiersOf(q.number(0, 0))
	}
	return modifiersOf(q.number(1, 0))
}

func (q sequence) isRelease() bool { return q.number(1, 1) == 3 }

// codedKey reads a key that is given by its character: of the keypad, of xterm's modifyOtherKeys, or of kitty's protocol.
func (q sequence) codedKey() (Key, bool) {
	switch mods := q.modifiers(); {
	case !q.numeric() || q.isRelease():
	case q.kind == 'O' && q.final >= 'j' && q.final <= 'y':
		return characterKey('*'+rune(q.final-'j'), mods), true
	case q.kind == 'O' && q.final == 'X':
		return characterKey('=', mods), true
	case q.kind == '[' && q.final == '~' && q.number(0, 0) == 27:
		return keyOfCode(rune(q.number(2, 0)), mods)
	case q.kind == '[' && q.final == 'u' && mods == shift && q.number(0, 1) != 0:
		return keyOfCode(rune(q.number(0, 1)), mods)
	case q.kind == '[' && q.final == 'u':
		return keyOfCode(rune(q.number(0, 0)), mods)
	}
	return Key{}, false
}

// kitty gives the keys that have no character a number among the private ones.
const kittyF13, kittyKeypad = 57376, 57399

// kittyKeypadKeys starts at kittyKeypad.
var kittyKeypadKeys = strings.Fields("0 1 2 3 4 5 6 7 8 9 . / * - + Enter = , Left Right Up Down PgUp PgDn Home End Insert Delete")

func keyOfCode(code rune, mods modifiers) (Key, bool) {
	if i := int(code - kittyKeypad); i >= 0 && i < len(kittyKeypadKeys) {
		if len(kittyKeypadKeys[i]) > 1 {
			return namedKey(kittyKeypadKeys[i], mods), true
		}
		code = rune(kittyKeypadKeys[i][0])
	}
	switch {
	case code >= kittyF13 && code < kittyF13+12:
		return namedKey(numberedFunction(13+int(code-kittyF13), mods)), true
	case controlNames[code] != "", code > 0 && code < ' ' && mods&ctrl != 0:
		return controlKey(code, mods), true
	case !utf8.ValidRune(code) || unicode.In(code, unicode.Cc, unicode.Co):
		return Key{}, false
	case mods == shift:
		code = unicode.ToUpper(code)
	}
	return characterKey(code, mods), true
}
