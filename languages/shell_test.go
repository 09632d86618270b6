package languages_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/languages"
)

func TestScriptsAndBuildFilesAreDetected(t *testing.T) {
	for want, paths := range map[string]string{
		"bash":       "a.sh a.bash .bashrc a/.bash_profile .zshrc PKGBUILD .env bash-completion/completions/git",
		"make":       "Makefile makefile GNUmakefile a.mk Makefile.am debian/rules",
		"dockerfile": "Dockerfile Dockerfile.dev Containerfile a.Dockerfile",
		"hcl":        "a.tf a.auto.tfvars a.pkr.hcl .terraform.lock.hcl",
		"go":         "dockerfile.go dockerfile_test.go",
		"toml":       "Makefile.toml",
	} {
		for path := range strings.FieldsSeq(paths) {
			assert.Equal(t, want, nameOf(languages.ForFile(filepath.FromSlash(path))), path)
		}
	}
	for head, want := range map[string]string{"#!/bin/sh -e": "bash", "#!/usr/bin/env bash": "bash", "#!/usr/bin/make -f": "make"} {
		assert.Equal(t, want, nameOf(languages.NewRegistry().Detect("a", []byte(head))), head)
	}
}

// Each of these is read more than once at every level, so plain backtracking would take exponential work.
func TestScriptsAndBuildFilesNestInLinearWork(t *testing.T) {
	type nest struct{ before, open, middle, closer, after string }
	for language, nests := range map[string][]nest{
		"bash": {
			{"", "a=$(", "b", ") c", ""},
			{"", "[ $(", "a", ") b c ]", ""},
			{"", `[[ "$(`, "a", `)" ]]`, ""},
			{"", "(", "a", ") ", ""},
			{"", "$((", "a", ") | b)", ""},
			{"", "${a:-", "b", "}", ""},
			{"", "${a[", "b", "]}", ""},
			{"", "$(<", "a", "; b)", ""},
		},
		"make": {
			{"", "$(", "a", ")", ": b"},
			{"a = ", "$(if ", "b", ",c)", ""},
			{"", "ifdef a\nb:\n", "", "endif\n", ""},
		},
		"hcl": {
			{"a = ", "(", "b", ") + 1", ""},
			{"a = ", "[", "b", "] ? c : d", ""},
			{"a = ", `"${`, "b", `}"`, ""},
		},
	} {
		t.Run(language, func(t *testing.T) {
			t.Parallel()
			for _, c := range nests {
				text := func(n int) string {
					return c.before + strings.Repeat(c.open, n) + c.middle + strings.Repeat(c.closer, n) + c.after
				}
				require.Empty(t, parse(t, language, text(200)).Diagnostics(), text(2))
				requireLinear(t, language, 100, text)
			}
		})
	}
}
