package structured_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/structured"
)

func TestOpenChoicesComeWithAnExample(t *testing.T) {
	const tokens = "@longest ; @trivia `[ ]+` ;\n"
	for grammar, want := range map[string][]string{
		`e = e "+" e | "1" ;`:                                         {`in rule e: after "1 + 1", at "+", the parser may go on in e with "+", or end e`},
		`s = "if" s | "if" s "else" s | "x" ;`:                        {`after "if if x", at "else"`},
		`s = a "*" "!" | b "*" "?" ; a = ("x") ; b = ("x") ;`:         {`after "x", at "*", the parser may end a, or end b`},
		`s = nested("(", "a", ")") "!" | nested("(", "b", ")") "?" ;`: {`in rule s: at "("`},
		// These are settled: by a priority, by later tokens that all readings share, by the stack, and by order.
		`e = left(e "+" e) | "1" ;`:                      nil,
		`s = right("if" s | "if" s "else" s) | "x" ;`:    nil,
		`s = "a"*? "b" | "a"*? "c" ;`:                    nil,
		`s = l "=" r | r ; l = "*" r | "x" ; r = l "" ;`: nil,
		`s = "if" s ("else" s)? | "x" | "x" "y" ;`:       nil,
		`s = "a" / "a" "b" ;`:                            nil,
	} {
		g, err := structured.Load("test.peg", []byte(tokens+grammar))
		require.NoError(t, err)
		choices := g.Analysis().Choices
		require.Len(t, choices, len(want), "%s: %v", grammar, choices)
		for i, c := range choices {
			assert.Contains(t, c.Message, want[i])
			assert.Equal(t, 2, c.Line)
		}
	}
}

func TestBracketsThatOnlyOccurInPairsNeedNoNested(t *testing.T) {
	for grammar, warned := range map[string]bool{
		`e = e "+" e | "(" e ")" | "1" ;`:       false,
		`e = e "+" e | "(" e ")" | "1" | ")" ;`: true,
	} {
		g, err := structured.Load("test.peg", []byte(grammar))
		require.NoError(t, err)
		assert.Equal(t, warned, len(g.Warnings()) > 0, grammar)
	}
}
