package compare

import (
	"flag"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/coppice-parser/coppice/languages"
)

var goPackages = flag.String("go-packages", "regexp/syntax text/template go/printer compress/flate slices",
	"the packages of Go's library whose names TestDefinitionsAgreeWithGoTypes resolves")

func TestDefinitionsAgreeWithGoTypes(t *testing.T) {
	var a NameAgreement
	for path := range strings.FieldsSeq(*goPackages) {
		a.AddPackage(must(languages.Get("go")), GoSource(path))
	}
	t.Logf("defined in the file: %v; defined elsewhere: %v; members that are given a definition: %v", a.Defined, a.Elsewhere, a.Members)
	for _, miss := range a.Misses[:min(len(a.Misses), 40)] {
		t.Log(miss)
	}
	assert.Greater(t, a.Defined.All, 1000)
	for _, tally := range []Tally{a.Defined, a.Elsewhere, a.Members} {
		assert.GreaterOrEqual(t, tally.Share(), 0.99)
	}
}
