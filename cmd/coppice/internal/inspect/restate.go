package inspect

// This file restates the ranges that the library's writers give, which are offsets in the decoded text.

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"strconv"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/text"
)

// rangesIn says how each format of a tree or a forest writes a range. A quoted token is matched so that it is passed over.
var rangesIn = map[string]struct{ pattern, layout string }{
	formatSexp:     {`"(?:\\.|[^"\\])*"| \[(\d+), (\d+)\]`, " [%d, %d]"},
	cli.FormatJSON: {`,"start":(\d+),"end":(\d+)`, `,"start":%d,"end":%d`},
	formatDot:      {` (\d+)–(\d+)"\];\n`, " %d–%d\"];\n"},
}

// writeInFileOffsets passes on what write gives, with the offsets of the file.
func writeInFileOffsets(out io.Writer, format string, offsets *charset.Offsets, write func(io.Writer) error) error {
	if offsets == nil {
		return write(out)
	}
	return restate(out, format, write, func(r text.Range) string {
		return fmt.Sprintf(rangesIn[format].layout, offsets.ToFile(r.Start), offsets.ToFile(r.End))
	})
}

// restate passes on what write gives, with the text of each range replaced.
func restate(out io.Writer, format string, write func(io.Writer) error, replace func(text.Range) string) error {
	var buffer bytes.Buffer
	if err := write(&buffer); err != nil {
		return err
	}
	var restated []byte
	written, at := buffer.Bytes(), 0
	for _, groups := range regexp.MustCompile(rangesIn[format].pattern).FindAllSubmatchIndex(written, -1) {
		if groups[2] < 0 {
			continue
		}
		start, _ := strconv.Atoi(string(written[groups[2]:groups[3]])) // they are digits
		end, _ := strconv.Atoi(string(written[groups[4]:groups[5]]))
		restated = append(append(restated, written[at:groups[0]]...), replace(text.Range{Start: start, End: end})...)
		at = groups[1]
	}
	_, err := out.Write(append(restated, written[at:]...))
	return err
}
