package compare

import (
	"flag"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

var files = flag.Int("files", 300, "how many files of each language to compare; 0 for all")

func paths(t *testing.T, language string) []string {
	t.Helper()
	all := Paths(language)
	if len(all) == 0 {
		t.Skipf("there is no %s on this machine to test on", language)
	}
	if *files > 0 {
		all = all[:min(len(all), *files)]
	}
	return all
}

func TestAgreement(t *testing.T) {
	for language, target := range map[string]float64{"go": 0.93, "python": 0.95, "javascript": 0.95, "toml": 0.95} {
		t.Run(language, func(t *testing.T) {
			a := NewPair(language).Agree(paths(t, language))
			for _, class := range slices.Sorted(maps.Keys(a.Classes)) {
				places := a.Classes[class]
				t.Logf("%s, in %d files", class, len(places))
				for _, place := range places[:min(2, len(places))] {
					t.Log("    ", place)
				}
			}
			t.Logf("%d of %d files agree: %.2f%%", a.Agreeing, a.Files, 100*a.Share())
			for _, rejected := range a.Rejected[:min(30, len(a.Rejected))] {
				t.Errorf("one of %d valid files with an error: %s", len(a.Rejected), rejected)
			}
			assert.GreaterOrEqual(t, a.Share(), target)
		})
	}
}
