package coppice_test

import (
	"go/build"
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

// The clients share some handling of files and texts with the command line, which gives them no access to the engine.
func TestClientsUseOnlyThePublicAPI(t *testing.T) {
	shared := []string{"internal/charset", "internal/outline", "internal/querykind", "internal/textdiff", "internal/textfile", "internal/walk"}
	for _, dir := range []string{"tui", "lsp", "examples"} {
		for _, imported := range reach(t, dir) {
			if !slices.Contains(shared, strings.TrimPrefix(imported, module)) {
				assert.NotContains(t, imported, module+"internal/", "in %s", dir)
			}
		}
	}
}

// mayTouch gives what a package may import of this module, beside text, and "os" if it may touch files or the process.
var mayTouch = map[string]string{
	"cmd/coppice/internal/console":  "highlight os",
	"cmd/coppice/internal/corpus":   "pegll incremental structured internal/charset cmd/coppice/internal/atomicfile os",
	"cmd/coppice/internal/install":  "structured internal/textfile cmd/coppice/internal/atomicfile os",
	"cmd/coppice/internal/profile":  "pegll",
	"cmd/coppice/internal/startup":  "os",
	"highlight/internal/guess":      "syntax highlight/internal/ranges",
	"highlight/internal/indent":     "syntax incremental queries internal/textfile highlight/internal/ranges highlight/internal/regions",
	"highlight/internal/injection":  "syntax queries languages internal/reuse highlight/internal/ranges",
	"highlight/internal/locals":     "syntax queries internal/reuse highlight/internal/ranges",
	"highlight/internal/names":      "syntax incremental queries internal/reuse highlight/internal/locals highlight/internal/ranges",
	"highlight/internal/ranges":     "syntax queries internal/reuse",
	"highlight/internal/regions":    "syntax highlight/internal/ranges",
	"highlight/internal/style":      "",
	"highlight/internal/themefile":  "internal/textfile highlight/internal/style os",
	"highlight/internal/writer":     "highlight/internal/ranges highlight/internal/style highlight/internal/themefile",
	"internal/charset":              "internal/textfile",
	"internal/outline":              "highlight",
	"internal/querykind":            "queries",
	"internal/snapshot":             "",
	"languages/internal/compiled":   "structured internal/snapshot",
	"internal/textdiff":             "",
	"internal/textfile":             "",
	"lsp/internal/index":            "incremental languages highlight internal/charset internal/textfile internal/walk os",
	"lsp/internal/wire":             "",
	"lsp/internal/process":          "os",
	"queries/internal/dialect":      "",
	"queries/internal/match":        "syntax internal/spell queries/internal/dialect queries/internal/pattern",
	"queries/internal/pattern":      "",
	"structured/internal/generator": "internal/ir",
	"structured/internal/importer":  "internal/notation internal/textfile structured/internal/importer/regex",
	"structured/internal/comments":  "internal/ir",
	"tui/internal/buffer":           "internal/textdiff tui/internal/cells",
	"tui/internal/comment":          "structured highlight",
	"tui/internal/input":            "",
	"tui/internal/recovery":         "internal/charset internal/textdiff internal/textfile tui/internal/disk os",
	"tui/internal/search":           "",
	"tui/internal/viewport":         "tui/internal/buffer tui/internal/cells",
	"structured/internal/analysis":  "internal/automaton internal/graph internal/ir internal/notation",
}

func TestPartsTouchOnlyWhatTheirCommentsSay(t *testing.T) {
	for dir, allowed := range mayTouch {
		for _, imported := range importsOf(t, dir) {
			if local, ours := strings.CutPrefix(imported, module); ours || imported == "os" {
				assert.Contains(t, strings.Fields("text "+allowed), local, "%s imports it", dir)
			}
		}
	}
}

// packages returns the packages of this module, by folder.
func packages(t *testing.T) map[string]*build.Package {
	t.Helper()
	all := map[string]*build.Package{}
	require.NoError(t, fs.WalkDir(os.DirFS("."), ".", func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() || dir == "." {
			return err
		}
		_, noModule := os.Stat(path.Join(dir, "go.mod"))
		if name := entry.Name(); noModule == nil || name == "testdata" || name[0] == '.' || name[0] == '_' {
			return fs.SkipDir
		}
		if p, err := build.ImportDir(dir, 0); err == nil && len(p.GoFiles) > 0 {
			all[dir] = p
		}
		return nil
	}))
	return all
}

// maxFiles is "not much over twenty".
const maxFiles = 25

func TestEachPackageIsSmallAndSaysWhatItDoes(t *testing.T) {
	for dir, p := range packages(t) {
		assert.NotEmpty(t, p.Doc, "%s needs a package comment", dir)
		assert.LessOrEqual(t, len(p.GoFiles), maxFiles, "split %s", dir)
	}
}

// What only one top-level package uses belongs in that one's own internal folder.
func TestSeveralPackagesStandOnEachInInternal(t *testing.T) {
	all, users := packages(t), map[string][]string{}
	for dir, p := range all {
		user, _, _ := strings.Cut(dir, "/")
		if user == "internal" {
			user = dir
		}
		for _, imported := range slices.Concat(p.Imports, p.TestImports, p.XTestImports) {
			if local := strings.TrimPrefix(imported, module); local != dir && !slices.Contains(users[local], user) {
				users[local] = append(users[local], user)
			}
		}
	}
	for dir := range all {
		if strings.HasPrefix(dir, "internal/") {
			assert.Greater(t, len(users[dir]), 1, "only %v uses %s", users[dir], dir)
		}
	}
}
