package languages_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/coppice-parser/coppice/languages"
)

func TestPHPIsJudgedByItsSpecification(t *testing.T) {
	for _, c := range verdicts(t, "php") {
		diagnostics := parse(t, "php_only", c.src).Diagnostics()
		assert.Equal(t, c.valid, len(diagnostics) == 0, "%q: %v", c.src, diagnostics)
	}
}

func TestPHPIsFoundByItsFiles(t *testing.T) {
	for _, path := range []string{"index.php", "view.PHTML", "artisan"} {
		assert.Equal(t, "php", nameOf(languages.ForFile(path)), path)
	}
}

func TestPHPNestsAThousandDeepInLinearWork(t *testing.T) {
	t.Parallel()
	requireDeepAndLinear(t, "php_only", []nesting{
		{"", "[", "$a", "]", " = $b;"},
		{"", "[$a => ", "1", "]", ";"},
		{"", "[[$a] = ", "$b", "]", ";"},
		{"", "(", "$a", ")", ";"},
		{"", "f(function () { ", "", "});", ""},
		{"", "$a->{", "$b", "}", ";"},
		{"", "A::{", "$b", "}", ";"},
		{"", `"{$a[`, "1", `]}"`, ";"},
		{"", "new class { function f() { ", "", "} };", ""},
		{"", "if ($a): ?> b <?php ", "", "endif;", ""},
	})
}

func TestBrokenPHPTakesLinearWork(t *testing.T) {
	t.Parallel()
	for _, unit := range []string{"[", "f(function () {", `"{$a[`, "if ($a):\n", "?><?php "} {
		requireLinear(t, "php_only", 300, func(n int) string { return strings.Repeat(unit, n) })
	}
}
