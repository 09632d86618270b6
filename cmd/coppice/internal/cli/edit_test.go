package cli

import (
	"math"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestParseTarget(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a.go", "a.go:7", "+9"} {
		require.NoError(t, os.WriteFile(name, nil, 0o644))
	}
	for args, want := range map[string]Target{
		"":                          {},
		"a.go":                      {"a.go", 0, 0},
		"a.go:12":                   {"a.go", 12, 0},
		"a.go:12:5":                 {"a.go", 12, 5},
		"a.go:12:5:":                {"a.go", 12, 5},
		"a.go:99999999999999999999": {"a.go", math.MaxInt, 0},
		"a.go:7":                    {"a.go:7", 0, 0},
		"a.go:7:2":                  {"a.go:7", 2, 0},
		"notes-12:30":               {"notes-12:30", 0, 0},
		"+12 new.go":                {"new.go", 12, 0},
		"a.go +12,5":                {"a.go", 12, 5},
		"+12:5 +9":                  {"+9", 12, 5},
		"+ a.go":                    {"a.go", math.MaxInt, 0},
		"+9":                        {"+9", 0, 0},
		"+3":                        {"", 3, 0},
	} {
		got, err := ParseTarget(strings.Fields(args))
		require.NoError(t, err, args)
		assert.Equal(t, want, got, args)
	}
	for _, args := range []string{"a b", "+x a", "+1 a b"} {
		_, err := ParseTarget(strings.Fields(args))
		assert.Error(t, err, args)
	}
}
