package names

import (
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/text"
)

var edits = flag.Int("edits", 6, "how many random edits each language gets")

func TestEditedTableEqualsFresh(t *testing.T) {
	folders, err := filepath.Glob("../../../languages/testdata/samples/*")
	require.NoError(t, err)
	require.NotEmpty(t, folders)
	for _, folder := range folders {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			lang, err := languages.Get(filepath.Base(folder))
			require.NoError(t, err)
			files, _ := filepath.Glob(filepath.Join(folder, "*"))
			src, err := os.ReadFile(files[0])
			require.NoError(t, err)
			for _, kind := range []string{"names", "locals"} {
				if q, _ := lang.Query(kind); q != nil {
					editAtRandom(t, lang, q, strings.Repeat(string(src), 1+12_000/len(src))) // several pages
					break
				}
			}
		})
	}
}

func editAtRandom(t *testing.T, lang *languages.Language, q *queries.Query, src string) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	doc, err := incremental.Parse(t.Context(), lang.Grammar(), []byte(src))
	require.NoError(t, err)
	marksOf := func(x *Index) (marks []mark) {
		table, err := x.Table(t.Context(), q, doc.Root(), queries.CountWork(new(int)))
		require.NoError(t, err)
		var open []place
		for p := range table.from(global) {
			m := table.mark(p)
			for len(open) > 0 && table.mark(open[len(open)-1]).end <= m.start {
				open = open[:len(open)-1]
			}
			if len(open) > 0 && table.frameOf(p) != open[len(open)-1] {
				t.Fatalf("the mark at %d has the wrong frame", m.start)
			}
			if table.ruleOf(p).role.isFrame() {
				open = append(open, p)
			}
			m.frame = 0
			marks = append(marks, m)
		}
		return marks
	}
	index := new(Index)
	marksOf(index)
	apply := func(e text.Edit) {
		doc, err = doc.Edit(t.Context(), e)
		require.NoError(t, err)
		next := new(Index)
		next.Continue(index, []text.Edit{e}, doc)
		if index = next; random.IntN(3) > 0 { // some versions are never asked about
			require.True(t, slices.Equal(marksOf(new(Index)), marksOf(index)), "after %+v:\n%s", e, doc.Text())
		}
	}
	for i := range *edits {
		before := doc.Text()
		start, from := random.IntN(before.Len()), random.IntN(len(src))
		e := text.Edit{Start: start, End: min(before.Len(), start+random.IntN(6)), Text: src[from:min(len(src), from+random.IntN(6))]}
		apply(e)
		if i%4 > 0 {
			apply(text.Edit{Start: start, End: start + len(e.Text), Text: before.Slice(e.Start, e.End)})
		}
	}
}
