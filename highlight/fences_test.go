package highlight

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// fenceNames are what people write after ``` for a language, beside its own name.
var fenceNames = map[string]string{
	"bash": "sh shell zsh Bash", "c": "C h", "c_sharp": "cs csharp c#", "cpp": "c++ cc cxx hpp", "css": "CSS", "diff": "patch",
	"dockerfile": "Dockerfile docker", "go": "golang", "gomod": "go.mod", "hcl": "tf terraform", "html": "htm HTML", "ini": "cfg dosini",
	"javascript": "js jsx mjs node", "json": "JSON", "jsonl": "ndjson", "make": "makefile Makefile mk", "markdown": "md",
	"proto": "protobuf", "python": "py python3", "ruby": "rb", "rust": "rs rust,ignore", "scm": "query",
	"sql": "SQL postgresql mysql sqlite", "typescript": "ts", "xml": "svg", "yaml": "yml",
}

func TestEveryLanguageHasItsColoursInAFence(t *testing.T) {
	for _, info := range registry.List() {
		if info.Path != "" {
			continue
		}
		t.Run(info.Name, func(t *testing.T) {
			src := sample(t, info.Name)
			src = src[:strings.LastIndexByte(src[:min(len(src), 1000)], '\n')+1]
			alone := viewOf(t, info.Name, src)
			want := spansIn(t, alone, whole(alone))
			require.NotEmpty(t, want)
			const fence = "~~~~~~~~"
			for _, name := range append(strings.Fields(fenceNames[info.Name]), info.Name) {
				head := fence + name + "\n"
				v := viewOf(t, "markdown", head+src+fence+"\n")
				got := spansIn(t, v, whole(v))
				for _, span := range want {
					at := len(head) + span.Start
					i := slices.IndexFunc(got, func(s Span) bool { return s.Start <= at && at < s.End })
					if !assert.True(t, i >= 0 && got[i].Capture == span.Capture, "under %q, %q is not %s", name, src[span.Start:span.End], span.Capture) {
						break
					}
				}
			}
		})
	}
}
