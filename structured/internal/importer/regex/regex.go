// Package regex reads the patterns of tree-sitter's grammars, which are spelled
// as in JavaScript and read as in Rust, and writes them as patterns of the
// notation. It touches nothing but the standard library.
package regex

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

type op uint8

const (
	single   op = iota // one character, which text spells
	sequence           // with no subs, the empty text
	choice
	repeat
	group // text, such as "?i:", then the sub
)

// Unbounded is the upper count of a repetition that has none.
const Unbounded = -1

// maxTight is the length of the longest choice that is written with no spaces.
const maxTight = 40

// A Regex is a regular expression. Nothing changes one once it is made.
type Regex struct {
	op       op
	text     string
	subs     []*Regex
	min, max int
}

// Nothing matches no text at all.
var Nothing = &Regex{op: single, text: `[^\s\S]`}

// Literal returns the expression that matches exactly this text.
func Literal(text string) *Regex {
	var chars []*Regex
	for _, r := range text {
		chars = append(chars, char(r))
	}
	return Sequence(chars...)
}

func char(r rune) *Regex {
	switch {
	case r == ' ':
		return &Regex{text: "[ ]"}
	case strings.ContainsRune(`\.+*?()|[]{}^$`, r):
		return &Regex{text: `\` + string(r)}
	}
	return &Regex{text: spell(r)}
}

// spell writes a character that has no special meaning.
func spell(r rune) string {
	if i := strings.IndexRune("\t\n\v\f\r", r); i >= 0 {
		return `\` + "tnvfr"[i:i+1]
	}
	switch {
	case r != '`' && r != unicode.ReplacementChar && unicode.In(r, unicode.L, unicode.N, unicode.P, unicode.S) || r == ' ':
		return string(r)
	case r <= unicode.MaxLatin1:
		return fmt.Sprintf(`\x%02X`, r)
	}
	return fmt.Sprintf(`\x{%X}`, r)
}

func joined(o op, subs []*Regex) *Regex {
	var flat []*Regex
	for _, sub := range subs {
		if sub.op == o {
			flat = append(flat, sub.subs...)
		} else {
			flat = append(flat, sub)
		}
	}
	if len(flat) == 1 {
		return flat[0]
	}
	return &Regex{op: o, subs: flat}
}

// Sequence returns the expression that matches each part in turn.
func Sequence(parts ...*Regex) *Regex { return joined(sequence, parts) }

// Choice returns the expression that matches any of the alternatives.
func Choice(alternatives ...*Regex) *Regex {
	solid := slices.DeleteFunc(slices.Clone(alternatives), (*Regex).isEmpty)
	switch {
	case len(alternatives) == 0:
		return Nothing
	case len(solid) < len(alternatives):
		if len(solid) == 0 {
			return Sequence()
		}
		return Repeat(joined(choice, solid), 0, 1)
	}
	return joined(choice, solid)
}

// Repeat returns the expression that matches r from least to most times.
func Repeat(r *Regex, least, most int) *Regex {
	switch {
	case r.isEmpty() || most == 0:
		return Sequence()
	case least == 1 && most == 1:
		return r
	case r.op == repeat && r.min <= 1 && r.max == Unbounded && least <= 1:
		return Repeat(r.subs[0], r.min*least, Unbounded)
	}
	return &Regex{op: repeat, subs: []*Regex{r}, min: least, max: most}
}

// Ranked returns r with a lexical precedence of its own.
func Ranked(r *Regex, precedence int) *Regex {
	return grouped(strings.Replace(fmt.Sprintf("?<lexical_%d>", precedence), "-", "minus_", 1), r)
}

func grouped(text string, r *Regex) *Regex {
	if r.isEmpty() {
		return r
	}
	return &Regex{op: group, text: text, subs: []*Regex{r}}
}

func (r *Regex) isEmpty() bool { return r.op == sequence && len(r.subs) == 0 }

// Nullable reports whether r matches the empty text.
func (r *Regex) Nullable() bool {
	switch r.op {
	case single:
		return false
	case choice:
		return slices.ContainsFunc(r.subs, (*Regex).Nullable)
	case repeat:
		return r.min == 0 || r.subs[0].Nullable()
	default:
		return !slices.ContainsFunc(r.subs, func(sub *Regex) bool { return !sub.Nullable() })
	}
}

// MatchesZero reports whether one way to match r is the character 0, written as such.
func (r *Regex) MatchesZero() bool {
	if r.op == single {
		return strings.Contains(r.text, spell(0)) && !strings.HasPrefix(r.text, "[^") && !strings.Contains(r.text, spell(0)+"-")
	}
	return r.op != sequence && slices.ContainsFunc(r.subs, (*Regex).MatchesZero)
}

// Solid returns r less the empty text, or nil if that leaves nothing.
func (r *Regex) Solid() *Regex {
	if !r.Nullable() {
		return r
	}
	var alternatives []*Regex
	for i, sub := range r.subs {
		first := sub.Solid()
		switch {
		case first == nil:
		case r.op == sequence:
			alternatives = append(alternatives, Sequence(first, Sequence(r.subs[i+1:]...)))
		case r.op == repeat:
			return Repeat(first, 1, r.max)
		case r.op == group:
			return grouped(r.text, first)
		default:
			alternatives = append(alternatives, first)
		}
	}
	if alternatives == nil {
		return nil
	}
	return Choice(alternatives...)
}

// String writes r as a pattern of the notation. Long alternatives have spaces between them, at which a line may be broken.
func (r *Regex) String() string {
	var b strings.Builder
	r.write(&b)
	return b.String()
}

func (r *Regex) write(b *strings.Builder) {
	part := func(sub *Regex, enclosed bool) {
		if enclosed {
			b.WriteByte('(')
			defer b.WriteByte(')')
		}
		sub.write(b)
	}
	switch r.op {
	case single:
		b.WriteString(r.text)
	case sequence:
		for _, sub := range r.subs {
			part(sub, sub.op == choice)
		}
	case choice:
		texts := make([]string, len(r.subs))
		for i, sub := range r.subs {
			texts[i] = sub.String()
		}
		if tight := strings.Join(texts, "|"); len(tight) <= maxTight {
			b.WriteString(tight)
		} else {
			b.WriteString(strings.Join(texts, " | "))
		}
	case repeat:
		part(r.subs[0], r.subs[0].op != single && r.subs[0].op != group)
		b.WriteString(r.count())
	case group:
		b.WriteString("(" + r.text)
		r.subs[0].write(b)
		b.WriteByte(')')
	}
}

func (r *Regex) count() string {
	switch {
	case r.min == 0 && r.max == 1:
		return "?"
	case r.min <= 1 && r.max == Unbounded:
		return "*+"[r.min : r.min+1]
	case r.max == Unbounded:
		return fmt.Sprintf("{%d,}", r.min)
	case r.min == r.max:
		return fmt.Sprintf("{%d}", r.min)
	}
	return fmt.Sprintf("{%d,%d}", r.min, r.max)
}
