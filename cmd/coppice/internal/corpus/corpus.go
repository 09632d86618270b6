// Package corpus reads, runs and updates test files in tree-sitter's corpus
// format:
//
//	==================
//	A name
//	:attribute
//	==================
//	the input
//	---
//	(the (expected tree))
//
// Text after the first line of "=" is a suffix, which every header and divider
// of that file then has. It lets inputs hold such lines themselves.
//
// The package parses through the public API, and writes only the corpus file
// that it is asked to update.
package corpus

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/text"
)

// minRule is the length of the shortest line of "=" or "-" that counts.
const minRule = 3

// A File is a corpus file.
type File struct {
	Path    string
	Cases   []Case
	Problem *charset.Problem // of its encoding, if that has one

	text   string
	format charset.Format
}

// A Case is an input with the tree that it should give.
type Case struct {
	Name     string
	Line     int // of the name, from 1
	Input    string
	Expected string
	Fault    string // what is wrong with the way it is written, which makes it fail

	Skip      bool     // :skip, and :cst, whose trees are of another form
	Error     bool     // :error: the input must have an error, whatever its tree
	FailFast  bool     // :fail-fast: a failure ends the run
	Languages []string // :language(name): parse with these instead
	Platforms []string // :platform(name): run on these only

	expectedAt int // the offset of Expected in the file's text
}

// Find returns the corpus files at path: itself, or the files below it, sorted. Like tree-sitter,
// it takes any extension, and passes over what starts with a dot.
func Find(path string) ([]string, error) {
	info, err := os.Stat(path)
	if err != nil || !info.IsDir() {
		return []string{path}, err
	}
	var paths []string
	err = filepath.WalkDir(path+string(filepath.Separator), func(p string, entry fs.DirEntry, err error) error {
		if err != nil || filepath.Clean(p) == filepath.Clean(path) {
			return err
		}
		hidden := strings.HasPrefix(entry.Name(), ".")
		if hidden && entry.IsDir() {
			return filepath.SkipDir
		}
		if info, err := os.Stat(p); !hidden && err == nil && info.Mode().IsRegular() {
			paths = append(paths, p)
		}
		return nil
	})
	return paths, err
}

// ErrNoTest is in the error for a file that is no corpus file.
var ErrNoTest = errors.New(`no test: a test starts with its name between two lines of "==="`)

// Read reads a corpus file that is UTF-8, or has a byte-order mark. A test that
// is malformed has a Fault, and the others are read as usual.
func Read(path string) (*File, error) { return ReadAs(path, nil) }

// ReadAs reads a corpus file in an encoding, if one is given. A file that is all
// misread gives a [*charset.Problem].
func ReadAs(path string, forced *charset.Charset) (*File, error) {
	raw, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	body, format, problem := charset.Open(raw, charset.Options{Forced: forced})
	f := &File{Path: path, Problem: problem, text: string(body), format: format}
	err = newReader(f).read()
	if err != nil && problem != nil && problem.WholeText {
		return nil, problem
	}
	return f, err
}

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
