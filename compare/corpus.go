package compare

// This file finds real code to measure on.

import (
	"cmp"
	"context"
	"errors"
	"go/parser"
	"go/token"
	"io/fs"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/klauspost/compress/zstd"

	"github.com/coppice-parser/coppice/incremental"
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

// cachePath returns a path in the folder that scripts/fetch-corpora.sh fills.
func cachePath(parts ...string) string {
	caches := cmp.Or(os.Getenv("XDG_CACHE_HOME"), filepath.Join(must(os.UserHomeDir()), ".cache"))
	return filepath.Join(cmp.Or(os.Getenv("COPPICE_CORPORA"), filepath.Join(caches, "coppice", "corpora")), filepath.Join(parts...))
}

// DataPath returns a path among the public test suites and recordings, which lie beside the checkout or in $COPPICE_DATA.
func DataPath(path string) string {
	return filepath.Join(cmp.Or(os.Getenv("COPPICE_DATA"), "../../shared/data"), path)
}

// A Set is a choice of files and seeds. Tune on one, and publish the figures of the other.
type Set string

// The sets. The first two are the halves of all files, and have different seeds.
const (
	Tuning    Set = "tuning"
	Published Set = "published"
	All       Set = "all"
)

func (s *Set) String() string { return string(*s) }

// Set makes a Set the value of a flag.
func (s *Set) Set(name string) error {
	*s = Set(name)
	if *s != Tuning && *s != Published && *s != All {
		return errors.New("the sets are tuning, published and all")
	}
	return nil
}

func (s Set) random(seed uint64) *rand.Rand {
	if s == Published {
		seed += 1000
	}
	return rand.New(rand.NewPCG(seed, seed+1))
}

// Paths returns the language's files in a set, in a fixed, shuffled order.
func (l Language) Paths(set Set) []string {
	paths := l.corpus()
	switch set {
	case All:
		return paths
	case Tuning:
		return paths[:len(paths)/2]
	}
	return paths[len(paths)/2:]
}

func library(name string) string {
	switch name {
	case "GO":
		return GoSource("")
	case "PYTHON":
		return output("python3", "-c", "import sysconfig; print(sysconfig.get_path('stdlib'))")
	case "NODE":
		return output("npm", "root", "-g")
	}
	return ""
}

// corpus stops the program if a folder is absent, since a figure from fewer files would be another figure.
func (l Language) corpus() (paths []string) {
	for folder := range strings.FieldsSeq(l.Corpus) {
		pattern := cachePath(folder)
		if folder[0] == '$' {
			pattern = os.Expand(folder, library)
		}
		roots := must(filepath.Glob(pattern))
		if len(roots) == 0 {
			log.Fatalf("the %s corpus lacks %s: run make corpora, which needs Node, npm, Python and apt", l.Title, folder)
		}
		for _, root := range roots {
			paths = append(paths, l.filesUnder(root)...)
		}
	}
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
	return paths
}

func (l Language) filesUnder(root string) (paths []string) {
	check(filepath.WalkDir(must(filepath.EvalSymlinks(root)), func(path string, d fs.DirEntry, err error) error {
		if err == nil && d.Name() == "site-packages" {
			return fs.SkipDir
		}
		if err == nil && d.Type().IsRegular() && l.claims(path) {
			paths = append(paths, path)
		}
		return err
	}))
	return paths
}

func (l Language) claims(path string) bool {
	folder, name := filepath.Split(path)
	matches := func(pattern string) bool {
		return must(filepath.Match(pattern, name)) || must(filepath.Match(pattern, filepath.Join(filepath.Base(folder), name)))
	}
	return slices.Contains(strings.Fields(l.Extensions), filepath.Ext(name)) || slices.ContainsFunc(strings.Fields(l.Names), matches)
}

// Pick reads up to n of the paths: those of at most limit bytes of UTF-8 that pass a test, if there is one.
func Pick(paths []string, n, limit int, test func([]byte) bool) (files []File) {
	for _, path := range paths {
		if len(files) == n {
			break
		}
		if f := Read(path); len(f.Src) > 0 && len(f.Src) <= limit && utf8.Valid(f.Src) && (test == nil || test(f.Src)) {
			files = append(files, f)
		}
	}
	return files
}

// Sample returns up to n of a set's files that have at most limit bytes and no syntax error.
func (p *Pair) Sample(set Set, n, limit int) []File { return Pick(p.Paths(set), n, limit, p.IsClean) }

// IsClean reports whether neither parser finds an error.
func (p *Pair) IsClean(src []byte) bool {
	if doc, err := incremental.Parse(context.Background(), p.Ours.Grammar(), src); err != nil || doc.Root().HasError() {
		return false
	}
	if p.Theirs == nil {
		return true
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
	case "bash":
		return exec.Command("bash", "-n", "-O", "extglob", f.Path).Run() == nil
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
