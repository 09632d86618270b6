package queries

// This file reads one pattern into terms. It knows no grammar.

// maxNesting bounds the depth of a pattern, and so all recursion in this package.
const maxNesting = 200

type parser struct {
	*source
	tokens []token
	next   int
	calls  []call // of the current pattern
}

func (p *parser) peek() token { return p.tokens[p.next] }

func (p *parser) take() token {
	t := p.peek()
	if t.kind != endToken {
		p.next++
	}
	return t
}

func (p *parser) accept(kind byte) bool {
	if p.peek().kind != kind {
		return false
	}
	p.next++
	return true
}

func (p *parser) expected(what string, found token) *Error {
	if found.kind == unclosedToken {
		return p.errorf(found.offset, "this string is not closed on its line")
	}
	return p.errorf(found.offset, "expected %s, found %s", what, found)
}

// term reads a pattern with its field and suffixes. It returns nil for one that holds only calls.
func (p *parser) term(depth int) (t *term, err *Error) {
	first := p.take()
	if depth > maxNesting {
		return nil, p.errorf(first.offset, "patterns nest more than %d deep", maxNesting)
	}
	switch {
	case first.kind == wordToken && p.accept(':'):
		if t, err = p.term(depth + 1); t != nil {
			t.field = first
		}
		return t, err
	case first.kind == stringToken, first.kind == wordToken && first.text == "_":
		t = &term{name: first}
	case first.kind == wordToken:
		return nil, p.errorf(first.offset, "expected a pattern, found %s; write (%[2]s) for a node or %[2]s: for a field", first, first.text)
	case first.kind != '(' && first.kind != '[':
		return nil, p.expected("a pattern", first)
	case first.closer == 0:
		return nil, p.unclosed(first)
	case first.kind == '[':
		t = &term{form: choiceForm}
		err = p.members(t, ']', depth)
	default:
		t, err = p.parenthesised(depth)
	}
	if err != nil || t == nil {
		return nil, err
	}
	return t, p.suffixes(t)
}

// unclosed blames a string where one has swallowed the closing bracket.
func (p *parser) unclosed(bracket token) *Error {
	for i := p.next; !p.startsPattern(i); i++ {
		if p.tokens[i].kind == unclosedToken {
			return p.expected("", p.tokens[i])
		}
	}
	return p.errorf(bracket.offset, "this %s is never closed", bracket)
}

func (p *parser) parenthesised(depth int) (*term, *Error) {
	switch first := p.peek(); {
	case first.kind == operatorToken:
		return nil, p.call(p.take())
	case first.kind == '.' && p.tokens[p.next+1].kind == wordToken && p.tokens[p.next+1].offset == first.offset+1:
		p.take() // (.eq? ...) is an older spelling of (#eq? ...)
		name := p.take()
		if p.peek().kind == '?' || p.peek().kind == '!' {
			name.text += p.take().text
		}
		return nil, p.call(name)
	case first.kind == wordToken && p.tokens[p.next+1].kind != ':':
		t := &term{name: p.take(), named: true}
		if err := p.qualifiedName(t); err != nil {
			return nil, err
		}
		return t, p.members(t, ')', depth)
	}
	t := &term{form: groupForm}
	if err := p.members(t, ')', depth); err != nil || len(t.terms) == 0 {
		return nil, err
	}
	return t, nil
}

// qualifiedName reads the rest of "MISSING kind" or "supertype/kind".
func (p *parser) qualifiedName(t *term) *Error {
	isName := func() bool { return p.peek().kind == wordToken || p.peek().kind == stringToken }
	switch {
	case t.name.text == "MISSING":
		t.missing, t.named, t.name.text = true, false, "_"
		if isName() {
			t.name, t.named = p.take(), true
		}
	case p.accept('/'):
		if !isName() {
			return p.expected("a node kind", p.peek())
		}
		t.supertype, t.name = t.name, p.take()
	}
	return nil
}

// members reads what stands in brackets, and the closing one.
func (p *parser) members(t *term, closer byte, depth int) *Error {
	if t.form != nodeForm && p.peek().kind == closer {
		return p.expected("a pattern", p.peek())
	}
	anchored := false
	for !p.accept(closer) {
		switch next := p.peek(); {
		case next.kind == ')' || next.kind == ']':
			return p.expected(`"`+string(closer)+`"`, next)
		case t.form != choiceForm && !anchored && p.accept('.'):
			anchored = true
		case t.form == nodeForm && p.accept('!'):
			if p.peek().kind != wordToken {
				return p.expected("a field name", p.peek())
			}
			t.absent = append(t.absent, p.take())
		default:
			member, err := p.term(depth + 1)
			if err != nil {
				return err
			}
			if member != nil {
				member.anchored = anchored
				t.terms = append(t.terms, member)
			}
			anchored = false
		}
	}
	if anchored && len(t.terms) == 0 {
		return p.errorf(p.tokens[p.next-2].offset, "an anchor needs a pattern beside it")
	} else if anchored {
		t.terms[len(t.terms)-1].last = true
	}
	return nil
}

func (p *parser) suffixes(t *term) *Error {
	for {
		switch next := p.peek(); next.kind {
		case '?':
			t.optional = true
		case '+':
			t.repeated = true
		case '*':
			t.optional, t.repeated = true, true
		case captureToken:
			if next.text == "" {
				return p.errorf(next.offset, `expected a capture name after "@"`)
			}
			t.captures = append(t.captures, next)
		default:
			return nil
		}
		p.next++
	}
}

func (p *parser) call(name token) *Error {
	c := call{name: name}
	for !p.accept(')') {
		argument := p.take()
		if argument.kind != wordToken && argument.kind != stringToken && argument.kind != captureToken {
			return p.expected(`a capture, a string or ")"`, argument)
		}
		c.arguments = append(c.arguments, argument)
	}
	p.calls = append(p.calls, c)
	return nil
}

// startsPattern reports whether token i is the end, or an opener in the first column.
func (p *parser) startsPattern(i int) bool {
	switch t := p.tokens[i]; t.kind {
	case endToken, inheritsToken:
		return true
	case '(', '[', stringToken:
		return t.offset == 0 || p.text[t.offset-1] == '\n' || p.text[t.offset-1] == '\r'
	}
	return false
}

// skip moves past the malformed pattern that starts at token i: past its
// brackets if they balance, and otherwise to the next one in the first column.
func (p *parser) skip(i int) {
	for p.tokens[i].kind == wordToken && p.tokens[i+1].kind == ':' && p.tokens[i+2].kind != endToken {
		i += 2
	}
	first := p.tokens[i]
	unbalanced := first.closer == 0 && (first.kind == '(' || first.kind == '[')
	for p.next = max(i, first.closer) + 1; !p.startsPattern(p.next); p.next++ {
		if kind := p.peek().kind; !unbalanced && (kind == '(' || kind == '[' || kind == stringToken) {
			return
		}
	}
}
