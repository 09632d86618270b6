package compare

// This file finds real code to measure on.

import (
	"go/parser"
	"go/token"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/klauspost/compress/zstd"
)

// A File is one source file.
type File struct {
	Path string
	Src  []byte
}

// Read reads a file that must exist.
func Read(path string) File { return File{path, must(os.ReadFile(path))} }

func output(name string, args ...string) string {
	out, _ := exec.Command(name, args...).Output() // without the program there is no such corpus
	return strings.TrimSpace(string(out))
}

// GoSource returns the path of a file or folder in Go's own source tree.
func GoSource(path string) string { return filepath.Join(output("go", "env", "GOROOT"), "src", path) }

// Paths returns the installed files of a language, in a fixed, shuffled
// order: Go's source tree, Python's standard library, what is under
// `npm root -g`, or the TOML test suite. It is empty if they are absent.
func Paths(language string) []string {
	var paths []string
	switch language {
	case "go":
		paths = find(GoSource(""), ".go")
	case "python":
		paths = find(output("python3", "-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"), ".py")
	case "javascript":
		paths = find(output("npm", "root", "-g"), ".js", ".mjs", ".cjs")
	case "json":
		paths = find(output("npm", "root", "-g"), ".json")
	case "markdown":
		paths = find(output("npm", "root", "-g"), ".md")
	case "toml":
		paths = find("../../shared/data/toml", ".toml")
	}
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
	return paths
}

func find(root string, extensions ...string) (paths []string) {
	_ = filepath.WalkDir(root+string(filepath.Separator)+".", func(path string, d fs.DirEntry, err error) error {
		if root == "" || err != nil || d.Name() == "site-packages" {
			return fs.SkipDir
		}
		if d.Type().IsRegular() && slices.Contains(extensions, filepath.Ext(path)) {
			paths = append(paths, path)
		}
		return nil
	})
	return paths
}

// Sample returns up to n of a language's files that have at most limit bytes and no syntax error.
func (p *Pair) Sample(n, limit int) (files []File) {
	for _, path := range Paths(p.Ours.Name()) {
		if len(files) == n {
			break
		}
		if f := Read(path); len(f.Src) > 0 && len(f.Src) <= limit && p.isClean(f.Src) {
			files = append(files, f)
		}
	}
	return files
}

// isClean asks the peer, where there is one.
func (p *Pair) isClean(src []byte) bool {
	if p.Theirs == nil {
		return !p.Parse(src).Root().HasError()
	}
	tree := p.ParsePeer(nil, src)
	defer tree.Close()
	return !tree.RootNode().HasError()
}

// IsValid asks the language's own implementation whether a file is valid. Without one, it is.
func IsValid(language string, f File) bool {
	switch language {
	case "go":
		_, err := parser.ParseFile(token.NewFileSet(), "", f.Src, parser.SkipObjectResolution)
		return err == nil
	case "python":
		const compile = "import sys; compile(open(sys.argv[1], 'rb').read(), '', 'exec')"
		return exec.Command("python3", "-W", "ignore", "-c", compile, f.Path).Run() == nil
	}
	return true
}

// Size returns the bytes in files.
func Size(files []File) (size int) {
	for _, f := range files {
		size += len(f.Src)
	}
	return size
}

// LargeJSON returns two large files from the tests of Go's encoding/json.
func LargeJSON() (files []File) {
	for _, name := range []string{"twitter_status", "citm_catalog"} {
		packed := Read(GoSource("encoding/json/internal/jsontest/testdata/" + name + ".json.zst"))
		decoder := must(zstd.NewReader(nil))
		files = append(files, File{name, must(decoder.DecodeAll(packed.Src, nil))})
		decoder.Close()
	}
	return files
}
