package pegll_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
)

// grouped writes the text of a node, with brackets around each node that has several children.
func grouped(n syntax.Node) string {
	var parts []string
	for child := range n.Children() {
		parts = append(parts, grouped(child))
	}
	switch len(parts) {
	case 0:
		return n.Text()
	case 1:
		return parts[0]
	}
	return "[" + strings.Join(parts, " ") + "]"
}

func groupingOf(tree *syntax.Tree) string {
	if tree.Root().HasError() {
		return "error"
	}
	return grouped(tree.Root())
}

func TestPrioritiesChooseTheGrouping(t *testing.T) {
	const tokens = "@longest ; @trivia `[ ]+` ; @reserved n \"if\" \"else\" ; "
	for grammar, texts := range map[string]map[string]string{
		`e = e "-" e | n ;`:                          {"1-2-3": "[[1 - 2] - 3]"},
		`e = n | e "-" e ;`:                          {"1-2-3": "[1 - [2 - 3]]"},
		`e = n | left(e "-" e) ;`:                    {"1-2-3": "[[1 - 2] - 3]"},
		`e = right(e "-" e) | n ;`:                   {"1-2-3": "[1 - [2 - 3]]"},
		`e = none(e "<" e) | left(1, e "+" e) | n ;`: {"1<2+3": "[1 < [2 + 3]]", "1<2<3": "error", "1<2+3<4": "error"},
		`@priorities "product" "sum" ; e = left("sum", e "+" e) | left("product", e "*" e) | n ;`:           {"1*2+3*4+5": "[[[1 * 2] + [3 * 4]] + 5]"},
		`@priorities product sum ; e = sum | product | n ; sum = left(e "+" e) ; product = left(e "*" e) ;`: {"1+2*3": "[1 + [2 * 3]]"},
		`e = priority(-1, "!" e) | left(e "+" e) | priority(1, e nested("(", e, ")")) | n ;`:                {"1+!2+3(4)": "[1 + [! [2 + [3 ( 4 )]]]]"},
		`s = right("if" s ("else" s | "")) | n ;`:                                                           {"if if 1 else 2": "[if [if 1 else 2]]"},
		`s = longest("if" s ("" | "else" s)) | n ;`:                                                         {"if if 1 else 2": "[if [if 1 else 2]]"},
		`s = "if" s "else" s | prefer("if" s "!") | "if" s | n "!" | n ;`:                                   {"if 1 !": "[if 1 !]"},
		`s = t t ; t = avoid(n n) | n | n n n ;`:                                                            {"1 2 3 4": "[1 [2 3 4]]"},
		`s = t n* ; t = shortest(n n n | n n) ;`:                                                            {"1 2 3": "[[1 2] 3]"},
		`s = a "!" | b "?" ; a = priority(1, n n) ; b = n n | n n "!" "!" ;`:                                {"1 2 ?": "[[1 2] ?]", "1 2 !": "[[1 2] !]"},
		`e = cluster { none e ("<" / "=") e ; left e "+" e ; n ; }`:                                         {"1+2<3": "[[1 + 2] < 3]", "1<2=3": "error"},
		`e = cluster { left e "&" e ; none test = e "<" e ; n ; }`:                                          {"1<2&3<4": "[[1 < 2] & [3 < 4]]", "1&2<3<4": "error"},
		// The new words are no keywords.
		`e = cluster { none "!" e ; n ; } none = "?" ;`: {"? ! 1": "[? ! 1]"},
		`e = left(n) | left(1, e "+" e) ; left = "<" ;`: {"<1+<2+<3": "[[[< 1] + [< 2]] + [< 3]]"},
	} {
		g := load(t, tokens+grammar+" n = `[0-9]` ;")
		for src, want := range texts {
			assert.Equal(t, want, groupingOf(parse(t, g, src).Tree()), "%q with %s", src, grammar)
		}
	}
}

func TestFaultsOfPriorities(t *testing.T) {
	for grammar, want := range map[string]string{
		`e = left("sum", e "+" e) | "a" ;`:          `no @priorities lists the level "sum"`,
		`e = left(x, e "+" e) | "a" ;`:              "must be a number",
		`e = prefer("a", "b") ;`:                    "must be a number",
		`e = left(1, 2, "a") ;`:                     "takes 1 or 2 arguments",
		`e = e | left(e "+" e) | "a" ;`:             "derives itself",
		`e = left(e "+" e) / "a" ;`:                 "grows a seed",
		`e = longest(e "a") | "a" ;`:                "goes through longest()",
		`@priorities missing ; e = left("a" "b") ;`: "rule missing is not defined",
	} {
		_, err := structured.Load("test.peg", []byte(grammar))
		assert.ErrorContains(t, err, want, grammar)
	}
}

// An operator is one of a table. Its form is how it is written, with e for an operand.
type operator struct {
	sign, form, side string
	level            int
}

// climb groups tokens by precedence climbing, with no operator under a level. It panics where two do not associate.
func climb(table map[string]operator, tokens *[]string, under operator) string {
	next := func() string {
		t := (*tokens)[0]
		*tokens = (*tokens)[1:]
		return t
	}
	left := next()
	if op, ok := table[left]; ok {
		left = "[" + left + " " + climb(table, tokens, op) + "]"
	}
	for len(*tokens) > 0 {
		op := table[(*tokens)[0]]
		if op.level == under.level && under.side == "none" {
			panic(op)
		}
		if op.level < under.level || op.level == under.level && under.side == "left" {
			break
		}
		if left = "[" + left + " " + next(); op.form == "e %q e" {
			left += " " + climb(table, tokens, op)
		}
		left += "]"
	}
	return left
}

func TestPrioritiesAgreeWithPrecedenceClimbing(t *testing.T) {
	for seed := range uint64(60 * *scale) {
		rng := rand.New(rand.NewPCG(seed, 2))
		table, signs, grammar := map[string]operator{}, map[string][]string{}, []string{"", "@longest ; ", "@contextual ; "}[seed%3]+`s = e "" ; e = "1"`
		for i, sign := range strings.Split("+-*/<>!?", "") {
			level := 1 + rng.IntN(4)
			op := operator{sign, []string{"e %q e", "e %q e", "%q e", "e %q"}[i%4], []string{"left", "right", "left", "none"}[(level+int(seed))%4], level}
			table[sign], signs[op.form] = op, append(signs[op.form], sign)
			grammar += fmt.Sprintf(" | %s(%d, "+op.form+")", op.side, level, sign)
		}
		g := load(t, grammar+" ;")
		for range 20 {
			var tokens []string
			for i := range 1 + rng.IntN(6) {
				for _, form := range []string{"e %q e", "%q e", "", "e %q"} {
					if form == "" {
						tokens = append(tokens, "1")
					} else if form == "e %q e" && i > 0 || form != "e %q e" && rng.IntN(4) == 0 {
						tokens = append(tokens, signs[form][rng.IntN(len(signs[form]))])
					}
				}
			}
			src, want := strings.Join(tokens, ""), "error"
			func() {
				defer func() { _ = recover() }() // want stays
				want = climb(table, &tokens, operator{})
			}()
			for _, without := range []engine.Shortcuts{0, ^engine.Shortcuts(0)} {
				require.Equal(t, want, groupingOf(parseWith(t, g, src, engine.Request{Without: without})), "%q with %s", src, grammar)
			}
		}
	}
}

func TestEachBranchReadsTheTokensThatItCanAccept(t *testing.T) {
	g := load(t, "@contextual ; @trivia `[ ]+` ;"+`
		s = (type n | e | "#" type rest) ";" ;
		type = n | n "<" type ">" ;
		e = n | left(e "<" e) | left(1, e ">>" e) | left(2, e ":" type) ;
		n = `+"`[a-z]` ; rest = `[^a-z;][^;]+` ;")
	for src, want := range map[string]string{
		"a<b<c>> d;":   "[[a < [b < c >] >] d ;]",
		"a<b<c>>d>>e;": "[[[a < b] < [[c >> d] >> e]] ;]",
		"a:b<c>>>d;":   "[[[a : [b < c >]] >> d] ;]",
		"#a >> b;":     "[# a  >> b ;]",
	} {
		assert.Equal(t, want, groupingOf(parse(t, g, src).Tree()), src)
	}
}
