package languages_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

// maxFuzzed keeps a text short of the limit of nesting.
const maxFuzzed = 3000

// corpusCase matches a case's header, and then its input. The command runs the
// corpus; here the inputs are only texts to start from, so a rough cut will do.
var corpusCase = regexp.MustCompile(`(?ms)^={3}.*?^={3}[^\n]*\n(.*?)\n?^-{3}`)

// corpusInputs returns the inputs of a bundled language's corpus.
func corpusInputs(t testing.TB, language string) (inputs []string) {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join("testdata", "corpus", language, "*.txt"))
	require.NoError(t, err)
	for _, path := range paths {
		src, err := os.ReadFile(path)
		require.NoError(t, err)
		for _, match := range corpusCase.FindAllStringSubmatch(string(src), -1) {
			inputs = append(inputs, match[1])
		}
	}
	require.NotEmpty(t, inputs, language)
	return inputs
}

// eachSeed gives the inputs of every bundled language's corpus.
func eachSeed(f *testing.F, add func(language, src string)) {
	for _, info := range bundledLanguages {
		for _, src := range corpusInputs(f, info.Name) {
			add(info.Name, src)
		}
	}
}

// fuzzedLanguage takes a language's name as it is, so that a saved input keeps its meaning, and any other as a number.
func fuzzedLanguage(name string) string {
	if _, err := languages.Get(name); err == nil {
		return name
	}
	return bundledLanguages[len(name)%len(bundledLanguages)].Name
}

var bundledLanguages = languages.NewRegistry().List()

func FuzzParse(f *testing.F) {
	eachSeed(f, func(language, src string) { f.Add(language, src) })
	f.Fuzz(func(t *testing.T, language, src string) {
		language, src = fuzzedLanguage(language), src[:min(len(src), maxFuzzed)]
		doc := parse(t, language, src)
		require.Equal(t, src, doc.Root().Text())
		requireWellFormed(t, doc)
		require.Equal(t, doc.Root().HasError(), len(doc.Diagnostics()) > 0)
		require.False(t, language == "markdown" && doc.Root().HasError(), "every text is Markdown")
		start := 0
		for _, d := range doc.Diagnostics() {
			require.True(t, start <= d.Range.Start && d.Range.Start <= d.Range.End && d.Range.End <= len(src), d)
			require.True(t, d.Message != "" && 0 <= d.Opener.Start && d.Opener.End <= d.Range.End, d)
			start = d.Range.Start
		}
	})
}

// FuzzEdits repeats a text until runs of it can be reused, makes the fuzzer's edit, and then seeded ones.
func FuzzEdits(f *testing.F) {
	eachSeed(f, func(language, src string) { f.Add(language, src, uint16(len(src)), uint8(1), "(", uint8(len(src))) })
	f.Fuzz(func(t *testing.T, language, src string, at uint16, cut uint8, insert string, seed uint8) {
		for copies, one := seed%16, src; copies > 0; copies-- {
			src += "\n" + one
		}
		language, src = fuzzedLanguage(language), src[:min(len(src), maxFuzzed)]
		doc, rng := parse(t, language, src), rand.New(rand.NewPCG(uint64(seed), uint64(at)))
		start := int(at) % (len(src) + 1)
		e := text.Edit{Start: start, End: min(len(src), start+int(cut)), Text: insert[:min(len(insert), 200)]}
		for range 3 {
			next := editAndCompare(t, language, doc, e)
			editAndCompare(t, language, next, slip.Undo(doc.Text(), e))
			doc, e = next, slip.Any(rng, next.Text())
		}
	})
}
