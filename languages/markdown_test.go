package languages_test

import (
	"strings"
	"testing"
)

func TestGitHubsExtensionsTakeLinearWork(t *testing.T) {
	for language, units := range map[string][]string{
		"markdown":        {"$$\n", "$$ a\n\n", "a\n[^b]: c\n", "[^a]: ", "> $$\n- $$\n"},
		"markdown_inline": {"a@", "a b@ ", "a_", "a.", "www.", "www.a( ", "http://", "http://a ", "[^", "[^a]("},
		"markdown_html":   {"<", "<a ", "<!--", "<script><", "<?"},
	} {
		for _, unit := range units {
			requireLinear(t, language, 250, func(n int) string { return strings.Repeat(unit, n) })
		}
	}
}
