package structured_test

import (
	"strings"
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

func TestIncludeAndExclude(t *testing.T) {
	const rules = `s = key:_value "=" _value label:name ; _value = _atom / sum ; sum = "+" _atom ; _atom = name ; name = "n" ;`
	for declarations, want := range map[string]string{
		``:                            "key:name name",
		`@exclude _atom in "s.key" ;`: "name",
		`@exclude _atom in "s." ;`:    "key:name",
		`@exclude _atom name ;`:       "",
		`@include _atom in "s" ;`:     "key:name label:name name",
		`@include _atom sum in _value ; @exclude _value _atom name in "s.key" ;`: "key:sum name sum",
	} {
		g, err := structured.Load("g.peg", []byte("@supertypes _value _atom ;"+declarations+rules))
		require.NoError(t, err, declarations)
		v := g.Vocabulary()
		var got []string
		for _, place := range []string{"key:name", "key:sum", "label:name", ":name", ":sum"} {
			fieldName, kindName, _ := strings.Cut(place, ":")
			parent, _ := v.Kind("s", true)
			field, _ := v.Field(fieldName)
			if kind, _ := v.Kind(kindName, true); v.IsSubtype("_atom", parent, field, kind) {
				got = append(got, strings.TrimPrefix(place, ":"))
			}
		}
		assert.Equal(t, want, strings.Join(got, " "), declarations)
	}
	for declarations, want := range map[string]string{
		`@exclude _atom namr ;`: "no node has the kind namr; did you mean name?", `@include _atom in "s.kye" ;`: "the field kye; did you mean key?",
		`@exclude name in "s" ;`: "rules of an earlier @supertypes", `@include _atom sum ;`: "kinds and places", `@exclude _atom in s ;`: "or a place",
	} {
		_, err := structured.Load("g.peg", []byte("@supertypes _value _atom ;"+declarations+rules))
		assert.ErrorContains(t, err, want)
	}
}
