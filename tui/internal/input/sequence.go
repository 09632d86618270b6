package input

// This file finds where a sequence that starts with ESC ends, and reads its numbers.

import (
	"bytes"
	"strconv"
	"strings"
)

// The longest control sequence and control string. Anything longer is neither.
const maxSequence, maxString = 64, 4096

// A sequence is whole, or broken, or else may still become either.
type sequence struct {
	kind          byte // the one after ESC
	parameters    string
	final         byte
	tail          string // the bytes after the final one, in two old forms
	size          int    // as far as it fits its kind
	whole, broken bool
}

func scan(s []byte) sequence {
	if len(s) < 2 {
		return sequence{size: len(s)}
	}
	switch s[1] {
	case '[', 'O':
		return scanControl(s)
	case ']', 'P', '_', '^', 'X':
		return scanString(s)
	}
	return sequence{size: 1, broken: true}
}

func scanControl(s []byte) sequence {
	q := sequence{kind: s[1], size: 2}
	for ; q.size < len(s); q.size++ {
		c, parameters := s[q.size], s[2:q.size]
		switch {
		case c < ' ' || c >= del || q.size == maxSequence:
			q.broken = true
			return q
		case q.kind == '[' && c == 'M' && len(parameters) == 0: // the old form of a mouse report
			return q.endingWith(s, 3)
		case q.kind == '[' && c == '[' && len(parameters) == 0: // a function key of the Linux console
			return q.endingWith(s, 1)
		case c >= '@', c == '$' && isNumber(parameters): // rxvt ends a shifted key with $
			q.parameters, q.final, q.size, q.whole = string(parameters), c, q.size+1, true
			return q
		case q.kind == 'O' && (c < '0' || c > ';'):
			q.broken = true
			return q
		}
	}
	return q
}

// endingWith finishes a sequence that has a tail of n bytes.
func (q sequence) endingWith(s []byte, n int) sequence {
	q.final, s = s[q.size], s[q.size+1:]
	s = s[:min(len(s), n)]
	if i := bytes.IndexFunc(s, func(r rune) bool { return r < ' ' }); i >= 0 {
		s, q.broken = s[:i], true
	}
	q.tail, q.size, q.whole = string(s), q.size+1+len(s), len(s) == n
	return q
}

// scanString finds the end of a reply to another program's question. Keys start
// in the same way, such as Alt-], so it takes nothing that is not exactly a reply.
func scanString(s []byte) sequence {
	q := sequence{kind: s[1], size: 2}
	for q.size < min(len(s), maxString) && s[q.size] >= ' ' && s[q.size] < del {
		q.size++
	}
	number, _, hasArguments := bytes.Cut(s[2:q.size], []byte(";"))
	switch rest := s[q.size:]; {
	case bytes.HasPrefix(rest, []byte("\x1b\\")):
		q.size, q.whole = q.size+2, true
	case q.kind == ']' && hasArguments && isNumber(number) && bytes.HasPrefix(rest, []byte("\a")):
		q.size, q.whole = q.size+1, true
	default:
		q.broken = len(rest) > 1 || len(rest) == 1 && rest[0] != esc
	}
	return q
}

func isNumber(s []byte) bool { return len(s) > 0 && len(bytes.Trim(s, "0123456789")) == 0 }

// number returns a part, after so many colons, of the parameter after so many semicolons. It is 0 if there is none.
func (q sequence) number(semicolons, colons int) int {
	field := func(s, separator string, i int) string {
		if all := strings.Split(s, separator); i < len(all) {
			return all[i]
		}
		return ""
	}
	n, err := strconv.ParseUint(field(field(strings.TrimPrefix(q.parameters, "<"), ";", semicolons), ":", colons), 10, 24)
	if err != nil {
		return 0
	}
	return int(n)
}

// numeric reports whether the sequence is whole, and has only numbers for parameters.
func (q sequence) numeric() bool {
	return q.whole && q.final != 0 && strings.Trim(q.parameters, "0123456789;:") == ""
}
