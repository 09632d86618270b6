package languages_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/languages"
)

func TestLanguagesSayHowTheyAreWritten(t *testing.T) {
	for name, want := range map[string]string{
		"c": "//", "c_sharp": "//", "cpp": "//", "go": "//", "java": "//", "javascript": "//", "json": "", "jsonc": "//", "jsonl": "",
		"markdown": "<!-- -->", "markdown_inline": "", "peg": "//", "python": "#", "rust": "//", "scm": ";", "toml": "#", "tsx": "//",
	} {
		language, err := languages.Get(name)
		require.NoError(t, err)
		opener, closer := language.Grammar().CommentMarks()
		assert.Equal(t, want, strings.TrimSpace(opener+" "+closer), name)
	}
}
