package regex

import (
	"cmp"
	"errors"
	"regexp"
	"regexp/syntax"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var meanings = []struct{ pattern, flags, matched, refused string }{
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
}

func TestPatternsMeanWhatTheyDoInRust(t *testing.T) {
	for _, c := range meanings {
		r, err := Parse(c.pattern, c.flags)
		require.NoError(t, err, c.pattern)
		assert.NotContains(t, r.String(), "`")
		re, err := compile(r)
		require.NoError(t, err, c.pattern)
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

// FuzzParse checks that what is written can be read by Go, and that Solid takes away the empty text alone.
func FuzzParse(f *testing.F) {
	for _, c := range meanings {
		f.Add(c.pattern, c.matched)
	}
	f.Fuzz(func(t *testing.T, pattern, text string) {
		r, _ := Parse(pattern[:min(len(pattern), 100)], "")
		if r == nil || r.Solid() == nil {
			return
		}
		require.NotContains(t, r.String(), "`")
		whole, err := compile(r)
		solid, solidErr := compile(r.Solid())
		// The notation refuses a count that is too large, and says so.
		if bad := new(syntax.Error); errors.As(cmp.Or(err, solidErr), &bad) {
			require.Contains(t, []syntax.ErrorCode{syntax.ErrInvalidRepeatSize, syntax.ErrLarge}, bad.Code, "%v in %s", bad, r)
			return
		}
		require.Equal(t, r.Nullable(), whole.MatchString(""), r)
		require.Equal(t, text != "" && whole.MatchString(text), solid.MatchString(text), "%s and %s", r, r.Solid())
	})
}

func compile(r *Regex) (*regexp.Regexp, error) {
	return regexp.Compile(`^(?:` + strings.ReplaceAll(r.String(), " | ", "|") + `)$`)
}
