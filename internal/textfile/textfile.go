// Package textfile turns files as people save them into UTF-8 text, and back
// into the very same bytes. Only a byte-order mark says that a file is not
// UTF-8: nothing is guessed.
package textfile

import (
	"bytes"

	"github.com/coppice-parser/coppice/text"
)

// ByteOrderMark is the mark in UTF-8.
const ByteOrderMark = "\uFEFF"

// Body returns the range of a text after its byte-order mark, or all of a text that has none.
func Body(src text.Rope) text.Range {
	if src.Slice(0, len(ByteOrderMark)) == ByteOrderMark {
		return text.Range{Start: len(ByteOrderMark), End: src.Len()}
	}
	return text.Range{End: src.Len()}
}

// An Encoding is the form that a text has on disk. The zero value is UTF8.
type Encoding uint8

// The encodings. All but the first start with a byte-order mark.
const (
	UTF8 Encoding = iota
	UTF8BOM
	UTF16LE
	UTF16BE
)

var encodings = [...]struct{ name, mark string }{
	UTF8:    {"UTF-8", ""},
	UTF8BOM: {"UTF-8 BOM", ByteOrderMark},
	UTF16LE: {"UTF-16 LE", "\xff\xfe"},
	UTF16BE: {"UTF-16 BE", "\xfe\xff"},
}

// String returns the encoding's name, as a status line shows it.
func (e Encoding) String() string { return encodings[e].name }

// Mark returns the bytes that start a file of this encoding.
func (e Encoding) Mark() string { return encodings[e].mark }

// A File is a decoded file.
type File struct {
	// Text is UTF-8 without the byte-order mark. Whatever is invalid in the
	// file is invalid UTF-8 here, in a form that Encode restores.
	Text     []byte
	Encoding Encoding
}

// Decode decodes the bytes of a file. The text may share memory with raw.
func Decode(raw []byte) File {
	e := detect(raw)
	body := raw[len(e.Mark()):]
	if !e.Wide() {
		return File{Text: body, Encoding: e}
	}
	decoded, _ := e.appendDecoded(make([]byte, 0, len(body)/2), body, true)
	return File{Text: decoded, Encoding: e}
}

// Encode returns the bytes of a file that holds a text, mark included. For the
// text of [Decode] they are the bytes that were decoded. In UTF-16, an invalid
// byte that Decode did not make becomes U+FFFD.
func (e Encoding) Encode(body []byte) []byte {
	raw := append(make([]byte, 0, len(e.Mark())+len(body)), e.Mark()...)
	if !e.Wide() {
		return append(raw, body...)
	}
	return e.appendEncoded(raw, body)
}

// Wide reports whether e is UTF-16.
func (e Encoding) Wide() bool { return e == UTF16LE || e == UTF16BE }

func detect(raw []byte) Encoding {
	for e := UTF8BOM; e <= UTF16BE; e++ {
		if bytes.HasPrefix(raw, []byte(e.Mark())) {
			return e
		}
	}
	return UTF8
}
