// Package importer translates a tree-sitter grammar into the notation.
//
// It translates rule by rule and infers nothing: "|" and "*?" are context-free as
// tree-sitter's choices and repetitions are, priorities settle the same conflicts,
// and @contextual reads the same tokens. It reads JSON (read.go), finds the tokens
// (token.go), translates the rules (rule.go) into expressions (expr.go), and lays
// out the file (file.go, layout.go). It touches no file, and does not load its result.
package importer

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// maxSupertypes is the most that the notation allows.
const maxSupertypes = 32

// A definition is a rule of the result.
type definition struct {
	name, id string // in the source, and in the result
	body     *rule  // nil for an external token, and for a rule that the importer adds
	result   *expr

	hidden, inline bool
	isToken        bool
	external       bool
	solid          bool // it is the word or an extra, which cannot be empty
	nullable       bool

	after  []*definition // the rules that were added for it
	copies map[setting]*definition
}

type converter struct {
	*file
	definitions map[string]*definition
	order       []*definition
	word        *definition
	supertypes  []string
	taken       map[string]bool
	tokens      map[tokenKey]*token
	tokenOf     map[*rule]*token
	solid       map[*rule]bool   // the parts that must not be empty
	free        map[string]*expr // by set of reserved words
	levels      []string         // the named ones that rules use
	pending     []func()
	warnings    []string

	steps, parts int
}

// A Result is an imported grammar.
type Result struct {
	Name     string
	Text     string
	Warnings []string
}

// Import translates the text of a grammar.json.
func Import(src []byte) (result Result, err error) {
	f, err := readFile(src)
	if err != nil {
		return Result{}, err
	}
	if wrong := faultOf(func() { result = convert(f) }); wrong != "" {
		return Result{}, errors.New(string(wrong))
	}
	return result, nil
}

func convert(f *file) Result {
	c := &converter{
		file: f, definitions: map[string]*definition{}, taken: map[string]bool{},
		tokens: map[tokenKey]*token{}, tokenOf: map[*rule]*token{}, free: map[string]*expr{}, solid: map[*rule]bool{},
	}
	c.define()
	c.mark()
	c.raiseRequired()
	c.nameTokens()
	c.findNullable()
	c.breakCycles()
	for _, d := range c.order {
		within(d.name, func() { c.translate(d) })
	}
	for ; len(c.pending) > 0; c.pending = c.pending[1:] {
		c.pending[0]()
	}
	text := c.write()
	return Result{f.Name, text, c.warnings}
}

func (c *converter) warnf(format string, args ...any) {
	if message := fmt.Sprintf(format, args...); !slices.Contains(c.warnings, message) {
		c.warnings = append(c.warnings, message)
	}
}

func (c *converter) lookup(name string) *definition {
	d := c.definitions[name]
	if d == nil {
		panic(faultf("rule %.60q is not defined", name))
	}
	return d
}

func (c *converter) add(name string) *definition {
	if c.definitions[name] == nil {
		d := &definition{name: name, hidden: strings.HasPrefix(name, "_"), copies: map[setting]*definition{}}
		c.definitions[name], c.order, c.taken[name] = d, append(c.order, d), true
	}
	return c.definitions[name]
}

// define reads the rules and the external tokens, and names them.
func (c *converter) define() {
	for _, r := range c.Rules {
		within(r.name, func() { c.add(r.name).body = r.value.rule(0) })
	}
	for _, e := range c.Externals {
		within("externals", func() {
			if e == nil {
				panic(fault("a token is missing"))
			}
			c.defineExternal(e.rule(0))
		})
	}
	for _, d := range c.order {
		d.id = c.kindName(d.name)
		if d.id != d.name {
			d.id = c.freshName(d.id)
		}
	}
}

func (c *converter) defineExternal(r *rule) {
	if r.form != symbol {
		c.warnf("the external token %.60q is read as it is written, without what the scanner adds", r.text)
		return
	}
	d := c.add(r.text)
	d.external = true
	if d.body != nil {
		c.warnf("the external token %s is read by its rule alone; to change that, extend the grammar and define it again", identifier(d.name))
		return
	}
	c.warnf("the external token %s matches nothing; supply it in a grammar that extends this one, as in %[1]s = scan(...) ;", identifier(d.name))
}

// mark notes what the lists of the file say about the rules.
func (c *converter) mark() {
	// Tree-sitter passes over an inlined rule that is not defined.
	for _, r := range c.Inline {
		if d := c.definitions[r.Name]; d != nil && d != c.order[0] && d.body != nil {
			d.hidden, d.inline = true, true
		}
	}
	for _, r := range c.Supertypes {
		d := c.definitions[r.Name]
		switch {
		case d == nil || d == c.order[0] || slices.Contains(c.supertypes, d.id):
		case len(c.supertypes) < maxSupertypes:
			d.hidden, c.supertypes = true, append(c.supertypes, d.id)
		default:
			c.warnf("%s is no supertype, since a grammar has at most %d", d.id, maxSupertypes)
			if !d.hidden {
				d.hidden, d.id = true, c.freshName("_"+d.id)
			}
		}
	}
	if c.Word != nil {
		within("word", func() { c.word = c.lookup(c.Word.Name) })
		c.word.solid = true
	}
	for _, s := range c.Extras {
		within("extras", func() {
			if r := s.rule(0); r.form == symbol {
				c.lookup(r.text).solid = true
			}
		})
	}
}

func (c *converter) translate(d *definition) {
	switch {
	case d.body == nil:
	case d.isToken:
		d.result = c.token(d.body).solid
	default:
		d.result = c.expr(d.body, setting{solid: d.solid})
		if !d.inline { // or a caller's priority would reach the last item
			d.result = withListFirst(d.result)
		}
		d.isToken = d.result != nil && d.body.isToken() && d.hidden && !c.token(d.body).isText
	}
}

// identifier returns a name with "_" for each character that the notation does not allow in one.
func identifier(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, name) + strings.Repeat("_", max(0, 1-len(name)))
}

// kindName returns a name for a rule or a named node.
func (c *converter) kindName(name string) string {
	id := identifier(name)
	if id == "ERROR" || id == "MISSING" {
		id += "_"
	}
	if id != name {
		c.warnf("%.60q is called %s here", name, id)
	}
	return id
}

func trimName(name string) string { return strings.Trim(name, "_") }

// freshName returns a name like the one given that nothing else has.
func (c *converter) freshName(name string) string {
	fresh := name
	for n := 2; c.taken[fresh]; n++ {
		fresh = name + strconv.Itoa(n)
	}
	c.taken[fresh] = true
	return fresh
}
