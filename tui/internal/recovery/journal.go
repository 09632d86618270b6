package recovery

// This file is the format of a journal. Its first line is a header in JSON. Each
// record after that is a line "START END LENGTH CRC", and so many bytes of UTF-8
// that replace START to END in a text that begins empty. The CRC-32 is that of the
// three numbers and the bytes. A record that is not whole, as after a power cut, ends it.

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"

	"github.com/coppice-parser/coppice/internal/textdiff"
	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/disk"
)

// version counts the plain copy as the first.
const version = 2

var errNoText = errors.New("the journal holds no text")

type header struct {
	Version  int      `json:"coppice-recovery"`
	Base     disk.Sum `json:"base"`
	Replaces string   `json:"replaces,omitempty"` // the name of the recovery file that the text was restored from
}

// content is what a journal comes to.
type content struct {
	header
	text text.Rope
}

func readJournal(path string) (*content, error) {
	raw, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var c content
	line, raw, whole := bytes.Cut(raw, []byte("\n"))
	if !whole {
		return nil, errNoText
	}
	if err := json.Unmarshal(line, &c.header); err != nil || c.Version != version {
		return nil, fmt.Errorf("%s is not of version %d", path, version)
	}
	raw, ok := c.replay(raw)
	if !ok {
		return nil, errNoText
	}
	for ok {
		raw, ok = c.replay(raw)
	}
	return &c, nil
}

// replay applies the first record of raw, if it is whole.
func (c *content) replay(raw []byte) (rest []byte, ok bool) {
	var start, end, length int
	var sum uint32
	line, rest, whole := bytes.Cut(raw, []byte("\n"))
	if _, err := fmt.Sscanf(string(line), "%d %d %d %x", &start, &end, &length, &sum); !whole || err != nil || length < 0 || length > len(rest) {
		return nil, false
	}
	if crc32.Update(crc32.ChecksumIEEE(fmt.Appendf(nil, "%d %d %d ", start, end, length)), crc32.IEEETable, rest[:length]) != sum {
		return nil, false
	}
	var err error
	c.text, err = c.text.Apply(text.Edit{Start: start, End: end, Text: string(rest[:length])})
	return rest[length:], err == nil
}

// A journal is an open, locked file. Its header is zero while it is empty.
type journal struct {
	content
	file *os.File
	size int
}

// write brings the journal up to c, whose header it has unless it is empty, and waits for the disk.
func (j *journal) write(c content) error {
	if j.size == 0 {
		if err := json.NewEncoder(j).Encode(c.header); err != nil {
			return err
		}
	}
	start, oldEnd, end := textdiff.Ropes(j.text, c.text)
	numbers := fmt.Sprintf("%d %d %d ", start, oldEnd, end-start)
	sum := crc32.NewIEEE()
	if err := writeRange(sum, numbers, c.text, start, end); err != nil {
		return err
	}
	if err := writeRange(j, fmt.Sprintf("%s%08x\n", numbers, sum.Sum32()), c.text, start, end); err != nil {
		return err
	}
	j.content = c
	return j.file.Sync()
}

// Write counts only what the file took.
func (j *journal) Write(p []byte) (int, error) {
	n, err := j.file.WriteAt(p, int64(j.size))
	j.size += n
	return n, err
}

// writeRange copies no more of the text than a buffer holds, so that it makes no work for the collector.
func writeRange(w io.Writer, before string, src text.Rope, start, end int) error {
	out := bufio.NewWriterSize(w, 64<<10)
	_, _ = out.WriteString(before) // Flush has the error
	for chunk := range src.Chunks(start, end) {
		_, _ = out.WriteString(chunk)
	}
	return out.Flush()
}

func (j *journal) empty() error {
	j.content, j.size = content{}, 0
	return j.file.Truncate(0)
}

func (j *journal) remove() {
	if j != nil {
		_ = j.file.Close()
		_ = os.Remove(j.file.Name()) // at worst it is offered again
	}
}
