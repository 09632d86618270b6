package ranges

// This file steps over what is not code.

import (
	"strings"

	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// IsComment reports whether a node is a comment. Trivia may also be a directive or a heredoc, so the kind's name decides.
func IsComment(n syntax.Node) bool { return n.Named() && strings.Contains(n.Kind(), "comment") }

// TriviaAt returns the outermost trivia that holds the byte at an offset and no code, or no node.
func TriviaAt(root syntax.Node, offset int) syntax.Node {
	for c := root.Cursor(); c.FirstChildAfter(offset) && c.Node().Start() <= offset; {
		if n := c.Node(); n.IsTrivia() && !holdsCode(n) {
			return n
		}
	}
	return syntax.Node{}
}

// holdsCode reports whether trivia is a directive over several lines, as the node from #if to #endif is.
func holdsCode(n syntax.Node) bool {
	keyword := n.FirstChild()
	return keyword.Valid() && !keyword.Named() && !IsComment(n) &&
		n.LastChild().StartPosition(text.Bytes).Line > n.StartPosition(text.Bytes).Line
}

// IsUnclosed reports whether a node is a comment that has no end, and runs to that of the text.
func IsUnclosed(n syntax.Node) bool {
	if !n.IsTrivia() || AfterBlanks(n.Tree().Text(), n.End()) < n.Tree().Text().Len() {
		return false
	}
	return n.Parent().IsError() && n.Parent().Range() == n.Range()
}

// EndOfCode goes back from an offset over white space, and over the comments that end by then.
func EndOfCode(root syntax.Node, offset int) int {
	src := root.Tree().Text()
	for limit := AfterBlanks(src, offset); ; {
		offset = EndOfText(src, offset, Blanks)
		n := TriviaAt(root, offset-1)
		if !n.Valid() || n.End() > limit || IsUnclosed(n) {
			return offset
		}
		offset = n.Start()
	}
}

// StartOfCode goes on from an offset over white space, and over the comments that start there or later.
func StartOfCode(root syntax.Node, offset int) int {
	for {
		offset = AfterBlanks(root.Tree().Text(), offset)
		n := TriviaAt(root, offset)
		if !n.Valid() || n.Start() < offset {
			return offset
		}
		offset = n.End()
	}
}

// AfterBlanks goes on from an offset over white space, line breaks too.
func AfterBlanks(src text.Rope, offset int) int { return skip(src, offset, Blanks) }

func skip(src text.Rope, offset int, skipped string) int {
	for chunk := range src.Chunks(offset, src.Len()) {
		rest := strings.TrimLeft(chunk, skipped)
		offset += len(chunk) - len(rest)
		if rest != "" {
			break
		}
	}
	return offset
}
