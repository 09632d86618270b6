package charset

// This file decodes a stream of any length.

import (
	"bufio"
	"errors"
	"io"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/textfile"
)

const (
	blockSize = 32 << 10
	// remembered is how far back in a stream's text an offset can still be related to the file.
	remembered = 1 << 20
)

// A Reader is [Decode] for a stream. It gives the text before a fatal problem, and then that as its error.
type Reader struct {
	choice
	in      io.Reader
	decoder *decoder // nil if in gives UTF-8
	raw     []byte   // an incomplete character, and room for the next block
	decoded []byte   // the last block
	unsent  []byte
	at      position // of the end of unsent
	err     error
}

// NewReader returns a reader of the text of in. The head is as much of its start as may tell its encoding.
func NewReader(in *bufio.Reader, head []byte, o Options) *Reader {
	r := &Reader{choice: choose(head, o), in: in, raw: make([]byte, 0, blockSize)}
	switch {
	case r.problem != nil && r.problem.Fatal:
		r.err = r.problem
	case r.charset != nil:
		r.decoder = r.newDecoder()
		_, r.err = in.Discard(len(r.mark))
	case r.marked.Wide():
		r.in, _, r.err = textfile.NewReader(in)
	}
	return r
}

// Problem returns the problem of the text that has been read, or nil.
func (r *Reader) Problem() *Problem { return r.problem }

// Offsets relates the last of the text that has been read to the file.
func (r *Reader) Offsets() *Offsets {
	if r.decoder == nil {
		return nil
	}
	return r.decoder.offsets
}

func (r *Reader) Read(p []byte) (int, error) {
	if len(r.unsent) == 0 && r.err == nil {
		r.readBlock()
	}
	if len(r.unsent) == 0 {
		return 0, r.err
	}
	n := copy(p, r.unsent)
	r.unsent = r.unsent[n:]
	return n, nil
}

func (r *Reader) readBlock() {
	var n int
	n, r.err = r.in.Read(r.raw[len(r.raw):cap(r.raw)])
	block, last := r.raw[:len(r.raw)+n], errors.Is(r.err, io.EOF)
	var rest []byte
	if r.decoder != nil {
		r.decoder.offsets.forgetBefore(r.at.offset - remembered)
		r.decoded, rest = r.decoder.appendText(r.decoded[:0], block, last)
	} else {
		whole := len(block)
		if !last {
			whole -= incompleteSuffix(block)
		}
		r.decoded, rest = append(r.decoded[:0], block[:whole]...), block[whole:]
	}
	r.raw, r.unsent = append(r.raw[:0], rest...), r.decoded
	valid := len(r.unsent)
	if r.wantsProblem() {
		valid = validPrefix(r.unsent)
	}
	r.at.advance(r.unsent[:valid])
	if valid == len(r.unsent) {
		return
	}
	r.problem = r.undecodable(r.at, r.unsent[valid:])
	r.at.advance(r.unsent[valid:])
	if r.problem.Fatal {
		r.unsent, r.err = r.unsent[:valid], r.problem
	}
}

// incompleteSuffix returns the size of the start of a UTF-8 character at the end of a block.
func incompleteSuffix(block []byte) int {
	for n := 1; n < utf8.UTFMax && n <= len(block); n++ {
		if suffix := block[len(block)-n:]; utf8.RuneStart(suffix[0]) && !utf8.FullRune(suffix) {
			return n
		}
	}
	return 0
}
