package highlight

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/text"
)

func TestInjectionsGiveTheirTrees(t *testing.T) {
	const src = "<% fn f(a) { %> <?page <'[nu|ll]'>?> <% }; %> <?nothing x?>"
	v := viewOf(t, "page", src)
	all, err := v.Injections(t.Context(), whole(v))
	require.NoError(t, err)
	var got []string
	for _, in := range all {
		var pieces string
		for _, r := range in.Ranges() {
			pieces += src[r.Start:r.End]
		}
		assert.Equal(t, in.View.Document().Text().String(), pieces)
		got = append(got, fmt.Sprint(in.Depth, " ", strings.TrimSpace(pieces)))
	}
	require.Equal(t, []string{"0 fn f(a) {  };", "0 <'[nu|ll]'>", "1 [null]"}, got)

	inner, at := all[2], strings.Index(src, "ll")
	null := inner.View.Document().Root().NodeAt(inner.FromHost(at))
	assert.Equal(t, "json null", inner.Language.Name()+" "+null.Kind())
	assert.Equal(t, text.Range{Start: at - 3, End: at + 2}, inner.ToHost(null.Range()))

	here, err := v.Injections(t.Context(), text.Range{Start: at, End: at + 1})
	require.NoError(t, err)
	assert.Len(t, here, 2)
}
