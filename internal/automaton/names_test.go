package automaton_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/internal/automaton"
	"github.com/coppice-parser/coppice/internal/eight"
	"github.com/coppice-parser/coppice/internal/ir"
)

func TestAWordEndsAtTheFirstOtherByte(t *testing.T) {
	for b := range 256 {
		want := uint(3)
		if 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z' || '0' <= b && b <= '9' || b == '_' {
			want = 8
		}
		require.Equal(t, want, automaton.WordLength(eight.Bytes("a_9"+string([]byte{byte(b)})+"Zz0_")), "byte %d", b)
	}
}

func TestPlainNamesAreThoseOfTheAutomaton(t *testing.T) {
	a, fault := automaton.Build([]*ir.Token{
		pattern(t, `[a-zA-Z_][\w$]*`), pattern(t, `[0-9]+`), pattern(t, `b?r"`), pattern(t, `B[0-9]+`), pattern(t, `i[0-9]`),
		{Literal: "if"}, {Literal: "in", Caseless: true}, {Literal: "if not"}, {Literal: "fififififi"},
	})
	require.Nil(t, fault)
	names, rng, plain := a.Names(), rand.New(rand.NewPCG(1, 2)), 0
	for range 50_000 {
		word := ""
		for range 1 + rng.IntN(5) {
			word += []string{"i", "f", "n", "N", "b", "r", "B", "7", "_", "fifi", "fi"}[rng.IntN(11)]
		}
		text := word + []string{" not", `"`, "$a", "(", "é"}[rng.IntN(5)] + "        "
		first := eight.Bytes(text)
		if names.Starts[text[0]] && names.IsPlain(first, automaton.WordLength(first)) && names.Ends[text[len(word)]] {
			class, length := a.Match(text)
			require.Equal(t, [2]int{int(names.Class), len(word)}, [2]int{class, length}, text)
			plain++
		}
	}
	require.Greater(t, plain, 15_000)
}
