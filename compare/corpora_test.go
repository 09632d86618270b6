//go:build corpora

package compare

// This file tests on real code, and beside the npm packages. Run it with make compare.

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/languages"
)

// packageTargets are in percent of the files: the most that may have errors though valid, and the least that agree with the npm package.
var packageTargets = map[string]struct{ rejected, agreeing float64 }{
	"json": {0, 95}, // the peer ends the escape \u0041 after its "u"
	"toml": {0, 95},
	"yaml": {0, 95},
	"css":  {1, 85}, // the peer cuts 12px/1.5 after its "12"

	"lua": {0.5, 95}, "html": {0, 90},

	"java": {0.5, 90}, "rust": {0.5, 90}, "c_sharp": {0.5, 90},
	"bash": {0.5, 75}, "make": {1, 90}, "hcl": {0.5, 90},
	"ruby": {0.5, 90}, "php": {0.5, 95},

	// Tree-sitter has errors in over a third of these files.
	"c":   {3, 90},
	"cpp": {3, 85},

	"typescript": {0.5, 90}, "tsx": {0.5, 90},
	"go@0.25": {0, 92}, "python@0.25": {0, 95}, "javascript@0.25": {0, 93},
}

func TestAgreementWithThePackages(t *testing.T) {
	for language, target := range packageTargets {
		t.Run(language, func(t *testing.T) {
			p := NewPair(language)
			files := Pick(p.Paths(All), *sampleSize, SpeedLimit, nil)
			theirs, err := p.PackageTrees(files)
			require.NoError(t, err)
			a := p.Agree(files, theirs)
			assert.LessOrEqual(t, Percent(len(a.Rejected), a.Valid), target.rejected, a.Rejected)
			assert.GreaterOrEqual(t, Percent(a.Agreeing, a.Compared()), target.agreeing, a.Differences(1))
		})
	}
}

func TestAgreementWithTheBinding(t *testing.T) {
	for _, language := range []string{"python", "javascript", "proto"} {
		t.Run(language, func(t *testing.T) { assertCorpusAgrees(t, language, 95) })
	}
}

func TestTOMLTestSuite(t *testing.T) {
	suite := Language{Extensions: ".toml"}.filesUnder(DataPath("toml"))
	assertAgreement(t, NewPair("toml"), Pick(suite, len(suite), math.MaxInt, nil), 95)
}

// These have no peer, or one that refuses most of the files.
func TestRealCodeHasNoErrors(t *testing.T) {
	for _, language := range []string{"sql", "ini", "gomod", "diff"} {
		p := NewPair(language)
		for _, f := range Pick(p.Paths(All), *sampleSize, SpeedLimit, nil) {
			assert.Empty(t, p.Parse(f.Src).Diagnostics(), f.Path)
		}
	}
}

func TestErrorsStayOnTheirLine(t *testing.T) {
	for language, target := range map[string]repairTarget{
		"json": {90, 1, 85}, "python": {85, 2, 80}, "javascript": {85, 2, 80},
		"yaml": {80, 2, 80}, "sql": {90, 1, 85},
	} {
		t.Run(language, func(t *testing.T) { assertRepair(t, language, target) })
	}
}

func TestEditsOfRealCodeEqualFreshParses(t *testing.T) {
	for _, info := range languages.NewRegistry().List() {
		if row, err := Lookup(info.Name); err == nil && row.Corpus != "" {
			t.Run(info.Name, func(t *testing.T) {
				t.Parallel()
				made, unequal := NewPair(info.Name).UnequalEdits(All, Pick(row.Paths(All), *sampleSize/5, RepairLimit, nil))
				assert.Positive(t, made)
				assert.Empty(t, unequal)
			})
		}
	}
}

func TestLineEndsAndMarksKeepTheShapeOfRealCode(t *testing.T) {
	for _, info := range languages.NewRegistry().List() {
		if row, err := Lookup(info.Name); err == nil && row.Corpus != "" {
			t.Run(info.Name, func(t *testing.T) {
				p := NewPair(info.Name)
				for _, f := range Pick(row.Paths(All), *sampleSize/5, RepairLimit, nil) {
					assertSameShapeWithOtherLineEnds(t, p, f)
				}
			})
		}
	}
}

func assertSameShapeWithOtherLineEnds(t *testing.T, p *Pair, f File) {
	t.Helper()
	src := strings.TrimRight(strings.ReplaceAll(strings.TrimPrefix(string(f.Src), "\uFEFF"), "\r\n", "\n"), "\n") + "\n"
	want := p.Parse([]byte(src)).Root()
	if want.HasError() {
		return
	}
	variants := map[string]string{"CRLF": strings.ReplaceAll(src, "\n", "\r\n"), "a byte-order mark": "\uFEFF" + src}
	if !strings.HasSuffix(src, "\\\n") { // there the line break is part of a token
		variants["no final newline"] = src[:len(src)-1]
	}
	for name, variant := range variants {
		if p.Parse([]byte(variant)).Root().String() != want.String() {
			t.Errorf("%s has another shape with %s", f.Path, name)
		}
	}
}

func TestEnterGivesTheIndentationOfFormattedCode(t *testing.T) {
	for language, target := range map[string]float64{"go": 98, "javascript": 93, "typescript": 93, "rust": 93} {
		t.Run(language, func(t *testing.T) {
			p := NewPair(language)
			_, inCode, misses := p.Indentation(p.Sample(All, *sampleSize, RepairLimit), false)
			assert.GreaterOrEqual(t, inCode.Percent(), target, misses)
		})
	}
}

func TestEveryRowFindsItsFiles(t *testing.T) {
	for _, l := range Languages {
		assert.Equal(t, l.Corpus == "", len(l.Paths(Published)) == 0, l.Name)
		if l.Package != "" {
			assert.FileExists(t, l.PackagePath("package.json"))
		}
	}
}
