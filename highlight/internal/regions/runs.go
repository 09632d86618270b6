package regions

// This file finds runs of comments and of imports, by the names of their kinds.

import (
	"context"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// Comments returns the comments that start their lines and touch r. Those of
// one line each are joined, where they are of one kind and on lines that follow each other.
func Comments(ctx context.Context, root syntax.Node, r text.Range) (list []text.Range, err error) {
	src := root.Tree().Text()
	lineOf := func(offset int) int { return src.Position(offset, text.Bytes).Line }
	line, last := lineOf(r.Start), lineOf(r.End)
	if n := ranges.TriviaAt(root, r.Start); n.Valid() {
		line = lineOf(n.Start())
	}
	for line > 0 && commentOn(root.Cursor(), line).Valid() {
		if line--; line%pollInterval == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	c := root.Cursor()
	var above syntax.Node // the comment on the line before, if it is all on that line
	for ; line < src.LineCount() && (line <= last || above.Valid()); line++ {
		if line%pollInterval == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		n := commentOn(c, line)
		switch {
		case !n.Valid():
		case lineOf(ranges.EndOfText(src, n.End(), ranges.Blanks)) > line:
			list, n = append(list, n.Range()), syntax.Node{}
		case n.KindID() == above.KindID():
			list[len(list)-1].End = n.End()
		default:
			list = append(list, n.Range())
		}
		above = n
	}
	return list, nil
}

// commentOn returns the comment with which a line starts, if no code follows it. The cursor
// is at the root, or where an earlier line left it: it only moves on, so all lines cost one walk.
func commentOn(c *syntax.Cursor, line int) syntax.Node {
	src := c.Node().Tree().Text()
	extent := src.Line(line)
	first := ranges.StartOfText(src, extent.Start)
	for {
		switch n := c.Node(); {
		case n.Start() > first:
			return syntax.Node{}
		case n.Start() == first && n.End() > first && c.Depth() > 0 && ranges.IsComment(n) && ranges.StartOfText(src, n.End()) >= extent.End:
			return n
		case n.End() > first && c.FirstChildAfter(first):
		case !c.Skip():
			return syntax.Node{}
		}
	}
}

func isImport(n syntax.Node) bool { return n.Named() && strings.Contains(n.Kind(), "import") }

// Imports returns at least the runs of imports among the root's children that touch r. Comments may stand between two.
func Imports(root syntax.Node, r text.Range) (list []text.Range) {
	c := root.Cursor()
	if !c.FirstChildAfter(r.Start - 1) {
		return nil
	}
	first := c.Node()
	for n := first; ranges.IsComment(n) || isImport(n); n = n.PrevSibling() {
		first = n
	}
	c.Reset(root)
	goesOn := false
	for more := c.FirstChildAfter(first.Start()); more && (goesOn || c.Node().Start() <= r.End); more = c.NextSibling() {
		switch n := c.Node(); {
		case ranges.IsComment(n):
		case !isImport(n):
			goesOn = false
		case goesOn:
			list[len(list)-1].End = n.End()
		default:
			list, goesOn = append(list, n.Range()), true
		}
	}
	return list
}
