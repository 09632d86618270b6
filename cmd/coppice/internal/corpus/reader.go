package corpus

import (
	"fmt"
	"strings"

	"github.com/coppice-parser/coppice/text"
)

// This file cuts the text of a corpus file into its cases.

// minRule is the length of the shortest line of "=" or "-" that counts.
const minRule = 3

type line struct {
	text       string // without the line end
	start, end int    // with it
}

type reader struct {
	file   *File
	lines  []line
	suffix string
}

func newReader(f *File) *reader {
	r, src := &reader{file: f}, text.FromString(f.text)
	for n := range src.LineCount() {
		start, end := src.Line(n).Start, src.Line(n+1).Start
		r.lines = append(r.lines, line{strings.TrimRight(f.text[start:end], " \t\r\n"), start, end})
	}
	return r
}

func (r *reader) read() error {
	at := r.firstHeader()
	if at == len(r.lines) {
		return fmt.Errorf("%s:1: %w", r.file.Path, ErrNoTest)
	}
	for at < len(r.lines) {
		c, body := Case{Line: at + 2}, r.afterHeader(at)
		r.readHeader(&c, at+1, body-1)
		divider, next := r.split(body)
		if divider < 0 {
			c.Fault = fmt.Sprintf(`the test has no line of "---%s" after its input`, r.suffix)
			r.file.Cases, at = append(r.file.Cases, c), next
			continue
		}
		input := r.file.text[r.lines[body].start:r.lines[divider].start]
		c.Input = strings.TrimSuffix(strings.TrimSuffix(input, "\n"), "\r")
		c.expectedAt = r.lines[divider].end
		c.Expected = r.file.text[c.expectedAt:r.lines[next-1].end]
		r.file.Cases, at = append(r.file.Cases, c), next
	}
	return nil
}

// firstHeader finds the first header, which sets the suffix.
func (r *reader) firstHeader() int {
	for at, l := range r.lines {
		r.suffix = strings.TrimLeft(l.text, "=")
		if r.afterHeader(at) > 0 {
			return at
		}
	}
	return len(r.lines)
}

// rule returns the length of a line if it is a rule made of mark, or else 0.
func (r *reader) rule(at int, mark string) int {
	rest := strings.TrimLeft(r.lines[at].text, mark)
	if n := len(r.lines[at].text) - len(rest); n >= minRule && rest == r.suffix {
		return n
	}
	return 0
}

// afterHeader returns the line after the header that starts at a line, or 0 if none does.
func (r *reader) afterHeader(at int) int {
	if r.rule(at, "=") == 0 {
		return 0
	}
	for i := at + 1; i < len(r.lines); i++ {
		if i > at+1 && r.rule(i, "=") > 0 {
			return i + 1
		}
		blankBeforeAttribute := i+1 < len(r.lines) && isAttribute(r.lines[i+1].text)
		if s := r.lines[i].text; strings.HasPrefix(s, "=") || s == "" && !blankBeforeAttribute {
			break
		}
	}
	return 0
}

// split finds the divider of the body that starts at a line, and the next
// header. The divider is the longest rule, and the last of several such. Before
// any rule, a header counts only if it is as wide as this test's, so an input
// may have lines of "=".
func (r *reader) split(body int) (divider, next int) {
	divider, longest := -1, minRule
	for next = body; next < len(r.lines); next++ {
		if n := r.rule(next, "-"); n >= longest {
			divider, longest = next, n
		}
		if r.afterHeader(next) > 0 && (divider >= 0 || r.lines[next].text == r.lines[body-1].text) {
			break
		}
	}
	return divider, next
}

func isAttribute(s string) bool {
	rest, ok := strings.CutPrefix(strings.TrimSpace(s), ":")
	return ok && rest != "" && !strings.Contains(rest, " ")
}

func (r *reader) readHeader(c *Case, from, to int) {
	var name []string
	for at := from; at < to; at++ {
		s := strings.TrimSpace(r.lines[at].text)
		if at == from || !isAttribute(s) {
			name = append(name, s)
		} else if !c.setAttribute(s) {
			c.Fault = fmt.Sprintf("unknown attribute %s; there are :skip, :error, :fail-fast, :language(NAME) and :platform(NAME)", s)
		}
	}
	c.Name = strings.TrimSpace(strings.Join(name, " "))
}

func (c *Case) setAttribute(s string) bool {
	name, rest, _ := strings.Cut(s, "(")
	argument, closed := strings.CutSuffix(rest, ")")
	switch {
	case s == ":skip", s == ":cst":
		c.Skip = true
	case s == ":error":
		c.Error = true
	case s == ":fail-fast":
		c.FailFast = true
	case name == ":language" && closed:
		c.Languages = append(c.Languages, argument)
	case name == ":platform" && closed:
		c.Platforms = append(c.Platforms, argument)
	default:
		return false
	}
	return true
}
