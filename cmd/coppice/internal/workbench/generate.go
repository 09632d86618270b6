package workbench

import (
	"errors"
	"os"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/structured"
)

// GenerateOptions are the options of [GrammarGenerate].
type GenerateOptions struct {
	Package string
	Output  string // a file in place of standard output
}

// GrammarGenerate prints a Go package for the grammar at the one path, or with none for the chosen language.
func GrammarGenerate(a *cli.App, paths []string, o GenerateOptions) error {
	c, err := a.Chooser()
	if err != nil {
		return err
	}
	var g *structured.Grammar
	switch {
	case o.Package == "":
		return errors.New("name the Go package with --package")
	case (c.Forced == nil) == (len(paths) == 0):
		return errors.New("name one grammar: a .peg file, or a language with --lang")
	case c.Forced != nil:
		g = c.Forced.Grammar()
	default:
		g, err = loadGrammar(a, c.Registry, paths[0])
	}
	if err != nil {
		return err
	}
	src, err := g.GoPackage(o.Package)
	if err != nil {
		return err
	}
	if o.Output != "" {
		return os.WriteFile(o.Output, src, 0o666)
	}
	_, err = a.Stdout.Write(src)
	return err
}
