package pegll_test

// These tests repair the texts of grammars that declare nothing, not even trivia.

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
)

const (
	lists = `doc = _item* ; _item = list / atom / " " / "\n" ; list = nested("(", _item*, ")") ; atom = ("a" / "b")+ ;`
	// The white space of a block can stand after its statements, or before them.
	statements = `set = word " = " (word / row) ";" ; row = nested("[", (word ("," word)*)?, "]") ; word = ("a" / "b")+ ;
	              _statement = set / block ; _space = (" " / "\n")* ;`
	spaceAfter  = `file = _space (_statement _space)* ; block = nested("{", _space (_statement _space)*, "}") ;` + statements
	spaceBefore = `file = (_space _statement)* _space ; block = nested("{", (_space _statement)* _space, "}") ;` + statements
)

func TestRepairNeedsNoDeclarations(t *testing.T) {
	const set = "(set (word) (word))"
	blocks := map[string]string{
		"a = b\nb = a;\n":                       `(file (set (word) (word) (MISSING ";")) ` + set + ")",
		"a = b;\n}\nb = a;\n":                   "(file " + set + " (ERROR) " + set + ")",
		"{\n  a = b;\n\nb = a;\n":               "(file (block " + set + ` (MISSING "}")) ` + set + ")",
		"{\n  a = [a,b;\n  a = b;\n}\nb = a;\n": `(file (block (set (word) (row (word) (word) (MISSING "]"))) ` + set + ") " + set + ")",
	}
	for grammar, cases := range map[string]map[string]string{spaceAfter: blocks, spaceBefore: blocks, lists: {
		"(a b\n(a)\n":             `(doc (list (atom) (atom) (MISSING ")")) (list (atom)))`,
		"(a ? b)\n(a)":            "(doc (list (atom) (ERROR) (atom)) (list (atom)))",
		"(a\n (b ? a)\n b\n(a)\n": `(doc (list (atom) (list (atom) (ERROR) (atom)) (atom) (MISSING ")")) (list (atom)))`,
		"(a))\n(b)":               "(doc (list (atom)) (ERROR) (list (atom)))",
	}} {
		for src, want := range cases {
			doc := parse(t, load(t, grammar), src)
			assert.Equal(t, want, doc.Root().String(), "%q with %.40s", src, grammar)
			assert.Len(t, doc.Diagnostics(), strings.Count(want, "MISSING")+strings.Count(want, "ERROR"), "%q with %.40s", src, grammar)
		}
	}
}

func TestRepairWithoutTriviaEqualsAFreshParse(t *testing.T) {
	block := "{\n" + strings.Repeat("  a = [a,b];\n  {\n    ab = b;\n\n    b = a;\n  }\n", 8) + "}\na = b;\n"
	list := "(a\n" + strings.Repeat("  (ab b\n    (a) b)\n  a\n", 12) + ")\n(b)\n"
	for grammar, src := range map[string]string{spaceAfter: block, spaceBefore: block, lists: list} {
		g := load(t, grammar)
		for seed := range uint64(40 * *scale) {
			rng, doc := rand.New(rand.NewPCG(seed, 0)), parse(t, g, strings.Repeat(src, 3))
			for range 5 {
				e := slip.Any(rng, doc.Text())
				next, err := doc.Edit(t.Context(), e)
				require.NoError(t, err)
				require.Empty(t, syntax.Difference(next.Tree(), parse(t, g, next.Text().String()).Tree()), "seed %d: %#v with %.40s", seed, e, grammar)
				doc = next
			}
		}
	}
}

func TestAChainThatBacktracksFromEveryLinkIsRepairedInBoundedWork(t *testing.T) {
	g, err := structured.Load("chain.peg", []byte("@trivia `\\s+` ;\nS = _B \"a\"* ;\n_B = \"c\" _B / \"c\" _B \"f\" / \"b\" ;\n"))
	require.NoError(t, err)
	const links = 320
	doc, err := incremental.Parse(t.Context(), g, []byte(strings.Repeat("c c\n", links/2)))
	require.NoError(t, err)
	require.Len(t, doc.Diagnostics(), 1)
	require.Less(t, doc.Stats().Steps, 2000*links)
}
