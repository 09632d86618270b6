package importer

// This file makes tokens of strings, patterns and token().

import (
	"errors"
	"strconv"

	"github.com/coppice-parser/coppice/structured/internal/importer/regex"
)

// maxTokenParts bounds a token, into which the rules that it names are copied.
const maxTokenParts = 50_000

// A token is one of the grammar's tokens, wherever it is written.
type token struct {
	solid    *expr // what it matches other than the empty text; nil if nothing
	nullable bool
	atEnd    bool // it also matches at the end of the text
	isText   bool // it is one string
	hidden   bool // it is one string, but makes no node

	plain      *expr // solid, without the two below
	precedence int
	immediate  bool

	uses int
	name string // the rule that stands for it, if it has one
}

// token returns the token that r is. Those that are written alike are one.
func (c *converter) token(r *rule) *token {
	if t := c.tokenOf[r]; t != nil {
		return t
	}
	content, precedence := r, 0
	if r.token {
		content, precedence = r.subs[0], r.precedence(0)
	}
	// Another token() around a string hides it.
	text := content
	for text.token && text.marks == (marks{token: true}) {
		text = text.subs[0]
	}
	c.parts = 0
	re := c.regex(content, precedence, 0)
	t := &token{nullable: re.Nullable(), isText: text.form == literal, hidden: text.form == literal && text != content}
	t.atEnd = re.MatchesZero() // that is what tree-sitter reads there
	re = re.Solid()
	if re != nil {
		t.solid = atom("`" + re.String() + "`")
		if t.isText {
			t.solid = quoted(text.text)
		}
		// An empty match comes before any spacing, and ends the reading unless its precedence is lower.
		t.plain, t.precedence, t.immediate = t.solid, precedence, r.immediate || t.nullable && precedence >= 0 && len(c.Extras) > 0
		t.dress()
	}
	key := tokenKey{t.solid.String(), t.nullable, t.hidden}
	if c.tokens[key] == nil {
		c.tokens[key] = t
	}
	c.tokenOf[r] = c.tokens[key]
	return c.tokens[key]
}

func (t *token) dress() {
	t.solid = t.plain
	if t.precedence != 0 {
		t.solid = apply(lexicalName, atom(strconv.Itoa(t.precedence)), t.solid)
	}
	if t.immediate {
		t.solid = &expr{op: prefixOp, text: "~", subs: []*expr{t.solid}}
	}
}

type tokenKey struct {
	text             string
	nullable, hidden bool
}

// precedence returns the lexical precedence inside a wrapper. A named level is none.
func (r *rule) precedence(outer int) int {
	if r.level == nil || r.level.name != "" {
		return outer
	}
	return r.level.number
}

// regex returns what r matches as a part of a token, in which a precedence holds.
func (c *converter) regex(r *rule, precedence, depth int) *regex.Regex {
	c.parts++
	if c.parts > maxTokenParts || depth > maxDepth {
		panic(fault("a token is too large, or names a rule that holds it"))
	}
	subs := make([]*regex.Regex, len(r.subs))
	inner := r.precedence(precedence)
	for i, sub := range r.subs {
		subs[i] = c.regex(sub, inner, depth+1)
	}
	switch r.form {
	case pattern:
		re, err := regex.Parse(r.text, r.flags)
		if errors.Is(err, regex.ErrAssertion) {
			c.warnf("in the pattern %.60q, %v", r.text, err)
		} else if err != nil {
			panic(faultf("cannot read the pattern %.60q: %v", r.text, err))
		}
		return re
	case symbol:
		if c.lookup(r.text).body == nil {
			panic(faultf("a token names the external token %s", r.text))
		}
		return c.regex(c.lookup(r.text).body, precedence, depth+1)
	case sequence:
		return regex.Sequence(subs...)
	case choice:
		return regex.Choice(subs...)
	case repetition:
		return regex.Repeat(subs[0], 1, regex.Unbounded)
	case wrapper:
		if inner != precedence {
			return regex.Ranked(subs[0], inner)
		}
		return subs[0]
	default:
		return regex.Literal(r.text)
	}
}

// maxRepeated is the length of the longest pattern that is written out at each of its uses.
const maxRepeated = 40

// nameTokens finds the rules that are tokens. A rule is one if nothing else is
// written like it. Otherwise it is a node over a token. A pattern that it shares, or that is long, gets a hidden rule.
func (c *converter) nameTokens() {
	patterns := map[*definition][]*token{} // by the rule that is the first to use them
	for _, d := range c.order {
		within(d.name, func() {
			d.body.walk(func(r *rule) {
				if !r.isToken() {
					return
				}
				t := c.token(r)
				t.uses++
				if t.uses == 1 && !t.isText && t.solid != nil {
					patterns[d] = append(patterns[d], t)
				}
			})
		})
	}
	needed := map[*token]bool{}
	for _, d := range c.order[1:] {
		if d.body == nil || !d.body.isToken() {
			continue
		}
		t := c.token(d.body)
		if t.solid != nil && t.uses == 1 && (d.solid || !t.nullable && !t.atEnd) && !t.hidden && (!t.isText || !d.hidden) {
			d.isToken, t.name = true, d.id
		}
		needed[t] = t.uses > 1
	}
	for _, d := range c.order {
		// Its place settles ties, so all patterns after one that moves out of the rule move too.
		moved := false
		for _, t := range patterns[d] {
			moved = moved || needed[t] || t.uses > 1 && len(t.solid.String()) > maxRepeated
			if moved && t.name == "" {
				t.name = c.freshName("_" + trimName(d.id) + "_token")
				d.after = append(d.after, &definition{id: t.name, isToken: true, result: t.solid})
			}
		}
	}
}
