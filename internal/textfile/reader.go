package textfile

import (
	"bufio"
	"errors"
	"io"
)

// NewReader is [Decode] for a stream of any length. It reads as far as the end
// of the mark before it returns.
func NewReader(r io.Reader) (io.Reader, Encoding, error) {
	in := bufio.NewReader(r)
	head, err := in.Peek(len(UTF8BOM.Mark()))
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, UTF8, err
	}
	e := detect(head)
	if _, err := in.Discard(len(e.Mark())); err != nil {
		return nil, UTF8, err
	}
	if !e.Wide() {
		return in, e, nil
	}
	return &wideReader{in: in, encoding: e, raw: make([]byte, 0, in.Size())}, e, nil
}

// A wideReader decodes UTF-16 a block at a time.
type wideReader struct {
	in       io.Reader
	encoding Encoding
	raw      []byte // an incomplete character, and room for the next block
	text     []byte // the decoded block
	sent     int    // how much of text has been read
	err      error
}

func (w *wideReader) Read(p []byte) (int, error) {
	for w.sent == len(w.text) {
		if w.err != nil {
			return 0, w.err
		}
		var n int
		var rest []byte
		n, w.err = w.in.Read(w.raw[len(w.raw):cap(w.raw)])
		w.text, rest = w.encoding.appendDecoded(w.text[:0], w.raw[:len(w.raw)+n], w.err != nil)
		w.raw, w.sent = append(w.raw[:0], rest...), 0
	}
	n := copy(p, w.text[w.sent:])
	w.sent += n
	return n, nil
}
