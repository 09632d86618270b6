package compare

// This file compares the definitions of Go's names with those of go/types.

import (
	"context"
	"fmt"
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
)

// A Tally counts names, and those among them on which both sides agree.
type Tally struct{ Agreed, All int }

// Share is the part that agrees, from 0 to 1.
func (t Tally) Share() float64 { return float64(t.Agreed) / float64(max(1, t.All)) }

func (t Tally) String() string { return fmt.Sprintf("%.2f%% of %d", 100*t.Share(), t.All) }

// NameAgreement is how far definitions are those of go/types.
type NameAgreement struct {
	Defined   Tally // local and package-level names that are defined in their own file
	Elsewhere Tally // names of another file or of the universe: to agree is to give no definition
	Members   Tally // fields and methods that are given a definition at all
	Misses    []string

	imports types.Importer
	files   *token.FileSet
}

// AddPackage type-checks the package in a folder, and asks for the definition of each of its names.
func (a *NameAgreement) AddPackage(lang *languages.Language, dir string) {
	if a.files == nil {
		build.Default.GOROOT = filepath.Dir(GoSource("")) // a binary that was built with -trimpath does not know it
		a.files = token.NewFileSet()
		a.imports = importer.ForCompiler(a.files, "source", nil)
	}
	var files []*ast.File
	for _, name := range must(build.ImportDir(dir, 0)).GoFiles {
		files = append(files, must(parser.ParseFile(a.files, filepath.Join(dir, name), nil, parser.SkipObjectResolution)))
	}
	info := &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
	must((&types.Config{Importer: a.imports}).Check(dir, a.files, files, info))
	for _, file := range files {
		doc := must(incremental.Parse(context.Background(), lang.Grammar(), Read(a.files.File(file.Pos()).Name()).Src))
		view := must(highlight.New(lang, doc))
		for n := range ast.Preorder(file) {
			if name, ok := n.(*ast.Ident); ok && name.Name != "_" && name.Name != "." {
				a.addName(view, name, info)
			}
		}
	}
}

func (a *NameAgreement) addName(view *highlight.View, name *ast.Ident, info *types.Info) {
	object := info.Uses[name]
	if object == nil {
		object = info.Defs[name]
	}
	if object == nil {
		return // the name of the package, or the variable of a type switch
	}
	file := a.files.File(name.Pos())
	found := must(view.Definition(context.Background(), file.Offset(name.Pos())))
	agrees, tally := len(found) == 0, &a.Elsewhere
	if a.files.File(object.Pos()) == file {
		// An import is defined by its path, of which only the last part is the name.
		imported, _ := object.(*types.PkgName)
		start := file.Offset(object.Pos())
		agrees = len(found) > 0 && (found[0].Start == start || imported != nil && found[0].Start > start && found[0].End <= start+len(imported.Imported().Path())+1)
		tally = &a.Defined
	}
	if isMember(object) {
		tally = &a.Members
		if len(found) == 0 {
			return
		}
	}
	tally.All++
	if agrees {
		tally.Agreed++
	} else {
		a.Misses = append(a.Misses, fmt.Sprintf("%s: %s", a.files.Position(name.Pos()), name.Name))
	}
}

func isMember(object types.Object) bool {
	switch o := object.(type) {
	case *types.Var:
		return o.IsField()
	case *types.Func:
		return o.Signature().Recv() != nil
	}
	return false
}
