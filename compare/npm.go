package compare

// This file uses a language's npm package: its trees, its query files and its names.

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/text"
)

//go:embed peers/trees.cjs
var treesScript string

// PackagePath returns the path of a file in the language's npm package.
func (l Language) PackagePath(parts ...string) string {
	return cachePath("peers", "node_modules", l.Package, filepath.Join(parts...))
}

func (l Language) wasmPath() string { return l.PackagePath("tree-sitter-" + l.Name + ".wasm") }

func packageRuntime() string {
	return cachePath("peers", "node_modules", "web-tree-sitter", "web-tree-sitter.cjs")
}

// HasWasm reports whether the language has an npm package that can parse. One with no .wasm has only its names and queries.
func (l Language) HasWasm() bool {
	_, err := os.Stat(l.wasmPath())
	return l.Package != "" && err == nil
}

// PackageTrees parses files of UTF-8 with the npm package's .wasm, under Node. The trees are cached on disk.
func (l Language) PackageTrees(files []File) ([]PeerTree, error) {
	type job struct {
		Text string `json:"text"`
		Out  string `json:"out"`
	}
	request := struct {
		Runtime string `json:"runtime"`
		Wasm    string `json:"wasm"`
		Jobs    []job  `json:"jobs"`
	}{Runtime: packageRuntime(), Wasm: l.wasmPath()}
	wasm, err := os.ReadFile(request.Wasm)
	if err != nil {
		return nil, fmt.Errorf("%s has no peer from npm (make corpora fetches them): %w", l.Title, err)
	}
	dir := cachePath("trees", fmt.Sprintf("%s-%.6x", l.Name, sha256.Sum256(append(wasm, treesScript...))))
	check(os.MkdirAll(dir, 0o777))
	var outs []string
	for _, f := range files {
		out := filepath.Join(dir, fmt.Sprintf("%.12x", sha256.Sum256(f.Src)))
		outs = append(outs, out)
		if _, err := os.Stat(out); err != nil {
			request.Jobs = append(request.Jobs, job{string(f.Src), out})
		}
	}
	if len(request.Jobs) > 0 {
		// The optimising compiler takes minutes and gigabytes over the largest grammars.
		node := exec.Command("node", "--liftoff-only", "-e", treesScript)
		node.Stdin, node.Stderr = bytes.NewReader(must(json.Marshal(request))), os.Stderr
		if err := node.Run(); err != nil {
			return nil, fmt.Errorf("node, with %s: %w", request.Wasm, err)
		}
	}
	var trees []PeerTree
	for _, out := range outs {
		trees = append(trees, readTree(out))
	}
	return trees, nil
}

func readTree(path string) PeerTree {
	lines := strings.Split(string(Read(path).Src), "\n")
	tree := PeerTree{HasError: lines[0] == "error"}
	for _, line := range lines[1:] {
		cells := strings.Split(line, "\t")
		number := func(i int) int { return must(strconv.Atoi(cells[i])) }
		tree.Nodes = append(tree.Nodes, Named{cells[1], cells[2], number(0), text.Range{Start: number(3), End: number(4)}})
	}
	return tree
}

// A pathList is one path in tree-sitter.json, or several.
type pathList []string

// UnmarshalJSON reads either form.
func (l *pathList) UnmarshalJSON(src []byte) error {
	if src[0] == '"' {
		src = slices.Concat([]byte("["), src, []byte("]"))
	}
	return json.Unmarshal(src, (*[]string)(l))
}

// PackageQueries returns the paths of the package's query files, and of those that it takes from other packages.
func (l Language) PackageQueries() []string {
	paths := must(filepath.Glob(l.PackagePath("queries", "*.scm")))
	var manifest struct {
		Grammars []struct {
			Name                                 string
			Highlights, Injections, Locals, Tags pathList
		}
	}
	if src, err := os.ReadFile(l.PackagePath("tree-sitter.json")); err == nil {
		check(json.Unmarshal(src, &manifest))
	}
	for _, g := range manifest.Grammars {
		for _, path := range slices.Concat(g.Highlights, g.Injections, g.Locals, g.Tags) {
			if g.Name == l.Name && strings.HasPrefix(path, "node_modules/") {
				// A package has its own copy of another if it needs another version.
				if _, err := os.Stat(l.PackagePath(path)); err == nil {
					paths = append(paths, l.PackagePath(path))
				} else {
					paths = append(paths, cachePath("peers", path))
				}
			}
		}
	}
	return paths
}

// QueryFaults returns each reason why a query file does not compile strictly.
func (p *Pair) QueryFaults(f File) (faults []string) {
	v := p.Ours.Grammar().Vocabulary()
	_, err := queries.Compile(v, f.Path, f.Src)
	if err == nil {
		return nil
	}
	if q, _ := queries.Compile(v, f.Path, f.Src, queries.Lenient()); q != nil {
		for _, warning := range q.Warnings() {
			faults = append(faults, warning.Error())
		}
	}
	if faults == nil {
		return []string{err.Error()}
	}
	return faults
}

// A nodeType is an entry of node-types.json.
type nodeType struct {
	Type     string
	Named    bool
	Fields   map[string]struct{}
	Subtypes []struct{}
}

func (p *Pair) nodeTypes() (types []nodeType) {
	src, err := os.ReadFile(p.PackagePath(p.Name, "src", "node-types.json"))
	if err != nil {
		src = Read(p.PackagePath("src", "node-types.json")).Src
	}
	check(json.Unmarshal(src, &types))
	return types
}

// MissingNames returns what the package's node-types.json has, and a query for our grammar cannot name.
func (p *Pair) MissingNames() (missing []string) {
	v := p.Ours.Grammar().Vocabulary()
	for _, t := range p.nodeTypes() {
		pattern := strings.ReplaceAll(strconv.Quote(t.Type), `\x00`, `\0`) // as a query spells it
		if t.Named {
			pattern = "(" + t.Type + ")"
		}
		if _, err := queries.Compile(v, "name", []byte(pattern+" @name")); err != nil {
			missing = append(missing, pattern)
		}
		for field := range t.Fields {
			if _, known := v.Field(field); !known {
				missing = append(missing, field+":")
			}
		}
	}
	slices.Sort(missing)
	return slices.Compact(missing)
}
