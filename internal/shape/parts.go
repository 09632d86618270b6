package shape

// This file makes the shapes that repeat one small part of a sample.

import (
	"strings"

	"github.com/coppice-parser/coppice/text"
)

// maxPart is the most bytes that a repeated part has, so that it comes hundreds of times in a few kilobytes.
const maxPart = 100

// Parts returns up to n different shapes, each of which repeats a small part of the file.
func (s *Sample) Parts(n int) (shapes []Shape) {
	makers := []func() Shape{s.someTokens, s.someBytes, s.lineStart, s.tokenStart, s.nested, s.unclosed}
	seen := map[[2]string]bool{}
	for try := 0; len(shapes) < n && try < 20*n; try++ {
		shape := makers[try%len(makers)]()
		key := [2]string{shape.Left, shape.Right}
		if size := len(shape.Left + shape.Right); size > 0 && size <= maxPart && !seen[key] {
			shapes, seen[key] = append(shapes, shape), true
		}
	}
	return shapes
}

// inPlace repeats a range of the file where it stands.
func (s *Sample) inPlace(name string, r text.Range) Shape {
	return Shape{Name: name, Before: s.src[:r.Start], Left: s.src[r.Start:r.End], After: s.src[r.End:]}
}

// alone repeats a range of the file with nothing around it, on one line or on many.
func (s *Sample) alone(name string, r text.Range) Shape {
	return Shape{Name: name, Left: s.src[r.Start:r.End] + []string{"", " ", "\n", "\n"}[s.rng.IntN(4)]}
}

func (s *Sample) someTokens() Shape {
	first := s.rng.IntN(len(s.tokens))
	return s.inPlace("tokens", text.Range{Start: s.startOf(first), End: s.startOf(first + 1 + s.rng.IntN(4))})
}

// someBytes makes long tokens, long comments and long white space.
func (s *Sample) someBytes() Shape {
	start := s.rng.IntN(len(s.src))
	return s.inPlace("bytes", text.Range{Start: start, End: min(len(s.src), start+1+s.rng.IntN(3))})
}

// lineStart repeats a line up to the end of one of its tokens.
func (s *Sample) lineStart() Shape {
	end := s.tokens[s.rng.IntN(len(s.tokens))].End
	return s.alone("line", text.Range{Start: strings.LastIndexByte(s.src[:end-1], '\n') + 1, End: end})
}

// tokenStart repeats a few bytes from the start of a token, which leaves strings, comments and tags open.
func (s *Sample) tokenStart() Shape {
	start := s.startOf(s.rng.IntN(len(s.tokens)))
	return s.alone("opener", text.Range{Start: start, End: min(len(s.src), start+1+s.rng.IntN(8))})
}

// nested repeats what lies between a node and one of its ancestors, on both sides. That makes deep nesting and long chains.
func (s *Sample) nested() Shape {
	inner := s.nodes[s.rng.IntN(len(s.nodes))]
	outer := inner.Parent()
	for outer.Parent().Valid() && s.rng.IntN(2) == 0 {
		outer = outer.Parent()
	}
	cuts := []int{outer.Start(), inner.Start(), inner.End(), outer.End()}
	return Shape{"nested", s.src[:cuts[0]], s.src[cuts[0]:cuts[1]], s.src[cuts[1]:cuts[2]], s.src[cuts[2]:cuts[3]], s.src[cuts[3]:]}
}

// unclosed is nested, but repeats only the left side.
func (s *Sample) unclosed() Shape {
	shape := s.nested()
	return Shape{Name: "unclosed", Before: shape.Before, Left: shape.Left, After: shape.Middle + shape.Right + shape.After}
}
