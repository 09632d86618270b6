package pattern

import (
	"slices"
	"strings"
)

// This file reads tokens into terms.

// MaxNesting bounds the depth of a pattern, and so all recursion over one.
const MaxNesting = 200

// A Parser reads the patterns of one file in turn.
type Parser struct {
	*Source
	tokens []Token
	next   int
	calls  []Call  // of the current pattern
	terms  []*Term // those of the current pattern, and past the length those that earlier ones have left
	// After Reverse, starts has the tokens to go on from, the next one last.
	starts []int
}

// NewParser returns a parser of src. The name is for messages.
func NewParser(name string, src []byte) *Parser {
	s := newSource(name, src)
	return &Parser{Source: s, tokens: s.scan()}
}

// Reverse makes the parser give the rest of its patterns and "; inherits:" lines from last to first.
func (p *Parser) Reverse() {
	var starts []int
	for !p.AtEnd() {
		starts = append(starts, p.next)
		if p.AtInherits() {
			p.ReadInherits()
		} else {
			_, _ = p.ReadPattern() // a mistake is reported when it is read again
		}
	}
	p.starts = append([]int{p.next}, starts...)
	p.goOn()
}

// goOn moves a reversed parser to what it gives next.
func (p *Parser) goOn() {
	if last := len(p.starts) - 1; last >= 0 {
		p.next, p.starts = p.starts[last], p.starts[:last]
	}
}

// AtEnd reports whether all of the file has been read.
func (p *Parser) AtEnd() bool { return p.peek().Kind == endToken }

// AtInherits reports whether a line of "; inherits:" comes next, and not a pattern.
func (p *Parser) AtInherits() bool { return p.peek().Kind == inheritsToken }

// ReadInherits reads such a line. A language keeps any parentheses around it.
func (p *Parser) ReadInherits() (languages []string, offset int) {
	list := p.take()
	p.goOn()
	return strings.FieldsFunc(list.Text, func(r rune) bool { return r == ',' || r == ' ' || r == '\t' }), list.Offset
}

// ReadPattern reads the next pattern, whose terms and calls are valid until the one after
// is read. After a mistake too, the parser is past the pattern.
func (p *Parser) ReadPattern() (Pattern, *Error) {
	start, offset := p.next, p.peek().Offset
	p.calls, p.terms = p.calls[:0], p.terms[:0]
	top, err := p.term(0)
	if err != nil {
		p.skip(start)
	}
	p.goOn()
	return Pattern{p.Source, offset, top, p.calls}, err
}

// newTerm returns a copy of t. Terms are most of the memory that reading would take, so each pattern reuses those of the last.
func (p *Parser) newTerm(t Term) *Term {
	n := len(p.terms)
	p.terms = slices.Grow(p.terms, 1)[:n+1]
	if p.terms[n] == nil {
		p.terms[n] = new(Term)
	}
	*p.terms[n] = t
	return p.terms[n]
}

func (p *Parser) peek() Token { return p.tokens[p.next] }

func (p *Parser) take() Token {
	t := p.peek()
	if t.Kind != endToken {
		p.next++
	}
	return t
}

func (p *Parser) accept(kind byte) bool {
	if p.peek().Kind != kind {
		return false
	}
	p.next++
	return true
}

func (p *Parser) expected(what string, found Token) *Error {
	if found.Kind == unclosedToken {
		return p.Errorf(found.Offset, "this string is not closed on its line")
	}
	return p.Errorf(found.Offset, "expected %s, found %s", what, found)
}

// term reads a pattern with its field and suffixes. It returns nil for one that holds only calls.
func (p *Parser) term(depth int) (t *Term, err *Error) {
	first := p.take()
	if depth > MaxNesting {
		return nil, p.Errorf(first.Offset, "patterns nest more than %d deep", MaxNesting)
	}
	switch {
	case first.Kind == WordToken && p.accept(':'):
		t, err = p.term(depth + 1)
		if t != nil {
			t.Field = first
		}
		return t, err
	case first.Kind == stringToken, first.Kind == WordToken && first.Text == "_":
		t = p.newTerm(Term{Name: first})
	case first.Kind == WordToken:
		return nil, p.Errorf(first.Offset, "expected a pattern, found %s; write (%[2]s) for a node or %[2]s: for a field", first, first.Text)
	case first.Kind != '(' && first.Kind != '[':
		return nil, p.expected("a pattern", first)
	case first.closer == 0:
		return nil, p.unclosed(first)
	case first.Kind == '[':
		t = p.newTerm(Term{Form: ChoiceForm})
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
func (p *Parser) unclosed(bracket Token) *Error {
	for i := p.next; !p.startsPattern(i); i++ {
		if p.tokens[i].Kind == unclosedToken {
			return p.expected("", p.tokens[i])
		}
	}
	return p.Errorf(bracket.Offset, "this %s is never closed", bracket)
}

func (p *Parser) parenthesised(depth int) (*Term, *Error) {
	switch first := p.peek(); {
	case first.Kind == operatorToken:
		return nil, p.call(p.take())
	case first.Kind == '.' && p.tokens[p.next+1].Kind == WordToken && p.tokens[p.next+1].Offset == first.Offset+1:
		p.take() // (.eq? ...) is an older spelling of (#eq? ...)
		name := p.take()
		if p.peek().Kind == '?' || p.peek().Kind == '!' {
			name.Text += p.take().Text
		}
		return nil, p.call(name)
	case first.Kind == WordToken && p.tokens[p.next+1].Kind != ':':
		t := p.newTerm(Term{Name: p.take(), Named: true})
		if err := p.qualifiedName(t); err != nil {
			return nil, err
		}
		return t, p.members(t, ')', depth)
	}
	t := p.newTerm(Term{Form: GroupForm})
	if err := p.members(t, ')', depth); err != nil || len(t.Terms) == 0 {
		return nil, err
	}
	return t, nil
}

// qualifiedName reads the rest of "MISSING kind" or "supertype/kind".
func (p *Parser) qualifiedName(t *Term) *Error {
	isName := func() bool { return p.peek().Kind == WordToken || p.peek().Kind == stringToken }
	switch {
	case t.Name.Text == "MISSING":
		t.Missing, t.Named, t.Name.Text = true, false, "_"
		if isName() {
			t.Name, t.Named = p.take(), true
		}
	case p.accept('/'):
		if !isName() {
			return p.expected("a node kind", p.peek())
		}
		t.Supertype, t.Name = t.Name, p.take()
	}
	return nil
}

// members reads what stands in brackets, and the closing one.
func (p *Parser) members(t *Term, closer byte, depth int) *Error {
	if t.Form != NodeForm && p.peek().Kind == closer {
		return p.expected("a pattern", p.peek())
	}
	anchored := false
	for !p.accept(closer) {
		switch next := p.peek(); {
		case next.Kind == ')' || next.Kind == ']':
			return p.expected(`"`+string(closer)+`"`, next)
		case t.Form != ChoiceForm && !anchored && p.accept('.'):
			anchored = true
		case t.Form == NodeForm && p.accept('!'):
			if p.peek().Kind != WordToken {
				return p.expected("a field name", p.peek())
			}
			t.NegatedFields = append(t.NegatedFields, p.take())
		default:
			member, err := p.term(depth + 1)
			if err != nil {
				return err
			}
			if member != nil {
				member.AnchorBefore = anchored
				t.Terms = append(t.Terms, member)
			}
			anchored = false
		}
	}
	if anchored && len(t.Terms) == 0 {
		return p.Errorf(p.tokens[p.next-2].Offset, "an anchor needs a pattern beside it")
	} else if anchored {
		t.Terms[len(t.Terms)-1].AnchorAfter = true
	}
	return nil
}

func (p *Parser) suffixes(t *Term) *Error {
	for {
		switch next := p.peek(); next.Kind {
		case '?':
			t.Optional = true
		case '+':
			t.Repeated = true
		case '*':
			t.Optional, t.Repeated = true, true
		case CaptureToken:
			if next.Text == "" {
				return p.Errorf(next.Offset, `expected a capture name after "@"`)
			}
			t.Captures = append(t.Captures, next)
		default:
			return nil
		}
		p.next++
	}
}

func (p *Parser) call(name Token) *Error {
	c := Call{Name: name}
	for !p.accept(')') {
		argument := p.take()
		if argument.Kind != WordToken && argument.Kind != stringToken && argument.Kind != CaptureToken {
			return p.expected(`a capture, a string or ")"`, argument)
		}
		c.Arguments = append(c.Arguments, argument)
	}
	p.calls = append(p.calls, c)
	return nil
}

// startsPattern reports whether token i is the end, or an opener in the first column.
func (p *Parser) startsPattern(i int) bool {
	switch t := p.tokens[i]; t.Kind {
	case endToken, inheritsToken:
		return true
	case '(', '[', stringToken:
		return t.Offset == 0 || p.text[t.Offset-1] == '\n' || p.text[t.Offset-1] == '\r'
	}
	return false
}

// skip moves past the malformed pattern that starts at token i: past its
// brackets if they balance, and otherwise to the next one in the first column.
func (p *Parser) skip(i int) {
	for p.tokens[i].Kind == WordToken && p.tokens[i+1].Kind == ':' && p.tokens[i+2].Kind != endToken {
		i += 2
	}
	first := p.tokens[i]
	unbalanced := first.closer == 0 && (first.Kind == '(' || first.Kind == '[')
	for p.next = max(i, first.closer) + 1; !p.startsPattern(p.next); p.next++ {
		if kind := p.peek().Kind; !unbalanced && (kind == '(' || kind == '[' || kind == stringToken) {
			return
		}
	}
}
