package automaton_test

import (
	"math/rand/v2"
	"regexp"
	"regexp/syntax"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/internal/automaton"
	"github.com/coppice-parser/coppice/internal/ir"
)

func pattern(t *testing.T, source string) *ir.Token {
	t.Helper()
	re, err := syntax.Parse(source, syntax.Perl)
	require.NoError(t, err)
	return &ir.Token{Pattern: re.Simplify()}
}

func TestTheLongestMatchIsThatOfRegexp(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	pick := func(from ...string) string { return from[rng.IntN(len(from))] }
	word := func(n int) (s string) {
		for range 1 + rng.IntN(n) {
			s += pick("a", "a", "b", "A", "é", "É", "\n")
		}
		return s
	}
	var expression func(depth int) string
	expression = func(depth int) string {
		if depth == 0 {
			return pick("a", "ab", "(?i:aé)", "[ab]", "[^a]", ".", "(?s:.)", `\pL`, "(?:)")
		}
		return "(" + expression(depth-1) + pick("", "|") + expression(rng.IntN(depth)) + ")" + pick("", "*", "+", "?", "{2,3}")
	}
	for range 150 {
		var tokens []*ir.Token
		var sources []string
		var peers []*regexp.Regexp
		for range 5 {
			literal, source := word(3), expression(2)+pick("a", "[bé]")
			token := pattern(t, source)
			if rng.IntN(2) == 0 {
				token = &ir.Token{Literal: literal, Caseless: rng.IntN(2) == 0}
				if source = literal; token.Caseless {
					source = "(?i)" + literal
				}
			}
			peer := regexp.MustCompile("^(?:" + source + ")")
			peer.Longest()
			tokens, sources, peers = append(tokens, token), append(sources, source), append(peers, peer)
		}
		a, fault := automaton.Build(tokens)
		require.Nil(t, fault)
		for range 30 {
			text, longest := word(5), 0
			var members []int
			for i, peer := range peers {
				if n := len(peer.FindString(text)); n > longest {
					longest, members = n, []int{i}
				} else if n == longest && n > 0 {
					members = append(members, i)
				}
			}
			class, length := a.Match(text)
			require.Equal(t, longest, length, "%q on %q", sources, text)
			require.Equal(t, members, a.Classes[class], "%q on %q", sources, text)
		}
	}
}

func TestAReservedWordDoesNotOutlastItsShortestToken(t *testing.T) {
	token := pattern(t, "a.*?b")
	token.Reserved = []*ir.Token{{Literal: "abb"}, {Literal: "acb"}}
	a, fault := automaton.Build([]*ir.Token{token})
	require.Nil(t, fault)
	for text, want := range map[string]string{"abb": "ab", "acb": "", "adb": "adb"} {
		class, length := a.Match(text)
		require.Equal(t, want, strings.Repeat(text[:length], len(a.Classes[class])), text)
	}
}
