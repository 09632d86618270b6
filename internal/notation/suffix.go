package notation

// This file reads the i of "select"i. The same characters are also a literal and then
// the name i, and they mean that in a grammar which uses the name anywhere else.

// CaseSuffix follows a literal that matches in any letter case.
const CaseSuffix = "i"

// isSuffixName reports whether the token at an index is the name i, and no field.
func (p *parser) isSuffixName(i int) bool {
	return p.peek(i-p.i) == nameToken && p.src.Text[p.tokens[i].start] == CaseSuffix[0] && p.token(i).text == CaseSuffix && p.peek(i-p.i+1) != ":"
}

// touchesLiteral reports whether the token at an index follows a literal with nothing between them.
func (p *parser) touchesLiteral(i int) bool {
	return i > 0 && kinds[p.tokens[i-1].kind] == literalToken && p.token(i-1).span.End == int(p.tokens[i].start)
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
