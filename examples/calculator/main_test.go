package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/examples/calculator/arithmetic"
	"github.com/coppice-parser/coppice/languages"
)

func TestCalculate(t *testing.T) {
	for input, want := range map[string]float64{
		"1 + 2 * 3":   7,
		"(1 + 2) * 3": 9,
		"10 - 4 - 3":  3,
		"2 ^ 3 ^ 2":   512,
		"-2 ^ 2":      -4,
		"2 ^ -1 * 4":  2,
		"1 - -1.5":    2.5,
		"8 / 4 / 2":   1,

		"0" + strings.Repeat("+1", 100_000): 100_000,
	} {
		got, err := calculate(t.Context(), input)
		require.NoError(t, err, "%.20s", input)
		assert.InDelta(t, want, got, 1e-9, "%.20s", input)
	}
}

func TestErrors(t *testing.T) {
	_, err := calculate(t.Context(), "1 / (2 - 2)")
	require.EqualError(t, err, "at byte 2: division by zero")
	_, err = calculate(t.Context(), "(1 + 2")
	require.ErrorContains(t, err, `")"`)
}

func TestTheGeneratedPackageIsCurrent(t *testing.T) {
	lang, err := languages.NewRegistry().Load("calculator.peg")
	require.NoError(t, err)
	want, err := lang.Grammar().GoPackage("arithmetic")
	require.NoError(t, err)
	got, err := os.ReadFile("arithmetic/arithmetic.go")
	require.NoError(t, err)
	assert.Equal(t, string(want), string(got), "run go generate ./examples/...")
}

func TestAccessorsAreSafeOnBrokenTrees(t *testing.T) {
	root, err := arithmetic.Parse(t.Context(), []byte("1 + $"))
	require.NoError(t, err)
	sum := arithmetic.As[arithmetic.Binary](root.Content().Node)
	assert.False(t, arithmetic.As[arithmetic.Power](sum.Right().Node).Left().Concrete().Valid())
	assert.Empty(t, arithmetic.Binary{}.Operator().Text())
}
