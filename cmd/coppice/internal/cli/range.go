package cli

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/text"
)

// A Range is the value of --range: START:END in bytes, where either may be left out. The zero Range is all the text.
type Range struct {
	bytes text.Range
	given bool
}

// Set reads the range from a flag.
func (r *Range) Set(s string) error {
	start, end, ok := strings.Cut(s, ":")
	offset := func(s string, otherwise int) int {
		if s == "" {
			return otherwise
		}
		n, err := strconv.Atoi(s)
		ok = ok && err == nil && n >= 0
		return n
	}
	bytes := text.Range{Start: offset(start, 0), End: offset(end, math.MaxInt)}
	if !ok || bytes.Start > bytes.End {
		return errors.New("give two byte offsets in order, as in 120:400")
	}
	*r = Range{bytes, true}
	return nil
}

// String returns the range as a flag gives it.
func (r *Range) String() string {
	if !r.given {
		return ""
	}
	return fmt.Sprintf("%d:%d", r.bytes.Start, r.bytes.End)
}

// Type returns the form of the value, for help.
func (*Range) Type() string { return "START:END" }

// Within returns the part of a decoded text, all, that the range covers in its file.
func (r *Range) Within(all text.Range, offsets *charset.Offsets) text.Range {
	if !r.given {
		return all
	}
	clamp := func(offset int) int { return min(max(offsets.ToText(offset), all.Start), all.End) }
	return text.Range{Start: clamp(r.bytes.Start), End: clamp(r.bytes.End)}
}
