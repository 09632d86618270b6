//go:build corpora

package compare

// This file tests on public suites and recordings. Run it with make compare.

import (
	"bytes"
	"flag"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/derivative"
	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A stretch of recorded keystrokes is replayed one by one, so that each meets what the last one left.
const stretch = 25

var every = flag.Int("every", 20, "replay one in so many stretches of recorded keystrokes; the rest share one parse")

// Nicolas Seriot's JSONTestSuite gives the verdicts for JSON. In its dialects, the stream checker must agree with the parser.
func TestJSONTestSuite(t *testing.T) {
	paths := must(filepath.Glob(DataPath("json/*.json")))
	require.NotEmpty(t, paths)
	for _, name := range []string{"json", "jsonc", "jsonl"} {
		p := Language{}.Beside(must(languages.Get(name)))
		stream := must(derivative.New(p.Ours.Grammar()))
		for _, path := range paths {
			src := Read(path).Src
			valid := p.IsClean(src)
			assert.Equal(t, valid, stream.Check(t.Context(), bytes.NewReader(src)) == nil, "%s as a stream of %s", path, name)
			if verdict := filepath.Base(path)[0]; name == "json" && verdict != 'i' {
				assert.Equal(t, verdict == 'y', valid, path)
			}
		}
	}
}

func TestRecordedTypingEqualsFreshParses(t *testing.T) {
	for _, r := range Recordings {
		t.Run(r.Title, func(t *testing.T) {
			t.Parallel()
			p := NewPair(r.Language)
			view := must(highlight.New(p.Ours, p.Parse(nil)))
			var pending []text.Edit
			for i, edits := range r.Keystrokes() {
				pending = append(pending, edits...)
				if i/stretch%*every != 0 {
					continue
				}
				view, pending = must(view.Edit(t.Context(), pending...)), nil
				doc := view.Document()
				fresh := p.Parse([]byte(doc.Text().String()))
				require.Empty(t, syntax.Difference(doc.Tree(), fresh.Tree()), "keystroke %d", i)
				whole := doc.Root().Range()
				require.Equal(t, must(must(highlight.New(p.Ours, fresh)).Spans(t.Context(), whole)), must(view.Spans(t.Context(), whole)), "keystroke %d", i)
			}
		})
	}
}
