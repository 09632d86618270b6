package charset

// This file chooses how a file is read: by its mark, else as the user says, else
// as its text declares, else as UTF-8.

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/textfile"
)

// HeadSize is how much of the start of a file may tell its encoding.
const HeadSize = 4 << 10

// Rules are what a language says about the encoding of its files. A grammar has these methods.
type Rules interface {
	DemandsUTF8() bool
	DeclaredEncoding(head []byte) (name string, offset int)
}

// Options say how to read a file. With none, only a mark counts.
type Options struct {
	Forced *Charset // by the user
	Rules  Rules
}

// A Format is the form that a text has on disk. The zero Format is plain UTF-8.
type Format struct {
	marked    textfile.Encoding // where package textfile does the work
	charset   *Charset          // otherwise; never UTF-8
	mark      string            // that stands before the bytes of charset
	fixed     bool              // a declaration in the text cannot change it
	spellings map[rune][]string // see findSpellings
}

// String returns the name of the encoding, or "" for plain UTF-8.
func (f Format) String() string {
	switch {
	case f.charset != nil:
		return f.charset.name
	case f.marked != textfile.UTF8:
		return f.marked.String()
	}
	return ""
}

// A choice is a format, with what is known of the file so far.
type choice struct {
	Format
	problem *Problem
	strict  bool // a byte that cannot be decoded is an error
}

var wideMarks = [...]struct {
	mark    string
	charset *Charset
	usual   textfile.Encoding // what reads it unless the user names an encoding
}{
	{"\xff\xfe\x00\x00", utf32LE, textfile.UTF8},
	{"\x00\x00\xfe\xff", utf32BE, textfile.UTF8},
	{textfile.UTF16LE.Mark(), utf16LE, textfile.UTF16LE},
	{textfile.UTF16BE.Mark(), utf16BE, textfile.UTF16BE},
}

func choose(head []byte, o Options) choice {
	head = head[:min(len(head), HeadSize)]
	c := choice{Format: Format{fixed: true}, strict: o.Forced != nil || o.Rules != nil && o.Rules.DemandsUTF8()}
	for _, wide := range wideMarks {
		if !bytes.HasPrefix(head, []byte(wide.mark)) {
			continue
		}
		if o.Forced == nil && wide.usual != textfile.UTF8 {
			c.marked = wide.usual
		} else {
			c.charset, c.mark = wide.charset, wide.mark
		}
		return c
	}
	switch unmarked := looksWide(head); {
	case bytes.HasPrefix(head, []byte(textfile.ByteOrderMark)):
		c.marked = textfile.UTF8BOM
		c.problem = contradiction(head, o)
	case o.Forced != nil && o.Forced.anyOrder && unmarked != nil:
		c.use(unmarked)
	case o.Forced != nil && (o.Forced != utf8Charset || unmarked == nil):
		c.use(o.Forced)
	case unmarked != nil:
		c.problem = &Problem{
			Line: 1, Column: 1, Fatal: c.strict, WholeText: true, Likely: unmarked,
			Cause: fmt.Sprintf("the text is not UTF-8: it looks like %s with no byte-order mark", unmarked),
		}
	default:
		c.fixed = false
		c.followDeclaration(head, o.Rules)
	}
	return c
}

func (f *Format) use(c *Charset) {
	if c != utf8Charset {
		f.charset = c
	}
}

func (c *choice) followDeclaration(head []byte, rules Rules) {
	named, problem := declared(head, rules)
	if problem != nil {
		c.problem, problem.Fatal = problem, c.strict
	}
	if named != nil {
		c.use(named)
		c.strict = true
	}
}

// declared returns the encoding that a text declares, if any, or why the declaration is of no use.
func declared(head []byte, rules Rules) (*Charset, *Problem) {
	if rules == nil {
		return nil, nil
	}
	name, offset := rules.DeclaredEncoding(head)
	if name == "" {
		return nil, nil
	}
	c, err := Lookup(name)
	switch {
	case err != nil:
		return nil, problemAt(head, offset, len(name), fmt.Sprintf("the text declares the unknown encoding %q", name))
	case !c.readsAsItself(name):
		return nil, problemAt(head, offset, len(name), fmt.Sprintf("the text declares %s, but is not in that encoding", name))
	}
	return c, nil
}

// contradiction warns of a declaration that a UTF-8 mark overrules.
func contradiction(head []byte, o Options) *Problem {
	if c, _ := declared(head, o.Rules); c == nil || c == utf8Charset || o.Forced != nil {
		return nil
	}
	name, offset := o.Rules.DeclaredEncoding(head)
	p := problemAt(head, offset, len(name), fmt.Sprintf("the text declares %s, but its byte-order mark says UTF-8, and the mark wins", name))
	p.Harmless = true
	return p
}

// looksWide returns the form of UTF-16 or UTF-32 that a text with no mark seems
// to be in, or nil. There, each ASCII character has zeros on one side.
func looksWide(head []byte) *Charset {
	if bytes.IndexByte(head, 0) < 0 {
		return nil
	}
	for _, form := range [...]struct {
		charset   *Charset
		size, low int // of a code unit, and the place of its low byte
	}{{utf32LE, 4, 0}, {utf32BE, 4, 3}, {utf16LE, 2, 0}, {utf16BE, 2, 1}} {
		units := len(head) / form.size
		ascii, reversed := countASCII(head, form.size, form.low), countASCII(head, form.size, form.size-1-form.low)
		// Even Russian or Chinese has a space, a mark or a line end in every dozen characters or so.
		if ascii >= max(min(units, 2), 1) && 16*ascii >= units && 2*reversed <= ascii {
			return form.charset
		}
	}
	return nil
}

// countASCII counts the code units that are a printable ASCII character or white space.
func countASCII(head []byte, size, low int) (n int) {
	for ; len(head) >= size; head = head[size:] {
		c := head[low]
		if (c >= ' ' && c < utf8.RuneSelf || c >= '\t' && c <= '\r') && bytes.Count(head[:size], []byte{0}) == size-1 {
			n++
		}
	}
	return n
}
