package structured

// This file is the pipeline: notation, resolution, analysis, compilation.

import (
	"bytes"
	"regexp"
	"sync"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/internal/snapshot"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/syntax"
)

// maxGrammarSize is the largest grammar file, in bytes.
const maxGrammarSize = 1 << 20

// A Grammar is a loaded grammar. It is immutable and safe to share between goroutines.
type Grammar struct {
	name    string
	program *pegll.Program
	declared
	literals  func() map[ir.Kind]string
	encodings func() []*regexp.Regexp
}

// declared is what a grammar says that no parser looks at.
type declared struct {
	conventions ir.Conventions
	encoding    ir.Encoding
}

func newGrammar(name string, program *pegll.Program, d declared) *Grammar {
	g := &Grammar{name: name, program: program, declared: d}
	g.literals, g.encodings = sync.OnceValue(g.findLiterals), sync.OnceValue(g.compileEncodings)
	return g
}

// definition returns the resolved grammar. For one from a snapshot, the first call compiles it.
func (g *Grammar) definition() *ir.Grammar { return sealed.Open(g.program).Definition() }

// An Option changes how [Load] reads a grammar.
type Option func(*options)

type options struct {
	snapshot.Settings
	imports  func(name string) ([]byte, error)
	matchers map[string]Matcher
}

// WithImports gives the source of the grammars that @extends names.
func WithImports(read func(name string) ([]byte, error)) Option {
	return func(o *options) { o.imports = read }
}

// Input is the text at the position where a [Matcher] is called. Its one
// method, Byte(i int) (byte, bool), returns the byte i places on, or false
// outside the text or for a negative i. It records how far the matcher looked,
// which keeps an edited document equal to a fresh parse.
type Input = ir.Input

// A Matcher extends a grammar from Go. It returns how many bytes match; a
// predicate matches 0. Its result must depend on nothing but what it reads
// from in, and it may be called from several goroutines at once.
type Matcher = ir.Matcher

// WithMatcher supplies the matcher that a grammar declares with `@external name ;`.
func WithMatcher(name string, m Matcher) Option {
	return func(o *options) { o.matchers[name] = m }
}

// Load compiles the grammar in src. The name is the file's, for messages. The
// error is of type [Errors].
func Load(name string, src []byte, opts ...Option) (*Grammar, error) {
	o := options{matchers: map[string]Matcher{}}
	for _, opt := range opts {
		opt(&o)
	}
	g, err := load(name, src, o)
	if err == nil && o.Into != nil {
		*o.Into, err = g.store()
	}
	return g, err
}

func load(name string, src []byte, o options) (*Grammar, error) {
	if o.From != "" {
		if g := restore(name, o.From, func() (*Grammar, error) { return compile(name, src, o) }); g != nil {
			return g, nil
		}
	}
	return compile(name, src, o)
}

func compile(name string, src []byte, o options) (*Grammar, error) {
	source := &notation.Source{Name: name, Text: string(src)}
	definition, faults := resolve(source, o)
	if len(faults) == 0 {
		faults = definition.Analyse()
	}
	if len(faults) > 0 {
		return nil, newErrors(faults)
	}
	program, fault := sealed.Open(new(pegll.Program)).Compile(definition)
	if fault != nil {
		return nil, Errors{newError(fault)}
	}
	return newGrammar(name, program, declared{definition.Conventions, definition.Encoding}), nil
}

// Name returns the name that the grammar was loaded under.
func (g *Grammar) Name() string { return g.name }

// Vocabulary returns the grammar's node kinds and fields.
func (g *Grammar) Vocabulary() *syntax.Vocabulary { return g.program.Vocabulary() }

// Literal returns the text of a kind of token that is always the same literal.
func (g *Grammar) Literal(kind syntax.KindID) (string, bool) {
	text, ok := g.literals()[ir.Kind{Name: g.Vocabulary().KindName(kind), Named: g.Vocabulary().KindNamed(kind)}]
	return text, ok && text != ""
}

// findLiterals returns the literal of each kind of leaf, or "" if it has no single one.
func (g *Grammar) findLiterals() map[ir.Kind]string {
	literals := map[ir.Kind]string{}
	for _, r := range g.definition().Rules {
		r.Body.Walk(func(e *ir.Expr) {
			if known, ok := literals[e.Kind]; e.Op != ir.Terminal || ok && known != e.Token.Literal {
				literals[e.Kind] = ""
			} else {
				literals[e.Kind] = e.Token.Literal
			}
		})
	}
	return literals
}

// Program returns the grammar as the machine runs it.
func (g *Grammar) Program() *pegll.Program { return g.program }

// A Header is what a grammar file says about the files of its language.
type Header struct {
	Extensions   []string // @extensions, without the dot
	Filenames    []string // @filenames, as globs
	Interpreters []string // @interpreters, for #! lines
	Aliases      []string // @aliases: other names of the language
}

func (h *Header) list(declaration string) *[]string {
	switch declaration {
	case "extensions":
		return &h.Extensions
	case "filenames":
		return &h.Filenames
	case "interpreters":
		return &h.Interpreters
	case "aliases":
		return &h.Aliases
	}
	return nil
}

// ReadHeader returns the header declarations that start a line of src. It
// compiles nothing and reports no faults.
func ReadHeader(src []byte) Header {
	var h Header
	for rest, more := bytes.TrimPrefix(src, []byte("\uFEFF")), true; more; {
		if name, ok := bytes.CutPrefix(rest[:max(0, bytes.IndexAny(rest, " \t\r\n\"'"))], []byte("@")); ok && h.list(string(name)) != nil {
			statement, _, _ := bytes.Cut(rest, []byte(";"))
			file, _ := notation.Parse(&notation.Source{Text: string(statement) + ";"})
			for _, d := range file.Declarations {
				for _, arg := range d.Args {
					*h.list(d.Name) = append(*h.list(d.Name), arg.Text)
				}
			}
		}
		rest, more = nextDeclaration(rest)
	}
	return h
}

// nextDeclaration returns the text from the next "@" that starts a line.
func nextDeclaration(src []byte) ([]byte, bool) {
	for at := 0; at < len(src); {
		i := bytes.IndexByte(src[at+1:], '@')
		if i < 0 {
			break
		}
		at += 1 + i
		if src[at-1] == '\n' || src[at-1] == '\r' {
			return src[at:], true
		}
	}
	return nil, false
}
