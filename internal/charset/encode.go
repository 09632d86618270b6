package charset

// This file turns edited text back into the bytes of a file. Invariant: the text
// that Open gave becomes the very bytes that it was given.

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/coppice-parser/coppice/internal/textfile"
	"github.com/coppice-parser/coppice/text"
)

// Open decodes a file that will be written again. The text has no mark. If the
// encoding could not give back the file's bytes, the text is those bytes.
func Open(raw []byte, o Options) (body []byte, format Format, problem *Problem) {
	f := Decode(raw, o)
	format = f.format
	if format.marked == textfile.UTF8BOM {
		return f.Text[len(format.marked.Mark()):], format, f.Problem
	}
	if format.charset != nil && !format.restores(f) {
		format.spellings = findSpellings(f)
		if !format.restores(f) {
			cause := fmt.Sprintf("writing the text in %s would change some of its bytes, so it is shown as it is", format)
			return raw, Format{fixed: true}, problemAt(nil, 0, 0, cause)
		}
	}
	return f.Text, format, f.Problem
}

func (f Format) restores(file *File) bool {
	again, err := f.Encode(file.Text)
	return err == nil && bytes.Equal(again, file.raw)
}

// findSpellings returns the characters that a file spells otherwise than the
// encoder would, as Shift JIS and Big5 allow. For each it has the bytes of every
// occurrence, in order.
func findSpellings(f *File) map[rune][]string {
	all, unusual := map[rune][]string{}, map[rune][]string{}
	for at, r := range string(f.Text) {
		if r >= utf8.RuneSelf && r != utf8.RuneError {
			all[r] = append(all[r], string(f.Bytes(text.Range{Start: at, End: at + utf8.RuneLen(r)})))
		}
	}
	encoder := f.format.charset.codec.NewEncoder()
	for r, spellings := range all {
		usual, _ := encoder.String(string(r)) // one that it cannot write is unusual
		for _, spelling := range spellings {
			if spelling != usual {
				unusual[r] = spellings
			}
		}
	}
	return unusual
}

// Following returns the format to save a text in: that which the text now
// declares, unless a mark or the user chose this one.
func (f Format) Following(body []byte, rules Rules) Format {
	// Text that is not UTF-8 is in its encoding already, and the declaration has only been added.
	if f.fixed || rules == nil || f.charset == nil && !utf8.Valid(body) {
		return f
	}
	named, problem := declared(body[:min(len(body), HeadSize)], rules)
	if problem != nil || named != nil && named.name == f.String() {
		return f
	}
	var next Format
	next.use(named)
	return next
}

// Encode returns the bytes of a file that holds a text, mark included. It fails
// at a character that the encoding does not have.
func (f Format) Encode(body []byte) ([]byte, error) {
	if f.charset == nil {
		return f.marked.Encode(body), nil
	}
	raw, missing := f.appendEncoded(append(make([]byte, 0, len(f.mark)+len(body)), f.mark...), body)
	if missing != nil {
		at := problemAt(body, missing.offset, 0, "")
		return nil, fmt.Errorf("%s has no character %q, which is at %d:%d", f, missing.character, at.Line, at.Column)
	}
	return raw, nil
}

// An unencodable is a character of a text that an encoding does not have.
type unencodable struct {
	character rune
	offset    int
}

func (f Format) appendEncoded(dst, body []byte) ([]byte, *unencodable) {
	encoder, seen := f.charset.codec.NewEncoder(), map[rune]int{}
	for at := 0; at < len(body); {
		end := at + f.usualPrefix(body[at:])
		var n int
		var err error
		dst, n, err = transform.Append(encoder, dst, body[at:end])
		if err != nil {
			r, _ := utf8.DecodeRune(body[at+n:])
			return nil, &unencodable{r, at + n}
		}
		r, size := utf8.DecodeRune(body[end:])
		switch b, escaped := escapedByte(body[end:]); {
		case escaped:
			dst, size = append(dst, b), 2
		case f.spellings[r] != nil:
			dst = append(dst, f.spellings[r][min(seen[r], len(f.spellings[r])-1)]...)
			seen[r]++
		default: // an undecodable byte, or nothing at the end
			dst = append(dst, body[end:end+size]...)
		}
		at = end + size
	}
	return dst, nil
}

// usualPrefix returns how much of a text the encoder can be left to write.
func (f Format) usualPrefix(body []byte) (n int) {
	for n < len(body) {
		r, size := utf8.DecodeRune(body[n:])
		if r == utf8.RuneError && size == 1 || size > 1 && f.spellings[r] != nil {
			break
		}
		n += size
	}
	return n
}

// Restoring returns the format of a file after its text is restored from a copy.
// That is the copy's, unless the copy is UTF-8 only because the text did not fit f.
func (f Format) Restoring(copied Format) Format {
	if f.charset != nil && copied.marked == textfile.UTF8BOM {
		return f
	}
	return copied
}
