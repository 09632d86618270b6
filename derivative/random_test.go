package derivative

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/structured"
)

// A family is a kind of random grammar.
type family struct {
	name    string
	headers []string // a grammar has one of these
	atoms   []string
	pieces  []string // what texts are made of
}

var families = []family{
	{
		name:    "plain",
		headers: []string{""},
		atoms:   []string{`"a"`, `"b"`, `"c"`, `"a"`, `"b"`, `"ab"`, `""`, "$"},
		pieces:  []string{"a", "b", "c"},
	},
	{
		name:    "patterns",
		headers: []string{"", `@reserved word "ab" ;`},
		atoms:   []string{`"a"`, `"b"`, `"é"`, "word", "`a+`", "`(ab)+c?`", "`[^a]`", "`a.*?b`", "`(?i)A`", "$"},
		pieces:  []string{"a", "b", "c", "é", "\xff", "A"},
	},
	{
		name: "tokens",
		headers: []string{
			"@trivia `[ \\n]+` ;",
			"@longest ;",
			"@longest ; @trivia `[ \\n]+` `#[^#]*#` ; @reserved word \"ab\" ;",
			"@longest ; @trivia `[ \\n]` `#.*` ; @newline ;",
			"@longest ; @trivia `[ \\n]+` `#\\n` ; @newline outside ; @continuation \"c\" `#\\n` ;",
			"@trivia `[ \\n]+` ; @newline after \"a\" word ;",
		},
		atoms:  []string{`"a"`, `"b"`, `"c"`, `"ab"`, `"#c"`, "word", `~"a"`, `~" "`, "~word", `alone("a")`, "newline", "sameline", "$", "~$"},
		pieces: []string{"a", "b", "c", " ", " ", "\n", "\n", "#"},
	},
}

const randomRules = 3

type generator struct {
	family
	*rand.Rand
}

func (g generator) pick(list []string) string { return list[g.IntN(len(list))] }

func (g generator) grammar() string {
	src := g.pick(g.headers) + "\n"
	for i := range randomRules {
		src += fmt.Sprintf("r%d = \"\" %s ;\n", i, g.expr(3))
	}
	return src + "word = `[ab]+` ;"
}

func (g generator) expr(depth int) string {
	if depth == 0 {
		if g.IntN(5) == 0 {
			return fmt.Sprintf("r%d", g.IntN(randomRules))
		}
		return g.pick(g.atoms)
	}
	form := g.pick([]string{"(_ _)", "(_ _)", "(_ _ _)", "(_ / _)", "(_ / _)", "(_ / _ / _)", "(_)?", "(_)*", "(_)+", "(&(_) _)",
		"(!(_) _)", "nested(_, _, _)", "_"})
	for strings.Contains(form, "_") {
		form = strings.Replace(form, "_", g.expr(g.IntN(depth)), 1)
	}
	return form
}

// sample writes a text that e would match if choices and lookaheads did not interfere.
func (g generator) sample(out *strings.Builder, e *ir.Expr, depth int) {
	switch e.Op {
	case ir.Terminal:
		if g.IntN(4) == 0 && g.name == "tokens" {
			out.WriteString(g.pick([]string{" ", " ", "\n", "#\n", "##"}))
		}
		if out.WriteString(e.Token.Literal); e.Token.Literal == "" {
			out.WriteString(g.pick([]string{"a", "ab", "b", "aa", g.pick(g.pieces)}))
		}
	case ir.Newline:
		out.WriteString("\n")
	case ir.Call:
		if depth < 4 && out.Len() < 30 {
			g.sample(out, e.Rule.Body, depth+1)
		}
	case ir.Choice:
		g.sample(out, e.Subs[g.IntN(len(e.Subs))], depth)
	case ir.Star:
		for range g.IntN(3) {
			g.sample(out, e.Subs[0], depth)
		}
	case ir.And, ir.Not:
	default:
		for _, sub := range e.Subs {
			g.sample(out, sub, depth)
		}
	}
}

func (g generator) text(grammar *structured.Grammar) string {
	var out strings.Builder
	g.sample(&out, sealed.Open(grammar.Program()).Definition().Rules[0].Body, 0)
	text := out.String()
	if g.IntN(3) == 0 {
		at := g.IntN(len(text) + 1)
		text = text[:at] + g.pick(g.pieces) + text[min(len(text), at+g.IntN(2)):]
	}
	return text
}

func machineAccepts(t *testing.T, g *structured.Grammar, text string) bool {
	t.Helper()
	doc, err := incremental.Parse(t.Context(), g, []byte(text))
	require.NoError(t, err)
	return !doc.Root().HasError()
}

func TestAgreesWithTheMachineOnRandomGrammars(t *testing.T) {
	const grammars, texts = 1000, 8
	for i, f := range families {
		t.Run(f.name, func(t *testing.T) {
			accepted := 0
			for seed, made := uint64(0), 0; made < grammars; seed++ {
				g := generator{f, rand.New(rand.NewPCG(seed, uint64(i)))}
				src := g.grammar()
				grammar, err := structured.Load("random.peg", []byte(src))
				if err != nil {
					continue // it repeats something nullable
				}
				r, err := New(grammar)
				if refusal := new(UnsupportedError); errors.As(err, &refusal) {
					require.Equal(t, "is left-recursive", refusal.Reason)
					continue
				}
				made++
				for n := range texts {
					text := g.text(grammar)
					// Every other stream drops its cache at each step.
					err := r.newStream(n%2*maxCache).check(t.Context(), strings.NewReader(text))
					if err == nil {
						accepted++
					} else {
						require.ErrorAs(t, err, new(*SyntaxError))
					}
					require.Equal(t, machineAccepts(t, grammar, text), err == nil, "seed %d, text %q: %v\n%s", seed, text, err, src)
				}
			}
			require.Greater(t, accepted, grammars*texts/10, "too few valid texts to show much")
			require.Less(t, accepted, grammars*texts*9/10, "too few invalid texts to show much")
		})
	}
}
