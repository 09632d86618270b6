package structured_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/structured"
)

func TestCommentMarksComeFromTheRulesUnlessDeclared(t *testing.T) {
	for rules, want := range map[string][2]string{
		"@trivia comment ; comment = `/\\* ([^*] | \\*+ [^*/])* \\*+ / | // .*` ;":                    {"//", ""},
		"@trivia comment ; comment = `/\\* [^*]* \\*+ ([^/*] [^*]* \\*+)* /` ;":                       {"/*", "*/"},
		"@trivia comment ; comment = `/// .* | //! .* | // .*` ;":                                     {"//", ""},
		"@trivia comment ; comment = `[ \\t]* [;] + [^\\n]* \\n` ;":                                   {";", ""},
		"@trivia comment ; comment = `(?i) rem ([ ] .*)?` ;":                                          {"REM", ""},
		"@trivia comment ; comment = `-{2} .*` ;":                                                     {"--", ""},
		"@trivia comment ; comment = ~(nested(`\\(\\*`, (comment / !`\\*\\)` `(?s).`)*, `\\*\\)`)) ;": {"(*", "*)"},
		"@trivia `\\s+` `!! .*` ;":                                                                    {"!!", ""},
		"@trivia `\\s+` ;":                                                                            {},
		"@trivia comment ; comment = `[#;] .*` ; @comment ';' ;":                                      {";", ""},
		"@trivia comment ; comment = `# .*` ; @comment ;":                                             {},
		"@comment '<!--' '-->' ;":                                                                     {"<!--", "-->"},
	} {
		g, err := structured.Load("a.peg", []byte("all = '1'* ; "+rules))
		require.NoError(t, err, rules)
		opener, closer := g.CommentMarks()
		assert.Equal(t, want, [2]string{opener, closer}, rules)
	}
}

func TestConventionsAreInheritedAndChecked(t *testing.T) {
	base := structured.WithImports(func(string) ([]byte, error) { return []byte(`@indent "  " ; @prose ; all = "1" ;`), nil })
	g, err := structured.Load("a.peg", []byte(`@extends "base" ; @indent "\t" ;`), base)
	require.NoError(t, err)
	assert.Equal(t, "\t", g.IndentUnit())
	assert.True(t, g.Prose())

	for _, mistake := range []string{`@indent`, `@indent "ab"`, `@indent " \t"`, `@comment "a" "b" "c"`, `@comment all`, `@prose "x"`} {
		_, err := structured.Load("a.peg", []byte(mistake+` ; all = "1" ;`))
		assert.ErrorContains(t, err, " takes ", mistake)
	}
}
