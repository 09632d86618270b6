package highlight

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/text"
)

func TestARangeAmongTheLastCommentsFindsTheirFold(t *testing.T) {
	const src = "def f():\n    g()\n    # one\n\n    # two\n# three\n"
	v := viewOf(t, "python", src)
	for word, count := range map[string]int{"one": 1, "two": 1, "three": 0} {
		at := strings.Index(src, word)
		folds, err := v.Folds(t.Context(), text.Range{Start: at, End: at + 1})
		require.NoError(t, err)
		require.Len(t, folds, count, word)
		for _, fold := range folds {
			assert.Equal(t, "def f():\n    g()\n    # one\n\n    # two", src[fold.Range.Start:fold.Range.End])
		}
	}
}

func TestFoldsHaveKinds(t *testing.T) {
	for _, c := range []struct{ language, src, want string }{
		{"go", "// a\n// b\n\n// c\nimport (\n\t\"d\"\n)\n\nfunc f() {\n\tg() // e\n\t// f\n\t/* g\n\t*/\n}\n", "0-1 comment, 4-6 imports, 8-13 , 11-12 comment"},
		{"python", "import a\nfrom b import c\n\n# d\n# e\n", "0-1 imports, 3-4 comment"},
		{"typescript", "import a from 'a'\r\nimport 'b'\r\n/**\r\n */\r\n", "0-1 imports, 2-3 comment"},
		{"rust", "use a;\nuse b;\n/// c\n/// d\nfn f() {}\n", "0-1 imports, 2-3 comment"},
		{"c", "#include <a>\n#include <b>\n// c\n// d\n", "0-1 imports, 2-3 comment"},
		{"c_sharp", "#region\nclass A {}\n#endregion\n", "0-2 region"},
		{"lets", "# a\n# b\n{\n};", "0-1 comment, 2-3 "},
		{"markdown", "```python\n# a\n# b\n```\n", "0-3 , 1-2 comment"},
	} {
		v := viewOf(t, c.language, c.src)
		folds, err := v.AllFolds(t.Context(), whole(v))
		require.NoError(t, err)
		var all []string
		for _, f := range folds {
			all = append(all, fmt.Sprintf("%d-%d %s", f.FirstLine, f.LastLine, f.Kind))
			for _, at := range []int{f.Range.Start, (f.Range.Start + f.Range.End) / 2, f.Range.End} {
				near, err := v.AllFolds(t.Context(), text.Range{Start: at, End: at})
				require.NoError(t, err)
				assert.Contains(t, near, f, "at %d in %q", at, c.src)
			}
		}
		assert.Equal(t, c.want, strings.Join(all, ", "), c.src)
	}
}
