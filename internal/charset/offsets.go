package charset

// This file relates the offsets of a decoded text to those of its file.

import (
	"sort"

	"github.com/coppice-parser/coppice/text"
)

// Offsets relates a text to its file. A nil *Offsets says that their offsets are the same.
type Offsets struct {
	stretches        []stretch
	textEnd, fileEnd int
}

// A stretch is some characters that all have the same sizes.
type stretch struct {
	text, file         int // where it starts
	textSize, fileSize int32
}

// add notes count more characters, each of the given sizes.
func (o *Offsets) add(count, textSize, fileSize int) {
	next, last := stretch{o.textEnd, o.fileEnd, int32(textSize), int32(fileSize)}, len(o.stretches)-1
	if last < 0 || o.stretches[last].textSize != next.textSize || o.stretches[last].fileSize != next.fileSize {
		o.stretches = append(o.stretches, next)
	}
	o.textEnd += count * textSize
	o.fileEnd += count * fileSize
}

// forgetBefore drops what only the offsets before one in the text need.
func (o *Offsets) forgetBefore(offset int) { o.stretches = o.stretches[o.stretchAt(offset):] }

func (o *Offsets) stretchAt(offset int) int {
	return max(sort.Search(len(o.stretches), func(i int) bool { return o.stretches[i].text > offset })-1, 0)
}

// ToFile returns the offset in the file of the character at an offset in the text.
func (o *Offsets) ToFile(offset int) int {
	switch {
	case o == nil:
		return offset
	case offset >= o.textEnd:
		return o.fileEnd
	}
	s := o.stretches[o.stretchAt(offset)]
	return s.file + (offset-s.text)/max(int(s.textSize), 1)*int(s.fileSize)
}

// RangeToFile is ToFile for both ends of a range.
func (o *Offsets) RangeToFile(r text.Range) text.Range {
	return text.Range{Start: o.ToFile(r.Start), End: o.ToFile(r.End)}
}

// ToText returns the offset in the text of the first character that starts at or
// after an offset in the file. Any offset past the file's end is one past the text's.
func (o *Offsets) ToText(offset int) int {
	switch {
	case o == nil:
		return offset
	case offset >= o.fileEnd:
		return o.textEnd + min(offset-o.fileEnd, 1)
	}
	i := sort.Search(len(o.stretches), func(i int) bool { return o.stretches[i].file > offset }) - 1
	if i < 0 {
		return 0 // it is in the mark
	}
	s := o.stretches[i]
	return s.text + (offset-s.file+int(s.fileSize)-1)/int(s.fileSize)*int(s.textSize)
}
