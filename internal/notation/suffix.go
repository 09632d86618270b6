package notation

// This file reads the i of "select"i. The same characters are also a literal and then
// the name i, and they mean that in a grammar which uses the name anywhere else.

// CaseSuffix follows a literal that matches in any letter case.
const CaseSuffix = "i"

// isSuffixName reports whether the token at an index is the name i, and no field.
func (p *parser) isSuffixName(i int) bool {
	t := p.tokens[i]
	return t.kind == nameKind && p.src.Text[t.start:t.end] == CaseSuffix && p.peek(i-p.i+1) != ":"
}

// touchesLiteral reports whether the token at an index follows a literal with nothing between them.
func (p *parser) touchesLiteral(i int) bool {
	return i > 0 && kinds[p.tokens[i-1].kind] == literalToken && p.tokens[i-1].end == p.tokens[i].start
}

// usesSuffixName reports whether the file has the name i where it cannot be the suffix.
func (p *parser) usesSuffixName() bool {
	for i := range p.tokens {
		if p.isSuffixName(i) && !p.touchesLiteral(i) {
			return true
		}
	}
	return false
}

// suffix takes the suffix after e, if that is a literal and has one.
func (p *parser) suffix(e *Expr) *Expr {
	if p.takesSuffix && p.isSuffixName(p.i) && p.touchesLiteral(p.i) {
		e.Caseless, e.Span.End, p.file.HasSuffix = true, p.next().span.End, true
	}
	return e
}
