package importer

// This file lays expressions out in lines. One that fits stays on its line. A
// choice that does not gets a line for each alternative, and a sequence fills lines.

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"
)

const (
	lineWidth = 120
	indentBy  = 2
)

type printer struct {
	strings.Builder
	names   map[string]string // of the templates
	column  int
	isToken bool // the rule at hand. Elsewhere, a pattern with other line breaks would be another token
}

// String writes e on one line.
func (e *expr) String() string {
	if e == nil {
		return ""
	}
	return new(printer).text(e, choiceOp)
}

func (p *printer) printf(format string, args ...any) { p.put(fmt.Sprintf(format, args...)) }

func (p *printer) put(s string) {
	p.WriteString(s)
	if i := strings.LastIndexByte(s, '\n'); i >= 0 {
		p.column, s = 0, s[i+1:]
	}
	p.column += utf8.RuneCountInString(s)
}

func (p *printer) newline(indent int) { p.put("\n" + strings.Repeat(" ", min(indent, lineWidth/2))) }

func (p *printer) fits(s string) bool {
	return p.column+utf8.RuneCountInString(s)+len(" ;") <= lineWidth
}

// space writes a space before a text, or starts a line if that would not fit.
func (p *printer) space(before string, indent int) {
	if p.fits(" " + before) {
		p.put(" ")
	} else {
		p.newline(indent)
	}
}

func (p *printer) declaration(name string, args []string) {
	if len(args) == 0 {
		return
	}
	p.put("@" + name)
	for _, arg := range args {
		p.space(arg, indentBy)
		p.put(arg)
	}
	p.put(" ;\n")
}

func (p *printer) rule(name string, e *expr) {
	p.put(name + " =")
	switch {
	case p.fits(" "+p.text(e, choiceOp)) && !e.isTable():
		p.put(" " + p.text(e, choiceOp))
	case e.op == choiceOp:
		p.alternatives(e, indentBy)
	default:
		p.put(" ")
		p.expr(e, choiceOp, 0)
	}
	p.put(" ;\n")
}

// isTable reports whether e is a choice of operators, which is best read a row to a line.
func (e *expr) isTable() bool {
	return e.op == choiceOp && (e.subs[0].is(applyOp, "left") || e.subs[0].is(applyOp, "right"))
}

// inner returns how tightly the subs of e must bind.
func (e *expr) inner() op {
	switch e.op {
	case choiceOp, sequenceOp:
		return e.op + 1
	case applyOp:
		return choiceOp
	case suffixOp:
		if e.text == lazy {
			return applyOp
		}
	default:
	}
	return e.op
}

func (p *printer) text(e *expr, outer op) string {
	var b strings.Builder
	p.flat(&b, e, outer)
	return b.String()
}

// flat writes e on one line, in parentheses if it binds less tightly than outer.
func (p *printer) flat(b *strings.Builder, e *expr, outer op) {
	if e.op < outer {
		b.WriteByte('(')
		defer b.WriteByte(')')
	}
	switch e.op {
	case applyOp:
		b.WriteString(cmp.Or(p.names[e.text], e.text) + "(")
		defer b.WriteByte(')')
	case suffixOp:
		defer b.WriteString(e.text)
	default:
		b.WriteString(e.text)
	}
	for i, sub := range e.subs {
		if i > 0 {
			b.WriteString([]string{choiceOp: " | ", sequenceOp: " ", applyOp: ", "}[e.op])
		}
		p.flat(b, sub, e.inner())
	}
}

// expr writes e where the line at hand has an indentation.
func (p *printer) expr(e *expr, outer op, indent int) {
	text := p.text(e, outer)
	switch {
	case p.fits(text):
		p.put(text)
	case e.op < outer:
		p.put("(")
		p.below(e, indent+indentBy)
		p.newline(indent)
		p.put(")")
	case e.op == choiceOp:
		p.alternatives(e, indent+indentBy)
	case e.op == sequenceOp:
		p.sequence(e, indent+indentBy)
	case e.op == prefixOp:
		p.put(e.text)
		p.expr(e.subs[0], e.inner(), indent)
	case e.op == suffixOp:
		p.expr(e.subs[0], e.inner(), indent)
		p.put(e.text)
	case e.op == applyOp:
		p.arguments(e, indent)
	default:
		p.pattern(text, indent+indentBy)
	}
}

// below writes e from the next line on.
func (p *printer) below(e *expr, indent int) {
	if e.op == choiceOp {
		p.alternatives(e, indent)
		return
	}
	p.newline(indent)
	p.sequence(e, indent)
}

// alternatives gives each a line, unless all are single words, which fill lines.
func (p *printer) alternatives(e *expr, indent int) {
	words := true
	for _, sub := range e.subs {
		words = words && sub.op == atomOp
	}
	for i, sub := range e.subs {
		switch {
		case i == 0:
			p.newline(indent + len("| "))
		case words && p.fits(" | "+sub.text):
			p.put(" | ")
		default:
			p.newline(indent)
			p.put("| ")
		}
		p.expr(sub, sequenceOp, indent+len("| "))
	}
}

func (p *printer) sequence(e *expr, indent int) {
	for i, part := range e.parts() {
		if i > 0 {
			p.space(p.text(part, prefixOp), indent)
		}
		p.expr(part, prefixOp, indent)
	}
}

// arguments writes a form whose largest argument has lines of its own.
func (p *printer) arguments(e *expr, indent int) {
	p.put(cmp.Or(p.names[e.text], e.text) + "(")
	largest := e.subs[0]
	for _, sub := range e.subs {
		if len(sub.String()) > len(largest.String()) {
			largest = sub
		}
	}
	for i, sub := range e.subs {
		if i > 0 {
			p.put(",")
		}
		if sub == largest && sub.op <= sequenceOp {
			p.below(sub, indent+indentBy)
			continue
		}
		if text := p.text(sub, choiceOp); i > 0 && len(text) < lineWidth/2 {
			p.space(text, indent+indentBy)
		} else if i > 0 {
			p.put(" ")
		}
		p.expr(sub, choiceOp, indent)
	}
	p.put(")")
}

// pattern writes an atom. A long pattern is broken between its alternatives.
func (p *printer) pattern(text string, indent int) {
	if text[0] != '`' || !p.isToken {
		p.put(text)
		return
	}
	start, inClass := 0, false
	for i := 0; i <= len(text); i++ {
		switch {
		case i == len(text) || !inClass && text[i] == ' ' && text[i+1] == '|':
			if piece := text[start:i]; start > 0 {
				p.space(piece, indent)
			}
			p.put(text[start:i])
			start = i + 1
		case text[i] == '\\':
			i++
		case strings.HasPrefix(text[i:], "[:") && inClass:
			i += strings.Index(text[i:], ":]") + 1
		case text[i] == '[' || text[i] == ']':
			inClass = text[i] == '['
		}
	}
}
