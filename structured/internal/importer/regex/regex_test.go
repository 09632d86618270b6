package regex

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPatternsMeanWhatTheyDoInRust(t *testing.T) {
	for _, c := range []struct{ pattern, flags, matched, refused string }{
		{`a\/b\-\'`, "", "a/b-'", "ab"},
		{`\u00e9\u{1F600}\x41\uD83D\uDE00`, "", "é😀A😀", "e"},
		{`[_\p{XID_Start}][\p{XID_Continue}]*`, "", "é1 _x Ⅷ", "1a -"},
		{`[\w&&[^\d_]]+`, "", "aZ", "1 _"},
		{`[a-z--[aeiou]]`, "", "b z", "a u"},
		{`[a-c~~b-d]`, "", "a d", "b c"},
		{`[^[:alpha:][0-4]]`, "", "5 -", "a 4"},
		{`[^\P{Lu}A]`, "", "B É", "A b"},
		{`[]a][+-][\w-.][^]`, "", "]-.x a+-]", "b+.x"},
		{`[[(]`, "", "[ (", "a"},
		{`\p{Script=Greek}\p{White_Space}?\p{Emoji}?\pL`, "", "αa α😀é", "aa"},
		{`select`, "i", "SELECT sElect", "selec"},
		{`a(?i)b(?-i)c(?i:d)`, "", "aBcD", "AbcD aBCd"},
		{`(?:a|b){2}c{1,2}?{x}`, "", "abc{x} bbcc{x}", "ac{x}"},
		{`a{2,}b{1,}`, "", "aab aabb", "ab aaab"},
		{"(?x) a \\  # note\n b", "", "", "ab"},
		{"`(?<name>.*?)`", "", "`a`b`", "`"},
	} {
		r, err := Parse(c.pattern, c.flags)
		require.NoError(t, err, c.pattern)
		assert.NotContains(t, r.String(), "`")
		re := regexp.MustCompile(`^(?:` + strings.ReplaceAll(r.String(), " | ", "|") + `)$`)
		for _, text := range strings.Fields(c.matched) {
			assert.Regexp(t, re, text, c.pattern)
		}
		for _, text := range strings.Fields(c.refused) {
			assert.NotRegexp(t, re, text, c.pattern)
		}
	}
}

func TestSolidLeavesOutOnlyTheEmptyText(t *testing.T) {
	for pattern, want := range map[string]string{`a*`: `a+`, `a?b*`: `ab*|b+`, `(a|b?){0,3}`: `(a|b){1,3}`, `a`: `a`, `(?i:a?)`: `(?i:a)`} {
		r, err := Parse(pattern, "")
		require.NoError(t, err)
		assert.Equal(t, want, r.Solid().String())
	}
	assert.Nil(t, Literal("").Solid())
}

func TestBadPatterns(t *testing.T) {
	for pattern, message := range map[string]string{
		`(a`: "not closed", `a)`: "closes no group", `[a`: "not closed", `[z-a]`: "backwards", `*`: "repeats nothing", `\`: "ends too soon",
		`(?=a)`: "look ahead", `\p{Klingon}`: "not known", `\u{110000}`: "no character", `^a`: "left out", strings.Repeat("(", 999): "deep",
	} {
		_, err := Parse(pattern, "")
		assert.ErrorContains(t, err, message, pattern)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`[\w&&[^\d]]+(?i:a|\u{e9}){2,3}`)
	f.Fuzz(func(_ *testing.T, pattern string) {
		if r, _ := Parse(pattern, ""); r != nil && r.Solid() != nil {
			_ = r.Solid().String()
		}
	})
}
