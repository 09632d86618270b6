package languages_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

func TestRubyIsJudgedAsPrismJudgesIt(t *testing.T) {
	for _, c := range verdicts(t, "ruby") {
		diagnostics := parse(t, "ruby", c.src).Diagnostics()
		assert.Equal(t, c.valid, len(diagnostics) == 0, "%q: %v", c.src, diagnostics)
	}
}

func TestRubyIsFoundByItsFiles(t *testing.T) {
	for _, path := range []string{"a.rb", "tasks/db.rake", "a.gemspec", "config.ru", "Gemfile", "a/Rakefile", ".irbrc"} {
		assert.Equal(t, "ruby", nameOf(languages.ForFile(path)), path)
	}
}

func TestRubyDeclaresItsEncodingBeforeAnythingElse(t *testing.T) {
	ruby, err := languages.Get("ruby")
	require.NoError(t, err)
	for src, want := range map[string]string{
		"# encoding: euc-jp\n":                             "euc-jp",
		"#!/usr/bin/ruby\r\n# -*- Coding: Shift_JIS -*-\n": "Shift_JIS",
		"# vim: set fileencoding=iso-8859-1\n":             "iso-8859-1",
		"# encoding: ASCII-8BIT\n":                         "",
		"\n# encoding: euc-jp\n":                           "",
		"encoding = 'euc-jp'\n":                            "",
	} {
		name, _ := ruby.Grammar().DeclaredEncoding([]byte(src))
		assert.Equal(t, want, name, src)
	}
}

func TestRubyNestsAThousandDeepInLinearWork(t *testing.T) {
	t.Parallel()
	requireDeepAndLinear(t, "ruby", []nesting{
		{"", "a(", "b", ")", ""},
		{"", "a ", "b", "", ""},
		{"", "a.b (", "c", ")", ""},
		{"", "A::B (", "c", ")", ""},
		{"", "a do\n", "", "end\n", ""},
		{"", "a = b { ", "c", " }, d", ""},
		{"", "(", "a", ", b)", " = c"},
		{"", "{a => ", "b", "}", ""},
		{"", `"#{`, "a", `}"`, ""},
		{"", "%(#{", "a", "})", ""},
		{"%(", "(", "a", ")", ")"},
		{"", "return(", "a", ") + 1", ""},
		{"", "case ", "a", "\nin b then c end", ""},
		{"a in ", "[", "b", ", *]", ""},
		{"a in ", "A(b: ", "c", ")", ""},
		{"", "def a(b = ", "c", ") = d", ""},
	})
}

func TestBrokenRubyTakesLinearWork(t *testing.T) {
	t.Parallel()
	for _, unit := range []string{"a(", "a do\n", "end\n", `"#{`, "%(", "a, ", "a /"} {
		requireLinear(t, "ruby", 300, func(n int) string { return strings.Repeat(unit, n) })
	}
}

// Each character of the openers and the last lines is taken out and put back.
func TestHeredocsOpenAndCloseAsInFreshParses(t *testing.T) {
	t.Parallel()
	for language, marks := range map[string][]string{
		"bash":       {"<<EOF\n", "\nEOF\n", "<<-'END'", "\tEND\n", "<<A", "\nA\n", "3<<B", "\nB\n"},
		"dockerfile": {"<<EOF\n", "\nEOF\n", "<<-'PY'", "\tPY\n", `<<"MOTD"`, "\nCONFIG\n"},
		"hcl":        {"<<-EOT\n", "  EOT\n", "<<JSON\n", "\nJSON\n"},
		"ruby":       {"<<~TEXT", "<<-'RAW'", "  TEXT\n", "  RAW\n"},
		"php":        {"<<<TEXT\n", "<<<'RAW'\n", " TEXT;", " RAW;"},
	} {
		src := samples(t, language)[0]
		var edits []text.Edit
		for _, mark := range marks {
			require.Contains(t, src, mark)
			for i := range len(mark) {
				at := strings.Index(src, mark) + i
				edits = append(edits, text.Edit{Start: at, End: at + 1}, text.Edit{Start: at, End: at, Text: mark[i : i+1]})
			}
		}
		requireFresh(t, language, src, edits...)
	}
}
