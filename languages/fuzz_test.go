package languages_test

import (
	"hash/crc32"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/internal/soak"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

// maxFuzzed keeps a text short of the limit of nesting.
const maxFuzzed = 3000

// fuzzed has the bundled languages, and the grammars that test the general gait, such as lua-manual.
type fuzzed struct {
	names []string
	load  map[string]func() (*languages.Language, error)
}

func newFuzzed(f *testing.F) fuzzed {
	all, registry := fuzzed{load: map[string]func() (*languages.Language, error){}}, languages.NewRegistry()
	for _, info := range registry.List() {
		all.load[info.Name] = func() (*languages.Language, error) { return languages.Get(info.Name) }
	}
	paths, err := filepath.Glob("testdata/cases/grammars/*.peg")
	require.NoError(f, err)
	for _, path := range paths {
		all.load[strings.TrimSuffix(filepath.Base(path), ".peg")] = sync.OnceValues(func() (*languages.Language, error) { return registry.Load(path) })
	}
	all.names = slices.Sorted(maps.Keys(all.load))
	return all
}

// eachSeed gives the inputs of every language's corpus.
func (all fuzzed) eachSeed(f *testing.F, add func(language, src string)) {
	for _, name := range all.names {
		plain, _, _ := strings.Cut(name, "-")
		for _, src := range textsOf(f, plain).Phrases {
			add(name, src)
		}
	}
}

// get takes a language's name as it is, so that a saved input keeps its meaning, and any other as a number.
func (all fuzzed) get(t *testing.T, name string) *languages.Language {
	if all.load[name] == nil {
		name = all.names[crc32.ChecksumIEEE([]byte(name))%uint32(len(all.names))]
	}
	lang, err := all.load[name]()
	require.NoError(t, err)
	return lang
}

// FuzzParse checks that any text has a well-formed tree, and spans.
func FuzzParse(f *testing.F) {
	all := newFuzzed(f)
	all.eachSeed(f, func(language, src string) { f.Add(language, src) })
	f.Fuzz(func(t *testing.T, language, src string) {
		lang, src := all.get(t, language), src[:min(len(src), maxFuzzed)]
		require.NoError(t, soak.Case{Text: src}.Check(t.Context(), lang), lang.Name())
		if lang.Name() == "markdown" {
			require.False(t, parse(t, "markdown", src).Root().HasError(), "every text is Markdown")
		}
	})
}

// FuzzEdits repeats a text until runs of it can be reused, makes the fuzzer's edit, takes it back, and goes on with seeded ones.
func FuzzEdits(f *testing.F) {
	all := newFuzzed(f)
	all.eachSeed(f, func(language, src string) { f.Add(language, src, uint16(len(src)), uint8(1), "(", uint8(len(src))) })
	f.Fuzz(func(t *testing.T, language, src string, at uint16, cut uint8, insert string, seed uint8) {
		src += strings.Repeat("\n"+src, int(seed%16))
		lang, src := all.get(t, language), src[:min(len(src), maxFuzzed)]
		start := int(at) % (len(src) + 1)
		e := text.Edit{Start: start, End: min(len(src), start+int(cut)), Text: insert[:min(len(insert), 200)]}
		c := soak.Case{Text: src, Steps: [][]text.Edit{{e}, {slip.Undo(text.FromString(src), e)}}}
		require.NoError(t, c.Edit(t.Context(), rand.New(rand.NewPCG(uint64(seed), uint64(at))), lang, 1), lang.Name())
	})
}
