// Package notation reads the text of a grammar into a syntax tree. It resolves
// no names; package structured does that.
package notation

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// A Source is one grammar file.
type Source struct {
	Name string
	Text string
}

// A Span is a range of bytes in a Source.
type Span struct {
	Source     *Source `snapshot:"-"`
	Start, End int
}

// LineColumn returns where the span starts, from 1, with the column in characters.
func (s Span) LineColumn() (line, column int) {
	before := strings.TrimPrefix(s.Source.Text[:s.Start], byteOrderMark)
	before = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(before)
	return strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1
}

// An Error is a fault in a grammar, at a place.
type Error struct {
	Span    Span
	Message string
}

// Errorf returns an Error at s.
func (s Span) Errorf(format string, args ...any) *Error {
	return &Error{Span: s, Message: fmt.Sprintf(format, args...)}
}

func (e *Error) Error() string {
	line, column := e.Span.LineColumn()
	return fmt.Sprintf("%s:%d:%d: %s", e.Span.Source.Name, line, column, e.Message)
}

// A File is a parsed grammar file.
type File struct {
	Declarations []Declaration
	Rules        []*Rule
	HasSuffix    bool // some literal has [CaseSuffix]
	NamesSuffix  bool // that is a name here, so none has
}

// A Declaration is `@name arguments ;`. The arguments are names, literals and patterns.
type Declaration struct {
	Span Span
	Name string
	Args []*Expr
}

// A Rule is `name = body ;`, or a template `name(params) = body ;`.
type Rule struct {
	Span   Span
	Name   string
	Params []string
	Body   *Expr
}

// An Op is the form of an Expr.
type Op uint8

// The forms of expression, as written.
const (
	Literal  Op = iota // "Text"
	Pattern            // `Text`
	Name               // Text, or Text.Level
	Apply              // Text(Subs)
	End                // $
	Sequence           // a b
	Choice             // a / b
	Union              // a | b
	Optional           // a?
	Star               // a*
	Plus               // a+
	Lazy               // a*?
	And                // &a
	Not                // !a
	Tight              // ~a
	Field              // Text:a
	Alias              // Subs[0] -> Subs[1]
	Cluster            // cluster { Subs }, each a Level
	Level              // Text Level = Subs[0] ; with Text "left", "right", "none" or ""
)

// An Expr is an expression as written.
type Expr struct {
	Op       Op
	Caseless bool // a literal with [CaseSuffix]
	Span     Span
	Text     string
	Level    string
	Subs     []*Expr
}
