package compare

// This file checks agreement and repair on Go's own source, which every machine that builds Coppice has.

import (
	"flag"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/internal/slip"
)

var sampleSize = flag.Int("files", 300, "the most files of each language to compare")

// assertAgreement requires no error in a valid file, and a percentage of files with the binding's tree and leaves.
func assertAgreement(t *testing.T, p *Pair, files []File, percent float64) {
	t.Helper()
	require.NotEmpty(t, files)
	a := p.Agree(files, p.BindingTrees(files))
	for _, difference := range a.Differences(2) {
		t.Log(difference)
	}
	assert.Empty(t, a.Rejected)
	assert.GreaterOrEqual(t, Percent(a.Exact, a.Compared()), percent)
}

func assertCorpusAgrees(t *testing.T, language string, percent float64) {
	t.Helper()
	p := NewPair(language)
	assertAgreement(t, p, Pick(p.Paths(All), *sampleSize, math.MaxInt, nil), percent)
}

// A repairTarget is in percent of the slips.
type repairTarget struct{ confined, wrecks, oneDiagnostic float64 }

func assertRepair(t *testing.T, language string, target repairTarget) {
	t.Helper()
	p := NewPair(language)
	trial := Trial{Mistake: slip.One, Errors: 1, Each: 12, Set: Tuning, Report: func(s string, _ File) { t.Log(s) }}
	d, _ := p.Damage(p.Sample(Tuning, *sampleSize/3, 20_000), trial)
	assert.GreaterOrEqual(t, d.Percent(d.Confined), target.confined)
	assert.Less(t, d.Percent(d.Wrecks), target.wrecks)
	assert.GreaterOrEqual(t, d.Percent(d.Sparing), target.oneDiagnostic)
}

func TestGoAgreesWithTheBinding(t *testing.T) { assertCorpusAgrees(t, "go", 93) }

func TestErrorsInGoStayOnTheirLine(t *testing.T) { assertRepair(t, "go", repairTarget{90, 1, 85}) }
