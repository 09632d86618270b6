package search

import (
	"context"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/text"
)

func TestSearchAcrossWindows(t *testing.T) {
	for shift := range 8 {
		pad := strings.Repeat(".", window-shift)
		src, regular := text.FromString(pad+"ÉtÉ"+pad), shift%2 == 0
		p, err := Smart("été", regular)
		require.NoError(t, err)
		for _, direction := range []int{1, -1} {
			found, wrapped, _ := p.Next(t.Context(), src, text.Range{}, direction)
			assert.Equal(t, text.Range{Start: len(pad), End: len(pad) + 5}, found)
			assert.Equal(t, direction < 0, wrapped)
		}
		p, err = Smart("Été", regular)
		require.NoError(t, err)
		_, _, ok := p.Next(t.Context(), src, text.Range{}, 1)
		assert.False(t, ok)
	}
}

func TestOnlyACapitalOfTheTextMakesCaseCount(t *testing.T) {
	for s, want := range map[string]int{`a\S`: 2, `a\p{Ll}`: 2, `(?P<N>a)\x2E?`: 2, `A\w`: 1} {
		p, err := Smart(s, true)
		require.NoError(t, err)
		_, total := p.Count(t.Context(), text.FromString("ab Ab"), 0)
		assert.Equal(t, want, total, s)
	}
}

func TestExpressionsAgreeWithPackageRegexpOnEachLine(t *testing.T) {
	lines := []string{"", "aab é\xffa ab", "b", strings.Repeat("ab aé ", 500), ""}
	src := text.FromString(strings.Join(lines, "\r\n"))
	for _, s := range []string{`^`, `$`, `a*`, `\ba`, `\B`, `^a|b$`, `(a)(b)?`, `.`, `[^b]+`, `\Qa`, `a|`} {
		p, err := Exact(s, true)
		require.NoError(t, err)
		var want, got []text.Range
		for n, line := range lines {
			for _, m := range regexp.MustCompile(s).FindAllStringIndex(line, -1) {
				want = append(want, text.Range{Start: src.Line(n).Start + m[0], End: src.Line(n).Start + m[1]})
			}
		}
		for _, edit := range p.Replacements(t.Context(), src, Whole(src), "", "\n") {
			got = append(got, text.Range{Start: edit.Start, End: edit.End})
		}
		require.Equal(t, want, got, s)
	}
}

func TestASearchEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, regular := range []bool{false, true} {
		p, err := Exact("a", regular)
		require.NoError(t, err)
		_, total := p.Count(ctx, text.FromString("aaa"), 0)
		assert.Zero(t, total)
	}
}
