package structured_test

import (
	"context"
	"flag"
	"fmt"
	"go/ast"
	"go/format"
	"go/importer"
	"go/parser"
	gotoken "go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/structured"
)

func generated(t *testing.T, lang *languages.Language, name string) string {
	t.Helper()
	src, err := lang.Grammar().GoPackage(name)
	require.NoError(t, err)
	formatted, err := format.Source(src)
	require.NoError(t, err)
	require.Equal(t, string(formatted), string(src))
	return string(src)
}

func awkward(t testing.TB) *languages.Language {
	t.Helper()
	lang, err := languages.NewRegistry().Load("testdata/generate/awkward.peg")
	require.NoError(t, err)
	return lang
}

func TestGeneratedAccessorsHaveTheNarrowestType(t *testing.T) {
	golang, err := languages.Get("go")
	require.NoError(t, err)
	src := generated(t, golang, "p") + generated(t, awkward(t), "p")
	for _, want := range []string{
		"func Parse(ctx context.Context, src []byte) (SourceFile, error)", "(n BinaryExpression) Left() Expression",
		"(n BinaryExpression) Operator() syntax.Node", "(n FunctionDeclaration) Body() Block", "(n VarSpec) Name() []Identifier",
		"(n GrammarNode) KindField() Func", "(n GrammarNode) ContentField() TokenPlus", "(n ParseNode2) RangeField() []Func",
		"(n AsNode) Item() []Func", "(n ConcreteNode) Contents() []NodeSupertype", "type FooBarNode struct", "type Ghost struct",
	} {
		assert.Contains(t, src, want)
	}
	assert.Equal(t, generated(t, golang, "p"), generated(t, golang, "p"), "the output is stable")
}

func TestWhatCannotBeGenerated(t *testing.T) {
	for _, name := range []string{"", "_", "func", "a-b"} {
		_, err := awkward(t).Grammar().GoPackage(name)
		require.ErrorContains(t, err, "cannot be the name of a Go package")
	}
	g, err := structured.Load("g.peg", []byte("@external m ; s = m ;"), structured.WithMatcher("m", func(structured.Input) (int, bool) { return 0, true }))
	require.NoError(t, err)
	_, err = g.GoPackage("p")
	assert.ErrorContains(t, err, "@external")
}

// typeChecker returns a function that type-checks the package of a grammar.
func typeChecker() func(testing.TB, *structured.Grammar) {
	exports := gotoken.NewFileSet()
	config := types.Config{Importer: importer.ForCompiler(exports, "gc", func(path string) (io.ReadCloser, error) {
		export, err := exec.CommandContext(context.Background(), "go", "list", "-export", "-f", "{{.Export}}", path).Output()
		if err != nil {
			return nil, err
		}
		return os.Open(strings.TrimSpace(string(export)))
	})}
	return func(t testing.TB, g *structured.Grammar) {
		t.Helper()
		src, err := g.GoPackage("p")
		require.NoError(t, err)
		files := gotoken.NewFileSet()
		file, err := parser.ParseFile(files, "p.go", src, parser.SkipObjectResolution)
		require.NoError(t, err)
		_, err = config.Check("p", files, []*ast.File{file}, nil)
		require.NoError(t, err)
	}
}

func TestEveryBundledGrammarGivesAPackageThatTypeChecks(t *testing.T) {
	requireTypeChecks := typeChecker()
	for _, info := range languages.NewRegistry().List() {
		t.Run(info.Name, func(t *testing.T) {
			lang, err := languages.Get(info.Name)
			require.NoError(t, err)
			requireTypeChecks(t, lang.Grammar())
		})
	}
}

var vetted = flag.String("vet-generated", "^(go|bash)$", "the bundled languages whose packages to vet and run; all take a minute")

// kindsAnywhere returns the kinds that rules of trivia make.
func kindsAnywhere(lang *languages.Language) (kinds []string) {
	for place := range sealed.Open(lang.Grammar().Program()).Definition().Subtypes {
		if place.Parent.Name == "" {
			kinds = append(kinds, place.Kind.Name)
		}
	}
	return kinds
}

// The packages go in one module, which is vetted and then tested on the languages' samples.
func TestGeneratedPackagesPassVetAndReachEveryChild(t *testing.T) {
	root, err := filepath.Abs("..")
	require.NoError(t, err)
	samples := map[*languages.Language]string{awkward(t): filepath.Join(root, "structured/testdata/generate/awkward")}
	for _, info := range languages.NewRegistry().List() {
		if regexp.MustCompile(*vetted).MatchString(info.Name) {
			lang, err := languages.Get(info.Name)
			require.NoError(t, err)
			samples[lang] = filepath.Join(root, "languages/testdata/samples", strings.Split(info.Name, "@")[0])
		}
	}
	use, err := os.ReadFile("testdata/generate/use_test.go.txt")
	require.NoError(t, err)
	files := map[string]string{
		"go.mod": "module generated\n\ngo 1.26.0\n", "go.work": fmt.Sprintf("go 1.26.0\n\nuse (\n.\n%q\n)\n", root), "use_test.go": string(use),
	}
	for lang, folder := range samples {
		name := "p" + strings.NewReplacer("@", "", ".", "", "_", "").Replace(lang.Name())
		files[name+"/p.go"] = generated(t, lang, name)
		files[name+"_test.go"] = fmt.Sprintf(`package generated
			import ("testing"; "generated/%s")
			func Test_%[1]s(t *testing.T) {
				for _, src := range texts(t, %q) {
					root, err := %[1]s.Parse(t.Context(), src)
					if err != nil || !root.Valid() { t.Fatal("no root", err) }
					check(t, root.Node, %[1]s.Concrete, %#[3]v)
				}
			}`, name, folder, kindsAnywhere(lang))
	}
	dir := t.TempDir()
	for name, src := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o700))
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(src), 0o600))
	}
	const unoptimised = "-gcflags=generated/...=-N -l" // which compiles sooner
	for _, args := range [][]string{{"vet", unoptimised, "./..."}, {"test", "-vet=off", unoptimised, "."}} {
		cmd := exec.CommandContext(t.Context(), "go", args...)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOWORK="+filepath.Join(dir, "go.work"))
		out, err := cmd.CombinedOutput()
		require.NoError(t, err, "%s", out)
	}
}
