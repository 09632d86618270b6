package importer

// This file reads grammar.json, of any version, into rules. Wrappers that stand
// directly inside each other become one, as they do in tree-sitter: the outer wins.

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/notation"
	"github.com/coppice-parser/coppice/internal/textfile"
)

// maxDepth bounds how deep rules nest. The notation allows a little more.
const maxDepth = 200

// A spec is a rule as the file has it.
type spec struct {
	Type    string
	Name    string
	Value   json.RawMessage
	Flags   string
	Named   bool
	Context string `json:"context_name"`
	Content *spec
	Members []*spec
}

// UnmarshalJSON reads a bare name as a symbol, as old versions write some.
func (r *reference) UnmarshalJSON(data []byte) error {
	if bytes.HasPrefix(data, []byte(`"`)) {
		r.Type = "SYMBOL"
		return json.Unmarshal(data, &r.Name)
	}
	return json.Unmarshal(data, &r.spec)
}

type reference struct{ spec }

type named[T any] struct {
	name  string
	value T
}

// An object is a JSON object with its members in order.
type object[T any] []named[T]

func (o *object[T]) UnmarshalJSON(data []byte) error {
	d := json.NewDecoder(bytes.NewReader(data))
	if open, _ := d.Token(); open != json.Delim('{') {
		return nil
	}
	for d.More() {
		key, _ := d.Token() // the text is known to be JSON
		member := named[T]{name: fmt.Sprint(key)}
		if err := d.Decode(&member.value); err != nil {
			return fmt.Errorf("%.60q is not written as tree-sitter writes a rule", member.name)
		}
		*o = append(*o, member)
	}
	return nil
}

type file struct {
	Name        string
	Word        *reference
	Rules       object[*spec]
	Extras      []*spec
	Externals   []*reference
	Inline      []reference
	Supertypes  []reference
	Precedences [][]*spec
	Reserved    object[[]*spec]
}

func readFile(src []byte) (*file, error) {
	src = blankComments(textfile.Decode(src).Text)
	f := new(file)
	err := json.Unmarshal(src, f)
	var syntax *json.SyntaxError
	var mistyped *json.UnmarshalTypeError
	switch {
	case err == nil && !utf8.Valid(src): // the decoder would put U+FFFD into the tokens
		line, column := placeIn(src, firstInvalid(src))
		return nil, fmt.Errorf("the text is not UTF-8, at line %d, column %d; save it as UTF-8", line, column)
	case errors.As(err, &syntax) && bytes.Contains(src, []byte("grammar(")):
		return nil, errors.New("this is JavaScript; import src/grammar.json, which `tree-sitter generate` makes from it")
	case errors.As(err, &syntax):
		line, column := placeIn(src, int(max(syntax.Offset-1, 0)))
		return nil, fmt.Errorf("this is no tree-sitter grammar: it is not JSON, at line %d, column %d: %w", line, column, err)
	case errors.As(err, &mistyped):
		return nil, fmt.Errorf("this is no tree-sitter grammar: %s is a JSON %s", cmp.Or(mistyped.Field, "the whole file"), mistyped.Value)
	case err != nil:
		return nil, fmt.Errorf("this is no tree-sitter grammar: %w", err)
	case len(f.Rules) == 0:
		return nil, errors.New(`this is no tree-sitter grammar: it has no "rules"; the file to import is src/grammar.json`)
	}
	return f, nil
}

func placeIn(src []byte, offset int) (line, column int) {
	return notation.Span{Source: &notation.Source{Text: string(src)}, Start: offset}.LineColumn()
}

// firstInvalid returns the offset of the first byte that is not UTF-8, in a text that has one.
func firstInvalid(src []byte) (offset int) {
	for {
		r, size := utf8.DecodeRune(src[offset:])
		if r == utf8.RuneError && size <= 1 {
			return offset
		}
		offset += size
	}
}

// blankComments returns src with spaces for the lines that start with "//", which tree-sitter allows.
func blankComments(src []byte) []byte {
	src = bytes.Clone(src)
	for line := range bytes.Lines(src) {
		if text := bytes.TrimSpace(line); bytes.HasPrefix(text, []byte("//")) {
			copy(text, bytes.Repeat([]byte(" "), len(text)))
		}
	}
	return src
}

type form uint8

const (
	blank form = iota
	literal
	pattern
	symbol
	sequence
	choice
	repetition // of one or more
	wrapper
)

// A rule is a spec that has been checked.
type rule struct {
	form  form
	text  string
	flags string
	subs  []*rule
	marks
}

// An alias is another kind for a node.
type alias struct {
	name  string
	named bool
}

// A level is a precedence: a number, or a name.
type level struct {
	number int
	name   string
}

// marks are what a wrapper says of its content.
type marks struct {
	token, immediate bool
	alias            *alias
	level            *level
	side             string // "left", "right" or ""
	dynamic          int
	field            string
	reserved         string
}

func (s *spec) text() (text string) {
	if json.Unmarshal(s.Value, &text) != nil {
		panic(faultf("a %s has no text as its value", s.Type))
	}
	return text
}

func (s *spec) level() *level {
	var l level
	var number float64
	if json.Unmarshal(s.Value, &l.name) != nil && len(s.Value) > 0 && json.Unmarshal(s.Value, &number) != nil {
		panic(faultf("a %s has neither a number nor a name as its value", s.Type))
	}
	const most = 1_000_000 // what the notation allows
	l.number = int(max(-most, min(number, most)))
	return &l
}

func (s *spec) rule(depth int) *rule {
	if s == nil {
		panic(fault("a rule or its content is missing"))
	}
	if depth > maxDepth {
		panic(faultf("it nests more than %d deep", maxDepth))
	}
	switch s.Type {
	case "BLANK":
		return &rule{}
	case "STRING":
		return &rule{form: literal, text: s.text()}
	case "PATTERN":
		return &rule{form: pattern, text: s.text(), flags: s.Flags}
	case "SYMBOL":
		return &rule{form: symbol, text: s.Name}
	case "SEQ", "CHOICE":
		r := &rule{form: map[string]form{"SEQ": sequence, "CHOICE": choice}[s.Type]}
		for _, member := range s.Members {
			r.subs = append(r.subs, member.rule(depth+1))
		}
		return r
	case "REPEAT1":
		return &rule{form: repetition, subs: []*rule{s.Content.rule(depth + 1)}}
	case "REPEAT":
		return &rule{form: choice, subs: []*rule{{form: repetition, subs: []*rule{s.Content.rule(depth + 1)}}, {}}}
	}
	return s.wrapper(depth)
}

func (s *spec) wrapper(depth int) *rule {
	var m marks
	content := &rule{}
	if s.Content != nil {
		content = s.Content.rule(depth + 1)
	}
	if content.form == wrapper && !content.token {
		m, content = content.marks, content.subs[0]
	}
	switch s.Type {
	case "TOKEN", "IMMEDIATE_TOKEN":
		m.token, m.immediate = true, s.Type != "TOKEN"
	case "FIELD":
		m.field = s.Name
	case "ALIAS", "RENAME":
		m.alias = &alias{s.text(), s.Named || s.Type == "RENAME"}
	case "PREC":
		m.level = s.level()
	case "PREC_LEFT", "PREC_RIGHT":
		m.level, m.side = s.level(), strings.ToLower(strings.TrimPrefix(s.Type, "PREC_"))
	case "PREC_DYNAMIC":
		m.dynamic = s.level().number
	case "RESERVED":
		m.reserved = s.Context
	default:
		panic(faultf("%.40q is no type of rule", s.Type))
	}
	if s.Content == nil {
		panic(faultf("a %s has no content", s.Type))
	}
	return &rule{form: wrapper, subs: []*rule{content}, marks: m}
}

// isToken reports whether r is one token as it is written.
func (r *rule) isToken() bool { return r.form == literal || r.form == pattern || r.token }

// walk visits r and the rules inside it, but not those inside a token.
func (r *rule) walk(visit func(*rule)) {
	if r == nil {
		return
	}
	visit(r)
	if !r.token {
		for _, sub := range r.subs {
			sub.walk(visit)
		}
	}
}
