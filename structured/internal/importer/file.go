package importer

// This file writes the grammar: its declarations, its templates, and its rules in their order.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/structured/internal/importer/regex"
)

// templates holds the definitions of the templates, after their names.
var templates = []named[string]{
	{optionalName, `(x) = x | "" ;`},
	{sepName, `(item, separator) = item (separator item)*? ;`},
	{listName, `(item, separator) = item (separator item)*? (separator | "") | "" ;`},
}

const externalsNote = `// Tree-sitter reads the tokens below with a scanner in C, so here they match nothing. Supply each in a grammar that
// extends this one: as a pattern, as any expression in scan(), or as a matcher written in Go.
//
//	@extends "%s" ;
//	%s = scan(...) ;
//	@external my_matcher ;  %[2]s = scan(my_matcher) ;
`

func (c *converter) write() string {
	var rules []*definition
	for _, d := range c.order {
		rules = append(append(rules, d), d.after...)
	}
	findKeywordRegions(rules)
	dissolveContested(rules)
	p := &printer{names: map[string]string{}}
	p.printf("// The tree-sitter grammar %s, imported. It keeps the licence of its source.\n\n@contextual ;\n@eager ;\n", identifier(c.Name))
	c.declare(p, rules)
	gap := "\n"
	isApplied := func(form string) bool {
		return slices.ContainsFunc(rules, func(d *definition) bool { return d.result.applies(form) })
	}
	for _, t := range templates {
		if isApplied(t.name) {
			p.names[t.name] = t.name
			if c.taken[t.name] {
				p.names[t.name] = c.freshName(t.name + "_of")
			}
			p.printf("%s%s%s\n", gap, p.names[t.name], t.value)
			gap = ""
		}
	}
	// A rule hides the form of the same name.
	if c.taken[someName] && isApplied(someName) {
		p.names[someName] = c.freshName("some_of")
		p.printf("%s(x) = x x*? ;\n", p.names[someName])
	}
	noted := false
	for _, d := range rules {
		p.printf("\n")
		switch {
		case d.external && d.body != nil:
			p.printf("// External: tree-sitter asks its scanner first. A grammar that extends this one can define it again.\n")
		case d.external && !noted:
			noted = true
			p.printf(externalsNote+"\n", identifier(c.Name), d.id)
			fallthrough
		case d.external:
			p.printf("// External: supply %s.\n", d.id)
		}
		p.isToken = d.isToken
		p.rule(d.id, d.bodyOf())
	}
	return p.String()
}

// bodyOf returns what stands after the "=" of a rule.
func (d *definition) bodyOf() *expr {
	e := cmp.Or(d.result, atom("`"+regex.Nothing.String()+"`"))
	bare := e
	for bare.is(prefixOp, "~") || bare.is(applyOp, lexicalName) {
		bare = bare.subs[len(bare.subs)-1]
	}
	// One literal would make the rule a leaf. It is a node over that literal.
	switch {
	case d.isToken || d.hidden || d.body == nil || bare.op != atomOp || bare == empty || !strings.ContainsAny(bare.text[:1], "\"'`"):
		return e
	case bare == e && bare.text[0] != '`':
		return atom("(" + e.text + ")")
	}
	return &expr{op: sequenceOp, subs: []*expr{e, empty}}
}

func (e *expr) applies(template string) bool {
	return e != nil && (e.is(applyOp, template) || slices.ContainsFunc(e.subs, func(sub *expr) bool { return sub.applies(template) }))
}

func (c *converter) declare(p *printer, rules []*definition) {
	var trivia, inline []string
	for _, s := range c.Extras {
		within("extras", func() { trivia = append(trivia, c.trivia(s.rule(0))...) })
	}
	p.declaration("trivia", trivia)
	if word := c.wordToken(); word != "" {
		p.declaration("word", []string{word})
		if len(c.Reserved) > 0 {
			var words []string
			within("reserved", func() { words = c.reservedWords(c.Reserved[0].value) })
			for i, word := range words {
				words[i] = quoted(word).text
			}
			p.declaration("reserved "+word, words)
		}
	}
	for _, d := range rules {
		if d.inline {
			inline = append(inline, d.id)
		}
	}
	p.declaration("supertypes", c.supertypes)
	p.declaration("inline", inline)
	within("precedences", func() { c.declarePriorities(p) })
}

func (c *converter) declarePriorities(p *printer) {
	unlisted := c.levels
	for _, list := range c.Precedences {
		var entries []string
		for _, s := range list {
			switch r := s.rule(0); {
			case r.form == literal && r.text != "":
				entries = append(entries, quoted(r.text).text)
				unlisted = slices.DeleteFunc(unlisted, func(name string) bool { return name == r.text })
			case r.form == symbol && c.definitions[r.text] != nil:
				entries = append(entries, c.definitions[r.text].id)
			}
		}
		p.declaration("priorities", entries)
	}
	for _, name := range unlisted {
		p.declaration("priorities", []string{quoted(name).text})
	}
}

// wordToken returns the rule that is the token of the word, or "".
func (c *converter) wordToken() string {
	if c.word == nil || c.word.body == nil {
		return ""
	}
	if !c.word.body.isToken() || c.token(c.word.body).name == "" {
		c.warnf("the word %s is no token, so keywords may match the start of a longer word", c.word.id)
		return ""
	}
	return c.token(c.word.body).name
}

// trivia returns how an extra is written in @trivia.
func (c *converter) trivia(r *rule) []string {
	switch {
	case r.form == symbol:
		return []string{c.lookup(r.text).id}
	case r.form == choice:
		var all []string
		for _, sub := range r.subs {
			all = append(all, c.trivia(sub)...)
		}
		return all
	case r.isToken() && c.token(r).name != "":
		return []string{c.token(r).name}
	case r.form == literal && r.text != "":
		return []string{quoted(r.text).text}
	}
	c.parts = 0
	if re := c.regex(r, 0, 0).Solid(); re != nil {
		return []string{fmt.Sprintf("`%s`", re)}
	}
	return nil
}
