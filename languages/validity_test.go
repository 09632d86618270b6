package languages_test

import (
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A verdict says whether a text is in a language.
type verdict struct {
	src   string
	valid bool
}

// verdicts reads testdata/validity/NAME.txt. A line is "+" for a valid text or
// "-" for an invalid one, a space, and the text: as it is, or as a Go string after "q".
func verdicts(t testing.TB, language string) (cases []verdict) {
	t.Helper()
	file, err := os.ReadFile(filepath.Join("testdata", "validity", language+".txt"))
	require.NoError(t, err)
	for line := range strings.Lines(string(file)) {
		mark, src, _ := strings.Cut(strings.TrimRight(line, "\r\n"), " ")
		if strings.HasSuffix(mark, "q") {
			src, err = strconv.Unquote(`"` + src + `"`)
			require.NoError(t, err, line)
		}
		if mark != "" && mark != "#" {
			cases = append(cases, verdict{src, mark[0] == '+'})
		}
	}
	return cases
}

func TestGoIsJudgedAsGoParserJudgesIt(t *testing.T) {
	for _, c := range verdicts(t, "go") {
		src := "package p\n" + c.src
		_, err := parser.ParseFile(token.NewFileSet(), "", src, parser.SkipObjectResolution)
		assert.Equal(t, c.valid, err == nil, "go/parser on %q: %v", c.src, err)
		diagnostics := parse(t, "go", src).Diagnostics()
		assert.Equal(t, c.valid, len(diagnostics) == 0, "%q: %v", c.src, diagnostics)
	}
}

func TestPythonIsJudgedByItsGrammar(t *testing.T) {
	for _, c := range verdicts(t, "python") {
		diagnostics := parse(t, "python", c.src).Diagnostics()
		assert.Equal(t, c.valid, len(diagnostics) == 0, "%q: %v", c.src, diagnostics)
	}
}

func TestLanguagesAreJudgedByTheirSpecifications(t *testing.T) {
	for _, language := range []string{"java", "rust", "c_sharp", "yaml", "sql", "ini", "gomod"} {
		for _, c := range verdicts(t, language) {
			diagnostics := parse(t, language, c.src).Diagnostics()
			assert.Equal(t, c.valid, len(diagnostics) == 0, "%s %q: %v", language, c.src, diagnostics)
		}
	}
}

func TestGoDeclarationsAreStatementsAtTheTopLevel(t *testing.T) {
	v := parse(t, "go", "").Grammar().Vocabulary()
	file, _ := v.Kind("source_file", true)
	for name, want := range map[string]bool{"var_declaration": true, "type_declaration": true, "function_declaration": false} {
		kind, _ := v.Kind(name, true)
		assert.Equal(t, want, v.IsSubtype("_statement", file, 0, kind), name)
	}
}
