// Package textdiff finds the one stretch in which two texts differ. It touches only package text.
package textdiff

import (
	"strings"

	"github.com/coppice-parser/coppice/text"
)

// stride is how many bytes are compared at a time, before single ones are. Comparing strings is far faster than a loop.
const stride = 256

// Edit returns the smallest edit that turns old into next. It may cut a character in two, and does not keep next alive.
func Edit(old, next string) text.Edit {
	head := commonPrefix(old, next)
	tail := commonSuffix(old[head:], next[head:])
	return text.Edit{Start: head, End: len(old) - tail, Text: strings.Clone(next[head : len(next)-tail])}
}

// Ropes returns where two texts start to differ, and where that ends in each. It copies neither.
func Ropes(a, b text.Rope) (start, aEnd, bEnd int) {
	aEnd, bEnd = a.Len(), b.Len()
	for start < min(aEnd, bEnd) {
		x, xStart := a.Chunk(start)
		y, yStart := b.Chunk(start)
		n := commonPrefix(x[start-xStart:], y[start-yStart:])
		if n == 0 {
			break
		}
		start += n
	}
	for start < min(aEnd, bEnd) {
		x, xStart := a.Chunk(aEnd - 1)
		y, yStart := b.Chunk(bEnd - 1)
		n := min(commonSuffix(x[:aEnd-xStart], y[:bEnd-yStart]), min(aEnd, bEnd)-start)
		if n == 0 {
			break
		}
		aEnd, bEnd = aEnd-n, bEnd-n
	}
	return start, aEnd, bEnd
}

func commonPrefix(x, y string) (n int) {
	if x == y { // a piece that two ropes share compares without being read
		return len(x)
	}
	for _, step := range [...]int{stride, 1} {
		for n+step <= min(len(x), len(y)) && x[n:n+step] == y[n:n+step] {
			n += step
		}
	}
	return n
}

func commonSuffix(x, y string) (n int) {
	if x == y {
		return len(x)
	}
	for _, step := range [...]int{stride, 1} {
		for n+step <= min(len(x), len(y)) && x[len(x)-n-step:len(x)-n] == y[len(y)-n-step:len(y)-n] {
			n += step
		}
	}
	return n
}
