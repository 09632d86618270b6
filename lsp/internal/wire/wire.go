// Package wire frames the messages of the Language Server Protocol, and knows nothing of what they say.
// It does not use jsonrpc2's streams, because they never find the start of a message again after one bad header.
package wire

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"

	"go.lsp.dev/jsonrpc2"
)

const (
	lengthField = "content-length:"
	maxMessage  = 1<<31 - 1 // room for the largest text that can be parsed, with its escapes
	maxHeader   = 4096      // of a longer line, only the end is kept
	eagerBytes  = 1 << 20   // allocated on a header's word; more only as the body arrives
	outboxSize  = 256
)

// A Frame is the body of a message, or why there is none. After a
// [jsonrpc2.ParseError] more frames follow.
type Frame struct {
	Body []byte
	Err  error
}

// Read gives the frames of a stream, until that fails or ends, or the context does.
func Read(ctx context.Context, in io.Reader) <-chan Frame {
	frames := make(chan Frame)
	go func() {
		r := frameReader{in: bufio.NewReaderSize(in, maxHeader)}
		for {
			body, err := r.read()
			select {
			case frames <- Frame{body, err}:
			case <-ctx.Done():
				return
			}
			if err != nil && !errors.Is(err, jsonrpc2.ErrParse) {
				return
			}
		}
	}()
	return frames
}

type frameReader struct {
	in   *bufio.Reader
	lost bool // a bad header was reported, and all up to the next Content-Length is its body
}

func (r *frameReader) read() ([]byte, error) {
	length, err := r.header()
	if err != nil {
		return nil, err
	}
	body := bytes.NewBuffer(make([]byte, 0, min(length, eagerBytes)+bytes.MinRead))
	_, err = io.CopyN(body, r.in, length)
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return body.Bytes(), err
}

// header reads up to a blank line and returns the length of the body.
func (r *frameReader) header() (int64, error) {
	var value []byte
	for started := false; ; {
		line, err := r.line()
		if err != nil {
			return 0, err
		}
		// The field need not start the line: a body of the wrong length may have left its end there.
		if _, after, ok := bytes.Cut(bytes.ToLower(line), []byte(lengthField)); ok {
			value, r.lost = bytes.TrimSpace(after), false
		}
		if len(line) == 0 && started {
			break
		}
		started = started || len(line) > 0 && !r.lost
	}
	length, err := strconv.ParseInt(string(value), 10, 64)
	if err != nil || length < 0 || length > maxMessage {
		r.lost = true
		return 0, jsonrpc2.Errorf(jsonrpc2.ParseError, "the header needs a Content-Length from 0 to %d, not %.40q", maxMessage, value)
	}
	return length, nil
}

func (r *frameReader) line() ([]byte, error) {
	var before []byte
	for {
		piece, err := r.in.ReadSlice('\n')
		if !errors.Is(err, bufio.ErrBufferFull) {
			return bytes.TrimSpace(append(before, piece...)), err
		}
		before = append(before[:0], piece...)
	}
}

// An Outbox writes messages in the order that they were sent, so that no sender
// is stuck in a Write once the context is done.
type Outbox struct {
	ctx     context.Context
	queue   chan []byte
	written chan struct{}
}

// NewOutbox returns an outbox that calls fail if a write does.
func NewOutbox(ctx context.Context, out io.Writer, fail context.CancelCauseFunc) *Outbox {
	o := &Outbox{ctx: ctx, queue: make(chan []byte, outboxSize), written: make(chan struct{})}
	go func() {
		defer close(o.written)
		for message := range o.queue {
			if ctx.Err() != nil {
				return
			}
			if _, err := out.Write(message); err != nil {
				fail(fmt.Errorf("writing to the client: %w", err))
			}
		}
	}()
	return o
}

// Send queues the body of a message. Once the context is done, it may drop it.
func (o *Outbox) Send(body []byte) {
	select {
	case o.queue <- append(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", len(body)), body...):
	case <-o.ctx.Done():
	}
}

// Flush waits until all is written. Nothing may be sent after it.
func (o *Outbox) Flush() {
	close(o.queue)
	select {
	case <-o.written:
	case <-o.ctx.Done():
	}
}
