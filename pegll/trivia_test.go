package pegll_test

// Trivia that is a rule.

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

const withTriviaRules = "@longest ; @trivia `\\s+` line block long _directive ;\n" +
	`file = _item* ; _item = call / group ; call = name ("/" name)? ";" ; group = nested("{", _item*, "}") ;
	block = ~nested("/*", (doc:"!")? (block / _plain / !"*/" _any)*, "*/") ;
	long = ~"--[" bind(~"="*, ~"="* ~"[" (!_close ~_any)* -> content _close) ;
	_close = ~"]" bound ~"]" ;
	_directive = define / pragma ;
	define = behind("\n") "#" name:name (sameline _value)*? ;
	_value = name | name name "!" ;
	pragma = "#" nested("{", _item*, "}") ;` +
	"name = `[a-z]+` ; line = `--.*` ; _plain = `[^*/]+` ; _any = `(?s).` ;"

func TestTriviaHasStructure(t *testing.T) {
	g := load(t, withTriviaRules)
	assert.Empty(t, g.Warnings())
	for src, want := range map[string]string{
		"/*! a /* b */ */ a/b;":      `(file (block (block)) (call (name) (name)))`,
		"a /**/ ; /**/":              `(file (call (name) (block)) (block))`,
		"{ --[=[ ]] \n ]=] a; }":     `(file (group (long (content)) (call (name))))`,
		"--[=[ ]]\na;":               `(file (line) (call (name)))`,
		"a\n#b c -- d\n#e f g!\n;":   `(file (call (name) (define name: (name) (name)) (line) (define name: (name) (name) (name))))`,
		"a; #{ b; -- c\n } { #{} } ": `(file (call (name)) (pragma (call (name)) (line)) (group (pragma)))`,
	} {
		tree := parse(t, g, src).Tree()
		assert.Equal(t, want, tree.Root().String(), src)
		assert.Empty(t, syntax.Difference(tree, parseGenerally(t, g, src)), src)
	}
	assert.True(t, parse(t, g, "a; #b\n").Root().HasError())
	assert.True(t, parse(t, g, "#a\n").Root().FirstChild().IsTrivia())

	_, err := structured.Load("g", []byte(`@trivia gap ; s = "a" ; gap = "-"* ;`))
	assert.ErrorContains(t, err, "rule gap is trivia, so it must not match the empty text")
}

func TestTriviaRulesTakeLinearWork(t *testing.T) {
	g := load(t, withTriviaRules)
	for _, piece := range []string{"#a b c\n", "/* a */", "/* "} {
		steps := func(n int) int { return parse(t, g, strings.Repeat(piece, n)).Stats().Steps }
		assert.Less(t, steps(4000), 3*steps(2000), piece)
	}
}

// requireEditsEqualFresh makes seeded edits out of pieces, and takes most of them back.
func requireEditsEqualFresh(t *testing.T, g *structured.Grammar, src string, pieces []string, edits int) {
	t.Helper()
	rng := rand.New(rand.NewPCG(1, 2))
	whole := parse(t, g, src)
	require.False(t, whole.Root().HasError())
	doc := whole
	for range edits {
		if rng.IntN(3) == 0 {
			doc = whole
		}
		start := rng.IntN(doc.Text().Len())
		edit := text.Edit{Start: start, End: min(start+rng.IntN(3), doc.Text().Len()), Text: pieces[rng.IntN(len(pieces))]}
		var err error
		doc, err = doc.Edit(t.Context(), edit)
		require.NoError(t, err)
		fresh, err := incremental.Parse(t.Context(), g, []byte(doc.Text().String()))
		require.NoError(t, err)
		require.Empty(t, syntax.Difference(doc.Tree(), fresh.Tree()), "%+v in\n%s", edit, doc.Text())
	}
}

func TestEditsOfTriviaRulesEqualFresh(t *testing.T) {
	item := "/*! a /* b */ */\n{\n  a/b; -- c\n#d e f\n  --[=[ g ]] ]=] h /**/ ;\n}\n"
	long := "#{\n" + strings.Repeat("  a; { b; } -- c\n", 60) + "}\n/*" + strings.Repeat(" a * b /* c */\n", 60) + "*/\n"
	pieces := []string{"", "", "/*", "*/", "#", "\n", "--[=[", "]=]", "{", "}", "a", ";", "-"}
	requireEditsEqualFresh(t, load(t, withTriviaRules), strings.Repeat(item, 20)+long+strings.Repeat(item, 20), pieces, 300**scale)
}

const withDirectives = "@longest ; @trivia `\\s+` comment directive ; @directives directive ;\n" +
	`file = newline? (_item newline?)* ; _item = section / directive / call ; call = name name? ";" ;
	section = nested("#(", newline? (_item newline?)*, "#)") ; directive = "#" ~name? ;` +
	"name = `[a-z]+` ; comment = `--.*` ;"

func TestDirectivesAreTriviaUntilALineBreakIsPassed(t *testing.T) {
	g := load(t, withDirectives)
	for _, c := range []struct{ src, want string }{
		{"#(\n#a\nb;\n#)", `(file (section (directive (name)) (call (name))))`},
		{"a\n#b\nc;", `(file (call (name) (directive (name)) (name)))`},
		{"a; -- b\n#(\n#)\n#c ", `(file (call (name)) (comment) (section) (directive (name)))`},
	} {
		assert.Equal(t, c.want, parse(t, g, c.src).Root().String(), c.src)
	}
	assert.False(t, parse(t, g, "#(\na\n#)\n;\n#)").Root().FirstChild().IsTrivia())

	steps := func(n int) int { return parse(t, g, strings.Repeat("#(\n#a\n#)\n", n)).Stats().Steps }
	assert.Less(t, steps(4000), 3*steps(2000))

	for grammar, want := range map[string]string{
		`@trivia d ; @directives d ; s = "a" ; d = "#" ;`:                "a directive must be a rule that @trivia lists",
		`@trivia d ; @directives d ; @newline ; s = "a" ; d = "#" "b" ;`: "cannot have @directives together with @newline",
	} {
		_, err := structured.Load("g", []byte(grammar))
		assert.ErrorContains(t, err, want)
	}
}

func TestEditsAmongDirectivesEqualAFreshParse(t *testing.T) {
	item := "#(\n#a\nb -- c\n#d\ne;\n" + strings.Repeat("-- f\n", 60) + "#g\nh;\n#)\n"
	requireEditsEqualFresh(t, load(t, withDirectives), strings.Repeat(item, 8), []string{"\n", ";", "#", "#(", "#)", "a", "--", ""}, 300**scale)
}
