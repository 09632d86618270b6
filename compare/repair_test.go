package compare

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestErrorsStayOnTheirLine(t *testing.T) {
	for language, target := range map[string]struct{ confined, wrecks, oneDiagnostic float64 }{
		"go": {90, 1, 85}, "json": {90, 1, 85}, "python": {85, 2, 80}, "javascript": {85, 2, 80},
	} {
		t.Run(language, func(t *testing.T) {
			p := NewPair(language)
			d, _ := p.Slips(p.Sample(len(paths(t, language))/3, 20_000), 12, func(s string) { t.Log(s) })
			t.Logf("%d slips: %.1f%% confined, %.2f%% wrecks, %.1f%% with one diagnostic", d.Slips, d.Percent(d.Confined), d.Percent(d.Wrecks),
				d.Percent(d.OneDiagnostic))
			assert.GreaterOrEqual(t, d.Percent(d.Confined), target.confined)
			assert.Less(t, d.Percent(d.Wrecks), target.wrecks)
			assert.GreaterOrEqual(t, d.Percent(d.OneDiagnostic), target.oneDiagnostic)
		})
	}
}
