package structured

// This file holds what a grammar tells an editor about how its language is written.

import (
	"strings"

	"github.com/coppice-parser/coppice/internal/notation"
	"github.com/coppice-parser/coppice/structured/internal/comments"
)

// CommentMarks returns what turns a line into a comment: an opener, and a closer
// unless the line's end closes it. They are those of @comment, or else worked
// out from the grammar's comments. The opener is "" if there are none.
func (g *Grammar) CommentMarks() (opener, closer string) {
	if marks := g.conventions.Comment; marks != nil {
		return marks[0], marks[1]
	}
	return comments.Marks(g.definition())
}

// IndentUnit returns one level of indentation as @indent gives it, or "".
func (g *Grammar) IndentUnit() string { return g.conventions.Indent }

// Prose reports whether the grammar has @prose: its lines are paragraphs, which an editor should wrap.
func (g *Grammar) Prose() bool { return g.conventions.Prose }

func (r *resolver) declareComment(d notation.Declaration) {
	var marks [2]string
	for i, arg := range d.Args {
		if i >= len(marks) || arg.Op != notation.Literal || strings.TrimSpace(arg.Text) == "" || strings.ContainsAny(arg.Text, "\r\n") {
			panic(arg.Span.Errorf(`@comment takes an opener and perhaps a closer, as in @comment "/*" "*/" ;`))
		}
		marks[i] = strings.TrimSpace(arg.Text)
	}
	r.grammar.Conventions.Comment = &marks
}

func (r *resolver) declareIndent(d notation.Declaration) {
	if len(d.Args) == 1 && d.Args[0].Op == notation.Literal {
		if unit := d.Args[0].Text; unit == "\t" || unit != "" && strings.Trim(unit, " ") == "" {
			r.grammar.Conventions.Indent = unit
			return
		}
	}
	panic(d.Span.Errorf(`@indent takes some spaces or one tab, as in @indent "  " ; or @indent "\t" ;`))
}

func (r *resolver) declareProse(d notation.Declaration) {
	if len(d.Args) > 0 {
		panic(d.Args[0].Span.Errorf("@prose takes no arguments"))
	}
	r.grammar.Conventions.Prose = true
}
