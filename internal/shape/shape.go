// Package shape makes texts of any size from a small valid file, in any language, for the tests and
// benchmarks that check how work grows with the text. It may touch trees, and never a parser.
package shape

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A Shape is a text in which two parts, Left and Right, are repeated equally often.
type Shape struct {
	Name                               string
	Before, Left, Middle, Right, After string
}

// Number stands in Left for the number of each copy, so that no two are alike.
const Number = "№"

// Text returns the shape with about so many bytes in its repeated parts.
func (s Shape) Text(size int) string {
	n := max(1, size/len(s.Left+s.Right))
	var left strings.Builder
	for i := range n {
		left.WriteString(strings.ReplaceAll(s.Left, Number, strconv.Itoa(i)))
	}
	return s.Before + left.String() + s.Middle + strings.Repeat(s.Right, n) + s.After
}

func (s Shape) String() string {
	return fmt.Sprintf("%s %q[%.60q]%.20q[%.20q]", s.Name, s.Before[max(0, len(s.Before)-20):], s.Left, s.Middle, s.Right)
}

// A Sample is a valid file to make shapes from.
type Sample struct {
	src    string
	tokens []text.Range
	nodes  []syntax.Node // the named ones, in preorder
	rng    *rand.Rand
}

// NewSample returns the sample of a tree. The seed decides all that is random in its shapes.
func NewSample(tree *syntax.Tree, seed uint64) *Sample {
	s := &Sample{src: tree.Text().String(), tokens: slip.Tokens(tree.Root(), ""), rng: rand.New(rand.NewPCG(seed, 0))}
	for c := tree.Root().Cursor(); c.Next(); {
		if n := c.Node(); n.Named() && n.End() > n.Start() {
			s.nodes = append(s.nodes, n)
		}
	}
	return s
}

// Valid returns the file with the longest stretch of siblings repeated that leaves it valid.
func (s *Sample) Valid(isValid func(src string) bool) (Shape, bool) {
	stretches := []text.Range{{End: len(s.src)}}
	for _, first := range s.nodes {
		for n := first.NextSibling(); n.Valid(); n = n.NextSibling() {
			if n.Named() {
				stretches = append(stretches, text.Range{Start: first.Start(), End: n.Start()})
			}
		}
	}
	slices.SortStableFunc(stretches, func(a, b text.Range) int { return (b.End - b.Start) - (a.End - a.Start) })
	for _, r := range stretches {
		if shape := s.inPlace("valid", r); isValid(shape.Text(2 * len(shape.Left))) {
			return shape, true
		}
	}
	return Shape{}, false
}

// Broken returns the shapes that have errors all over. The foreign text is in another language.
func (s *Sample) Broken(foreign string) []Shape {
	return []Shape{
		{Name: "a slip on every line", Left: s.slipped()},
		{Name: "another language", Left: foreign},
		{Name: "shuffled tokens", Left: s.shuffled()},
		{Name: "random bytes", Left: s.noise()},
		{Name: "no line breaks", Left: strings.ReplaceAll(s.src, "\n", " ")},
	}
}

func (s *Sample) slipped() string {
	var edits []text.Edit
	src := text.New([]byte(s.src))
	for line, rest := 0, s.tokens; len(rest) > 0; line++ {
		count, _ := slices.BinarySearchFunc(rest, src.Line(line).End+1, func(t text.Range, end int) int { return t.Start - end })
		if count > 0 {
			e := slip.At(s.rng, src, rest[s.rng.IntN(count)])
			edits, rest = append(edits, e), rest[count:]
		}
	}
	out := s.src
	for _, e := range slices.Backward(edits) {
		out = out[:e.Start] + e.Text + out[e.End:]
	}
	return out
}

func (s *Sample) shuffled() string {
	var out strings.Builder
	for _, i := range s.rng.Perm(len(s.tokens)) {
		out.WriteString(s.src[s.tokens[i].Start:s.startOf(i+1)])
	}
	return out.String()
}

func (s *Sample) noise() string {
	noise := make([]byte, len(s.src))
	for i := range noise {
		noise[i] = byte(s.rng.Uint32())
	}
	return string(noise)
}

// startOf returns where a token starts, or the end of the text if there are too few.
func (s *Sample) startOf(token int) int {
	if token >= len(s.tokens) {
		return len(s.src)
	}
	return s.tokens[token].Start
}
