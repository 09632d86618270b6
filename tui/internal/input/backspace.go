package input

// This file finds Ctrl-Backspace in xterm. Of the bytes BS and DEL, xterm sends one
// for Backspace and the other with Ctrl. Elsewhere either may be a plain Backspace,
// or Ctrl-H, so both erase one character until the terminal has said otherwise.

// Questions asks xterm whether Ctrl-H has a sequence of its own, and which byte
// Backspace sends. A [Decoder] takes the answers, and does without them.
const Questions = "\x1b[?4m\x1b[?67$p"

type backspace struct {
	sequences bool // the other keys with Ctrl come as sequences
	withCtrl  rune
}

// learn reports whether a sequence is an answer.
func (b *backspace) learn(sequence string) bool {
	switch sequence {
	case "\x1b[>4;2m":
		b.sequences = true
	case "\x1b[?67;1$y":
		b.withCtrl = del
	case "\x1b[?67;2$y":
		b.withCtrl = '\b'
	default:
		return false
	}
	return true
}

func (b *backspace) modifiersOf(c rune) modifiers {
	if b.sequences && c != 0 && c == b.withCtrl {
		return ctrl
	}
	return 0
}
