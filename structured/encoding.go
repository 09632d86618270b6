package structured

// This file holds what a grammar says about the encoding of its language's files.

import (
	"bytes"
	"regexp"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
)

// DemandsUTF8 reports whether a file of the language must be UTF-8, unless
// something names another encoding. Parsing takes any bytes all the same: it is
// for the program that reads a file to decode it, or to refuse it.
func (g *Grammar) DemandsUTF8() bool { return g.encoding.DemandsUTF8 }

// DeclaredEncoding returns the name of the encoding that the start of a file
// declares, as Python's coding line does, and the offset of that name. The name
// is "" if there is none.
func (g *Grammar) DeclaredEncoding(head []byte) (name string, offset int) {
	body := bytes.TrimPrefix(head, []byte("\uFEFF"))
	for _, declaration := range g.encodings() {
		groups := declaration.FindSubmatchIndex(body)
		for i := 2; i < len(groups); i += 2 {
			if start, end := groups[i], groups[i+1]; start < end {
				return string(body[start:end]), len(head) - len(body) + start
			}
		}
	}
	return "", 0
}

func (g *Grammar) compileEncodings() (patterns []*regexp.Regexp) {
	for _, declaration := range g.encoding.Declarations {
		patterns = append(patterns, regexp.MustCompile(declaration)) // declareEncoding has tried it
	}
	return patterns
}

// declareEncoding replaces what an extended grammar has declared.
func (r *resolver) declareEncoding(d notation.Declaration) {
	var e ir.Encoding
	for _, arg := range d.Args {
		switch {
		case arg.Op == notation.Name && arg.Text == "utf8":
			e.DemandsUTF8 = true
		case arg.Op != notation.Pattern:
			panic(arg.Span.Errorf("@encoding takes the word utf8, and patterns that find the name of an encoding"))
		case parsePattern(arg.Text, arg.Span).MaxCap() == 0:
			panic(arg.Span.Errorf("this pattern needs parentheses around the name of the encoding"))
		default:
			declaration, err := regexp.Compile(`\A(?:` + arg.Text + `)`)
			if err != nil {
				panic(arg.Span.Errorf("bad pattern: %v", err))
			}
			e.Declarations = append(e.Declarations, declaration.String())
		}
	}
	r.grammar.Encoding = e
}
