package compare

// This file measures how often Enter gives the indentation that formatted code has.

import (
	"context"
	"fmt"
	"regexp"
	"strings"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/text"
)

// A change is a line end after which the next line is indented otherwise.
type change struct {
	end      int
	from, to int // columns
	inString bool
}

// placesItself matches a line that its own first token moves, so that Enter cannot know its place.
var placesItself = regexp.MustCompile(`^([)\]}.]|\?\.|</|#\s*(if|el|endif|define|undef|include)|(case|default|else|elif|elsif|elseif|except|finally|rescue|ensure|when)\b)`)

func changesIn(doc *incremental.Document) (changes []change) {
	src := doc.Text()
	for i := range src.LineCount() - 1 {
		line, next := src.Line(i), src.Line(i+1)
		from, code := cutMargin(src.Slice(line.Start, line.End))
		to, nextCode := cutMargin(src.Slice(next.Start, next.End))
		if code == "" || nextCode == "" || width(from) == width(to) ||
			placesItself.MatchString(nextCode) || doc.Root().NodeAt(next.Start+len(to)).Closes() {
			continue
		}
		around := doc.Root().NodeAt(line.End)
		changes = append(changes, change{line.End, width(from), width(to), strings.Contains(around.Kind()+around.Parent().Kind(), "string")})
	}
	return changes
}

// A Score counts the changes of indentation, and those that Enter gets right.
type Score struct{ Right, Changes int }

func (s *Score) add(right bool) {
	s.Changes++
	if right {
		s.Right++
	}
}

// Percent returns the share that is right.
func (s Score) Percent() float64 { return Percent(s.Right, s.Changes) }

// Indentation presses Enter at each change in the files; if unwritten is true, the text after it is not there yet.
// It scores all changes, and those outside strings, and describes the misses among the second.
func (p *Pair) Indentation(files []File, unwritten bool) (all, inCode Score, misses []string) {
	for _, f := range files {
		whole, unit := must(highlight.New(p.Ours, p.Parse(f.Src))), unitOf(string(f.Src))
		for _, c := range changesIn(whole.Document()) {
			view := whole
			if unwritten {
				view = must(whole.Edit(context.Background(), text.Edit{Start: c.end, End: len(f.Src)}))
			}
			got := width(view.Indentation(c.end, unit))
			all.add(got == c.to)
			if c.inString {
				continue
			}
			inCode.add(got == c.to)
			if got != c.to {
				misses = append(misses, fmt.Sprintf("%s moves %+d, not %+d", place(f, whole.Document().Text(), c.end), got-c.from, c.to-c.from))
			}
		}
	}
	return all, inCode, misses
}

// PrintIndentation prints the measure for whole files, and for files that end at the cursor. It returns the misses of both.
func (p *Pair) PrintIndentation(files []File) (misses []string) {
	for i, suffix := range []string{"", ", with the rest unwritten"} {
		all, inCode, missed := p.Indentation(files, i == 1)
		PrintRow("Indentation, "+p.Title+suffix, fmt.Sprintf("%.1f%% of %d; %.1f%% outside strings", all.Percent(), all.Changes, inCode.Percent()), "", "")
		for _, miss := range missed {
			misses = append(misses, miss+suffix)
		}
	}
	return misses
}

func cutMargin(line string) (margin, code string) {
	code = strings.TrimLeft(line, " \t")
	return line[:len(line)-len(code)], code
}

const tabWidth = 8

func width(margin string) (columns int) {
	for _, r := range margin {
		columns++
		if r == '\t' {
			columns = (columns + tabWidth - 1) / tabWidth * tabWidth
		}
	}
	return columns
}

// unitOf returns the commonest step in from one line to the next. One column is the step inside a comment, and no level.
func unitOf(src string) string {
	var steps [tabWidth + 1]int
	last, best := 0, tabWidth
	for line := range strings.Lines(src) {
		if margin, code := cutMargin(line); strings.TrimSpace(code) != "" {
			if step := width(margin) - last; 1 < step && step <= tabWidth {
				steps[step]++
				if steps[step] > steps[best] {
					best = step
				}
			}
			last = width(margin)
		}
	}
	return strings.Repeat(" ", best)
}
