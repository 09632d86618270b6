package charset

// This file decodes one character at a time, so that it knows the offsets of
// each, and can keep the bytes that a decoder would turn into U+FFFD.

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/coppice-parser/coppice/internal/textfile"
	"github.com/coppice-parser/coppice/text"
)

// A File is a decoded file.
type File struct {
	// Text keeps a UTF-8 mark, so that its offsets are the file's. It has no other mark.
	Text    []byte
	Offsets *Offsets // nil for UTF-8, and for UTF-16 that only its mark names
	Problem *Problem // nil if there is none

	raw    []byte
	format Format
}

// Decode decodes the bytes of a file. The result shares memory with raw.
func Decode(raw []byte, o Options) *File {
	c := choose(raw, o)
	f := c.decode(raw)
	f.Problem = c.problem
	if valid := validPrefix(f.Text); valid < len(f.Text) && c.wantsProblem() {
		var at position
		at.advance(f.Text[:valid])
		f.Problem = c.undecodable(at, f.Text[valid:])
	}
	return f
}

func (f Format) decode(raw []byte) *File {
	switch {
	case f.charset != nil:
		d := f.newDecoder()
		decoded, _ := d.appendText(make([]byte, 0, len(raw)), raw[len(f.mark):], true)
		return &File{Text: decoded, Offsets: d.offsets, raw: raw, format: f}
	case f.marked.Wide():
		return &File{Text: textfile.Decode(raw).Text, format: f}
	}
	return &File{Text: raw, format: f}
}

// Declared reports whether the text names its own encoding, and that is not UTF-8.
func (f *File) Declared() bool { return f.format.charset != nil && !f.format.fixed }

// Bytes returns the bytes of the file that a range of the text came from. The file must have Offsets.
func (f *File) Bytes(r text.Range) []byte {
	return f.raw[f.Offsets.ToFile(r.Start):f.Offsets.ToFile(r.End)]
}

// Apply takes an edit in the offsets of the file. It returns the same edit in
// those of the text, and a file whose Offsets are those after the edit.
func (f *File) Apply(e text.Edit) (text.Edit, *File, error) {
	if f.Offsets == nil {
		return e, f, nil
	}
	if e.Start < 0 || e.End < e.Start || e.End > len(f.raw) {
		return e, f, &text.RangeError{Start: e.Start, End: e.End, Length: len(f.raw)}
	}
	inserted, err := f.format.appendEncoded(nil, []byte(e.Text))
	if err != nil {
		return e, f, fmt.Errorf("%s has no character %q", f.format, err.character)
	}
	inText := text.Edit{Start: f.Offsets.ToText(e.Start), End: f.Offsets.ToText(e.End), Text: e.Text}
	if e.Start >= len(f.format.mark) {
		next := f.format.decode(slices.Concat(f.raw[:e.Start], inserted, f.raw[e.End:]))
		if bytes.Equal(next.Text, slices.Concat(f.Text[:inText.Start], []byte(e.Text), f.Text[inText.End:])) {
			return inText, next, nil
		}
	}
	return e, f, fmt.Errorf("the edit of [%d, %d] cuts a character of %s in two", e.Start, e.End, f.format)
}

type decoder struct {
	*Charset
	transformer transform.Transformer
	replacement []byte // U+FFFD itself, if the encoding has it
	offsets     *Offsets
	afterLead   bool                  // the text ends in an undecodable byte that could start a character of UTF-8
	room        [2 * utf8.UTFMax]byte // for one character; a few of Big5 are two in Unicode
}

func (f Format) newDecoder() *decoder {
	d := &decoder{Charset: f.charset, transformer: f.charset.codec.NewDecoder(), offsets: &Offsets{fileEnd: len(f.mark)}}
	d.replacement, _ = d.codec.NewEncoder().Bytes([]byte(string(utf8.RuneError))) // most do not
	return d
}

// appendText appends the text of src to dst. Unless src is the last of the
// file, it leaves an incomplete character in rest.
func (d *decoder) appendText(dst, src []byte, last bool) (decoded, rest []byte) {
	for len(src) > 0 {
		ascii := 0
		for d.keepsASCII && ascii < len(src) && src[ascii] < utf8.RuneSelf {
			ascii++
		}
		if ascii > 0 {
			d.offsets.add(ascii, 1, 1)
			dst, src, d.afterLead = append(dst, src[:ascii]...), src[ascii:], false
			continue
		}
		character, size := d.next(src, last)
		switch {
		case size == 0 && !last:
			return dst, src
		case size == 0 || string(character) == string(utf8.RuneError) && !bytes.Equal(src[:size], d.replacement):
			size = max(size, 1)
			dst = d.appendUndecodable(dst, src[:size])
		default:
			d.offsets.add(1, len(character), size)
			dst, d.afterLead = append(dst, character...), d.afterLead && len(character) == 0
		}
		src = src[size:]
	}
	return dst, nil
}

// next decodes the first character of src, by giving the decoder no room for a
// second. The character is empty for bytes that only shift the decoder's state.
func (d *decoder) next(src []byte, last bool) (character []byte, size int) {
	for room := 1; room <= len(d.room); room++ {
		n, size, err := d.transformer.Transform(d.room[:room], src, last)
		if size > 0 || !errors.Is(err, transform.ErrShortDst) {
			return d.room[:n], size
		}
	}
	return nil, 0
}

// An undecodable byte stands for itself where that is invalid UTF-8. Elsewhere it
// is escaped: escapeLead has its top two bits, and a continuation byte the rest.
const (
	escapeLead   = 0xF8
	continuation = 0x80
	payload      = 0x3F
	firstLead    = 0xC0
)

func (d *decoder) appendUndecodable(dst, bad []byte) []byte {
	for _, b := range bad {
		if b < utf8.RuneSelf || b < firstLead && d.afterLead {
			d.offsets.add(1, 2, 1)
			dst = append(dst, escapeLead|b>>6, continuation|b&payload)
		} else {
			d.offsets.add(1, 1, 1)
			dst = append(dst, b)
		}
		d.afterLead = b >= firstLead
	}
	return dst
}

// escapedByte returns the byte whose escape starts a text, if one does.
func escapedByte(decoded []byte) (b byte, ok bool) {
	if len(decoded) < 2 || decoded[0]&^3 != escapeLead || decoded[1]&^payload != continuation {
		return 0, false
	}
	return decoded[0]<<6 | decoded[1]&payload, true
}
