package structured_test

import (
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/derivative"
	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/internal/soak"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

var (
	exampleBlock = regexp.MustCompile("(?ms)^```(peg|parses)\n(.*?)^```$")
	exampleText  = regexp.MustCompile(`(?s)\n*(.*?) *⇒[^\n]*\n`)
)

// eachExample gives the grammars of the tests and of the manual, which has one for every form, with each of their texts.
func eachExample(f *testing.F, add func(grammar, src string)) {
	for _, feature := range features {
		for _, src := range slices.Sorted(maps.Keys(feature.trees)) {
			add(string(backquoted(feature.grammar)), src)
		}
	}
	pages, err := filepath.Glob("../docs/grammars/*.md")
	require.NoError(f, err)
	for _, path := range pages {
		page, err := os.ReadFile(path)
		require.NoError(f, err)
		var grammar string
		for _, block := range exampleBlock.FindAllStringSubmatch(string(page), -1) {
			if block[1] == "peg" {
				grammar = block[2]
			}
			for _, example := range exampleText.FindAllStringSubmatch(block[2], -1) {
				add(grammar, example[1])
			}
		}
	}
}

func loadLanguage(grammar string) (*languages.Language, error) {
	return languages.NewRegistryFS(fstest.MapFS{}).LoadSource("g.peg", []byte(grammar))
}

func loads(grammar string) bool {
	_, err := structured.Load("g.peg", []byte(grammar))
	return err == nil
}

// FuzzNotation checks that a grammar is refused with a place, or parses any text.
func FuzzNotation(f *testing.F) {
	eachExample(f, func(grammar, src string) { f.Add([]byte(grammar), src) })
	for _, fault := range faults {
		f.Add(backquoted(strings.ReplaceAll(fault.grammar, "‸", "")), "a")
	}
	f.Fuzz(func(t *testing.T, grammar []byte, src string) {
		structured.ReadHeader(grammar)
		g, err := structured.Load("g.peg", grammar)
		if err != nil {
			var list structured.Errors
			require.ErrorAs(t, err, &list)
			require.NotEmpty(t, list)
			for _, e := range list {
				require.True(t, e.File == "g.peg" && e.Line > 0 && e.Column > 0 && e.Range.End <= len(grammar), "%+v", *e)
			}
			return
		}
		for _, warning := range g.Warnings() {
			require.NotEmpty(t, warning.Message)
		}
		requireParses(t, string(grammar), src, 0)
	})
}

// FuzzForms combines the forms of the notation in grammars that load.
func FuzzForms(f *testing.F) {
	seeds := rand.NewChaCha8([32]byte{})
	eachExample(f, func(grammar, src string) { f.Add(grammar, someChanges(seeds), src, uint8(len(src))) })
	f.Fuzz(func(t *testing.T, grammar string, changes []byte, src string, seed uint8) {
		if loads(grammar) {
			requireParses(t, notationDialect.changed(grammar, changes, loads), src, seed)
		}
	})
}

func someChanges(seeds *rand.ChaCha8) []byte {
	changes := make([]byte, 6)
	_, _ = seeds.Read(changes) // it never fails
	return changes
}

// FuzzImport checks that a tree-sitter grammar is refused, or gives one that loads and parses any text.
func FuzzImport(f *testing.F) {
	seeds := rand.NewChaCha8([32]byte{})
	for _, why := range slices.Sorted(maps.Keys(importCases)) {
		f.Add(string(importCases[why].grammar), someChanges(seeds), importCases[why].text, uint8(len(why)))
	}
	f.Fuzz(func(t *testing.T, grammar string, changes []byte, src string, seed uint8) {
		var imported structured.Imported
		imports := func(grammar string) bool {
			result, err := structured.Import([]byte(grammar))
			if err == nil {
				imported = result
			}
			return err == nil
		}
		if imports(grammar) {
			treeSitterDialect.changed(grammar, changes, imports)
			requireParses(t, string(imported.Source), src, seed)
		}
	})
}

// FuzzGenerate checks that the Go package of any grammar type-checks. It spells one of the grammar's words as the fuzzer likes.
func FuzzGenerate(f *testing.F) {
	seeds, last := rand.NewChaCha8([32]byte{}), ""
	names := strings.Fields("Parse node As kind_name x_1 X1 ǅ 世 typedNode text syntax init content valid")
	add := func(grammar, _ string) {
		if grammar != last {
			last = grammar
			f.Add(grammar, someChanges(seeds), uint8(len(grammar)), names[len(grammar)%len(names)])
		}
	}
	eachExample(f, add)
	src, err := os.ReadFile("testdata/generate/awkward.peg")
	require.NoError(f, err)
	add(string(src), "")
	requireTypeChecks, word := typeChecker(), regexp.MustCompile(`[\pL\d_]+`)
	requireTypeChecks(f, awkward(f).Grammar()) // the first check runs the go command, which takes longer than the fuzzer waits
	f.Fuzz(func(t *testing.T, grammar string, changes []byte, which uint8, spelling string) {
		if !loads(grammar) {
			return
		}
		grammar = notationDialect.changed(grammar, changes, loads)
		words := word.FindAllString(grammar, -1)
		respelt := word.ReplaceAllStringFunc(grammar, func(w string) string {
			if w == words[int(which)%len(words)] {
				return spelling
			}
			return w
		})
		if loads(respelt) {
			grammar = respelt
		}
		g, err := structured.Load("g.peg", []byte(grammar))
		require.NoError(t, err)
		requireTypeChecks(t, g)
	})
}

const (
	shortText  = 64  // an ambiguous grammar takes cubic time
	longText   = 700 // enough for several runs
	cheapSteps = 20  // for each byte of a short text; past that it is not repeated
)

// requireParses compares all the ways to read a text: fresh and edited, in both gaits, and as a stream. Only a stated limit may stop one.
func requireParses(t *testing.T, grammar, src string, seed uint8) {
	lang, err := loadLanguage(grammar)
	require.NoError(t, err, grammar)
	g, src := lang.Grammar(), src[:min(len(src), shortText)]
	tree, steps := parseIn(t, g, src, engine.Request{})
	if tree == nil {
		return
	}
	valid := !tree.Root().HasError()
	if general, _ := parseIn(t, g, src, engine.Request{General: true}); general != nil && !needsTables.MatchString(grammar) {
		require.Equal(t, valid, !general.Root().HasError(), "the gaits, on %q with\n%s", src, grammar)
		if valid {
			require.Empty(t, syntax.Difference(tree, general), "the gaits, on %q with\n%s", src, grammar)
		}
	}
	if stream, err := derivative.New(g); err == nil && utf8.ValidString(src) {
		err := stream.Check(t.Context(), strings.NewReader(src))
		require.Equal(t, valid, err == nil, "the stream, on %q: %v, with\n%s", src, err, grammar)
	}
	if seed%2 == 1 && steps < cheapSteps*(len(src)+1) {
		src += []string{"", " ", "\n"}[seed%3]
		src = strings.Repeat(src, longText/(len(src)+4))
	}
	half := len(src) / 2
	c := soak.Case{Text: src[:half], Steps: [][]text.Edit{{{Start: half, End: half, Text: src[half:]}}}}
	require.NoError(t, c.Edit(t.Context(), rand.New(rand.NewPCG(uint64(seed), 0)), lang, int(seed%4)), grammar)
}

// needsTables finds what the descriptors of the general gait do not know: priorities, and which tokens are acceptable.
var needsTables = regexp.MustCompile(`\b(left|right|none|priority|prefer|avoid)\(|@\s*(eager|contextual)`)

// parseIn returns no tree for a text that passes a limit.
func parseIn(t *testing.T, g *structured.Grammar, src string, in engine.Request) (tree *syntax.Tree, steps int) {
	in.Text = text.FromString(src)
	out, err := sealed.Open(g.Program()).Parse(t.Context(), in)
	if err != nil {
		require.ErrorAs(t, err, new(*pegll.LimitError))
		return nil, 0
	}
	return engine.NewTree(g.Vocabulary(), in.Text, out.Root), out.Steps
}
