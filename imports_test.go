package coppice_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/coppice-parser/coppice/"

// layers ranks the public packages. A package imports only those of a lower rank.
var layers = map[string]int{
	"text": 1, "syntax": 2, "pegll": 3, "structured": 4, "derivative": 5, "incremental": 6,
	"queries": 7, "languages": 8, "highlight": 9, "tui": 10, "lsp": 10, "cmd": 11,
}

// importsOf returns what the files in and under dir import from outside it, tests aside and on every platform.
func importsOf(t *testing.T, dir string) (imports []string) {
	t.Helper()
	require.NoError(t, fs.WalkDir(os.DirFS("."), dir, func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.Name() == "testdata":
			return fs.SkipDir
		case path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			imported, err := strconv.Unquote(spec.Path.Value)
			require.NoError(t, err)
			if !strings.HasPrefix(imported+"/", module+dir+"/") {
				imports = append(imports, imported)
			}
		}
		return nil
	}))
	slices.Sort(imports)
	return slices.Compact(imports)
}

// reach returns the imports of dir and of the internal packages that it uses.
func reach(t *testing.T, dir string) []string {
	t.Helper()
	all := importsOf(t, dir)
	for i := 0; i < len(all); i++ {
		if !strings.HasPrefix(all[i], module+"internal/") {
			continue
		}
		for _, imported := range importsOf(t, strings.TrimPrefix(all[i], module)) {
			if !slices.Contains(all, imported) {
				all = append(all, imported)
			}
		}
	}
	return all
}

func TestPackagesImportOnlyLowerLayers(t *testing.T) {
	for dir, rank := range layers {
		for _, imported := range reach(t, dir) {
			local, ours := strings.CutPrefix(imported, module)
			host, _, _ := strings.Cut(imported, "/")
			switch {
			case ours && !strings.HasPrefix(local, "internal/"):
				assert.Contains(t, layers, local)
				assert.Less(t, layers[local], rank, "%s imports %s", dir, local)
			case !ours && rank <= layers["languages"]:
				assert.NotContains(t, host, ".", "%s may use only the standard library, not %s", dir, imported)
			}
		}
	}
}

// The editor shares file decoding with the command line, which gives it no access to the engine.
func TestClientsUseOnlyThePublicAPI(t *testing.T) {
	for _, dir := range []string{"tui", "lsp", "examples"} {
		for _, imported := range reach(t, dir) {
			if imported != module+"internal/textfile" {
				assert.NotContains(t, imported, module+"internal/", "in %s", dir)
			}
		}
	}
}
