// Package compare measures Coppice beside its peers: tree-sitter, go/parser,
// goldmark and chroma. It is a module of its own, since tree-sitter needs cgo.
package compare

import (
	"context"
	"regexp"

	sitter "github.com/smacker/go-tree-sitter"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
)

// A Pair is one language in both parsers. It is for one goroutine.
type Pair struct {
	Language
	Ours   *languages.Language
	Theirs *sitter.Language // nil if the binding has no grammar for it
	parser *sitter.Parser
}

// NewPair returns the pair for a bundled language.
func NewPair(name string) *Pair { return must(Lookup(name)).Beside(must(languages.Get(name))) }

// Beside pairs the language's peer with any grammar of Coppice.
func (l Language) Beside(ours *languages.Language) *Pair {
	p := &Pair{Language: l, Ours: ours}
	if l.Binding != nil {
		p.Theirs, p.parser = l.Binding(), sitter.NewParser()
		p.parser.SetLanguage(p.Theirs)
	}
	return p
}

// Parse parses with Coppice.
func (p *Pair) Parse(src []byte) *incremental.Document {
	return must(incremental.Parse(context.Background(), p.Ours.Grammar(), src))
}

// ParsePeer parses with tree-sitter, from an edited tree if old is not nil. Close the tree.
func (p *Pair) ParsePeer(old *sitter.Tree, src []byte) *sitter.Tree {
	return must(p.parser.ParseCtx(context.Background(), old, src))
}

// must is for errors that leave nothing to measure.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func check(err error) { must(0, err) }

// PeerQuery compiles a query with tree-sitter. It drops the properties, which
// select nothing here and which the binding misreads.
func (p *Pair) PeerQuery(src []byte) (*sitter.Query, error) {
	return sitter.NewQuery(regexp.MustCompile(`\(#(is\?|is-not\?|set!) [^()]*\)`).ReplaceAll(src, nil), p.Theirs)
}
