// Package compare measures Coppice beside its peers: tree-sitter, go/parser,
// goldmark and chroma. It is a module of its own, since tree-sitter needs cgo.
package compare

import (
	"context"
	"regexp"

	sitter "github.com/smacker/go-tree-sitter"
	"github.com/smacker/go-tree-sitter/golang"
	"github.com/smacker/go-tree-sitter/javascript"
	"github.com/smacker/go-tree-sitter/python"
	"github.com/smacker/go-tree-sitter/toml"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
)

var peers = map[string]func() *sitter.Language{
	"go": golang.GetLanguage, "python": python.GetLanguage, "javascript": javascript.GetLanguage, "toml": toml.GetLanguage,
}

// A Pair is one language in both parsers. It is for one goroutine.
type Pair struct {
	Ours   *languages.Language
	Theirs *sitter.Language // nil if tree-sitter has no grammar for it here
	parser *sitter.Parser
}

// NewPair returns the pair for a bundled language.
func NewPair(name string) *Pair {
	p := &Pair{Ours: must(languages.Get(name))}
	if peer := peers[name]; peer != nil {
		p.Theirs, p.parser = peer(), sitter.NewParser()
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

// PeerQuery compiles a query with tree-sitter. It drops the properties, which
// select nothing here and which the binding misreads.
func (p *Pair) PeerQuery(src []byte) (*sitter.Query, error) {
	return sitter.NewQuery(regexp.MustCompile(`\(#(is\?|is-not\?|set!) [^()]*\)`).ReplaceAll(src, nil), p.Theirs)
}
