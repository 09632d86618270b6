package structured_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/structured"
)

func TestSubtypesCountAsTheirSupertypeEverywhere(t *testing.T) {
	const rules = `s = _value ; _value = _sum / "none" ; _sum = cluster { left sum ; one ; } sum = _sum "+" _sum ; one = "1" ;`
	for declarations, want := range map[string]bool{
		"@supertypes _value ;":                         false,
		"@supertypes _value ; @subtypes _value _sum ;": true,
	} {
		g, err := structured.Load("g.peg", []byte(declarations+rules))
		require.NoError(t, err)
		v := g.Vocabulary()
		sum, _ := v.Kind("sum", true)
		one, _ := v.Kind("one", true)
		assert.Equal(t, want, v.IsSubtype("_value", sum, 0, one), declarations)
	}

	_, err := structured.Load("g.peg", []byte("@subtypes _value _sum ;"+rules))
	assert.ErrorContains(t, err, "a rule of an earlier @supertypes")
}
