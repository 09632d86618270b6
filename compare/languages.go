package compare

// This file is the table of languages. One row adds a language to every measure.

import (
	"fmt"
	"slices"
	"strings"

	sitter "github.com/smacker/go-tree-sitter"
	"github.com/smacker/go-tree-sitter/bash"
	"github.com/smacker/go-tree-sitter/c"
	"github.com/smacker/go-tree-sitter/cpp"
	"github.com/smacker/go-tree-sitter/csharp"
	"github.com/smacker/go-tree-sitter/css"
	"github.com/smacker/go-tree-sitter/dockerfile"
	"github.com/smacker/go-tree-sitter/golang"
	"github.com/smacker/go-tree-sitter/hcl"
	"github.com/smacker/go-tree-sitter/html"
	"github.com/smacker/go-tree-sitter/java"
	"github.com/smacker/go-tree-sitter/javascript"
	"github.com/smacker/go-tree-sitter/lua"
	markdown "github.com/smacker/go-tree-sitter/markdown/tree-sitter-markdown"
	"github.com/smacker/go-tree-sitter/php"
	"github.com/smacker/go-tree-sitter/protobuf"
	"github.com/smacker/go-tree-sitter/python"
	"github.com/smacker/go-tree-sitter/ruby"
	"github.com/smacker/go-tree-sitter/rust"
	"github.com/smacker/go-tree-sitter/sql"
	"github.com/smacker/go-tree-sitter/toml"
	"github.com/smacker/go-tree-sitter/typescript/tsx"
	"github.com/smacker/go-tree-sitter/typescript/typescript"
	"github.com/smacker/go-tree-sitter/yaml"
)

// A Language says where the real code and the peers of a language are.
type Language struct {
	Name, Title string
	Extensions  string // apart by spaces
	Names       string // patterns of more files' names, such as "Dockerfile.*" or "completions/*", apart by spaces
	// Corpus lists folders of valid code, apart by spaces. They may hold wildcards, and lie in the cache of
	// scripts/fetch-corpora.sh unless they start with $GO, $PYTHON or $NODE, the libraries of those programs.
	Corpus  string
	Binding func() *sitter.Language // the peer for speed, memory and repair
	Package string                  // the npm package, which is the peer for trees and queries
	OwnTest bool                    // its trees are compared with another parser's, in a test of their own
}

const (
	binutils   = "debian/binutils-source/src/"
	rustc      = "debian/rust-src/usr/src/rustc-*/"
	roundcube  = "debian/roundcube-core/usr/share/roundcube/SQL/"
	reactAdmin = "npm/ra-core/src npm/ra-ui-materialui/src"
)

// Languages are the languages that can be measured.
var Languages = []Language{
	{Name: "go", Title: "Go", Extensions: ".go", Corpus: "$GO", Binding: golang.GetLanguage, Package: "tree-sitter-go"},
	{Name: "python", Title: "Python", Extensions: ".py", Corpus: "$PYTHON",
		Binding: python.GetLanguage, Package: "tree-sitter-python"},
	{Name: "javascript", Title: "JavaScript", Extensions: ".js .mjs .cjs", Corpus: "$NODE",
		Binding: javascript.GetLanguage, Package: "tree-sitter-javascript"},
	{Name: "json", Title: "JSON", Extensions: ".json", Corpus: "$NODE", Package: "tree-sitter-json"},
	{Name: "markdown", Title: "Markdown", Extensions: ".md", Corpus: "$NODE", Binding: markdown.GetLanguage, OwnTest: true},
	{Name: "toml", Title: "TOML", Extensions: ".toml", Corpus: rustc + "compiler " + rustc + "library",
		Binding: toml.GetLanguage, Package: "@tree-sitter-grammars/tree-sitter-toml"},
	{Name: "typescript", Title: "TypeScript", Extensions: ".ts", Corpus: "npm/rxjs/src npm/query-core/src " + reactAdmin,
		Binding: typescript.GetLanguage, Package: "tree-sitter-typescript"},
	{Name: "tsx", Title: "TSX", Extensions: ".tsx", Corpus: reactAdmin, Binding: tsx.GetLanguage, Package: "tree-sitter-typescript"},
	{Name: "rust", Title: "Rust", Extensions: ".rs", Corpus: rustc + "compiler " + rustc + "library",
		Binding: rust.GetLanguage, Package: "tree-sitter-rust"},
	{Name: "c", Title: "C", Extensions: ".c .h",
		Corpus:  binutils + "bfd " + binutils + "binutils " + binutils + "gas " + binutils + "l[di]* " + binutils + "opcodes " + binutils + "gprof",
		Binding: c.GetLanguage, Package: "tree-sitter-c"},
	{Name: "cpp", Title: "C++", Extensions: ".cc .cpp .h .tcc",
		Corpus:  "debian/googletest debian/libstdc++-12-dev " + binutils + "gold " + binutils + "gprofng/src npm/react-native-windows/Microsoft.ReactNative",
		Binding: cpp.GetLanguage, Package: "tree-sitter-cpp"},
	{Name: "java", Title: "Java", Extensions: ".java", Corpus: "debian/openjdk-17-source/src", Binding: java.GetLanguage, Package: "tree-sitter-java"},
	{Name: "c_sharp", Title: "C#", Extensions: ".cs", Corpus: "npm/react-native-windows/Microsoft.* npm/react-native-windows-legacy/[RY]* debian/ansible-core",
		Binding: csharp.GetLanguage, Package: "tree-sitter-c-sharp"},
	{Name: "lua", Title: "Lua", Extensions: ".lua", Corpus: "debian/neovim-runtime debian/lua-penlight debian/luarocks",
		Binding: lua.GetLanguage, Package: "@tree-sitter-grammars/tree-sitter-lua"},
	{Name: "ruby", Title: "Ruby", Extensions: ".rb", Corpus: "debian/libruby3.1", Binding: ruby.GetLanguage, Package: "tree-sitter-ruby"},
	{Name: "php", Title: "PHP", Extensions: ".php", Corpus: "debian/wordpress", Binding: php.GetLanguage, Package: "tree-sitter-php"},
	{Name: "css", Title: "CSS", Extensions: ".css", Corpus: "debian/wordpress debian/python3.11-doc " + rustc,
		Binding: css.GetLanguage, Package: "tree-sitter-css"},
	{Name: "proto", Title: "Protocol Buffers", Extensions: ".proto", Corpus: "npm/google-proto-files", Binding: protobuf.GetLanguage},
	{Name: "bash", Title: "Bash", Extensions: ".sh .bash", Names: "configure completions/*",
		Corpus: binutils + " " + rustc + " debian/bash-completion go/buildkit", Binding: bash.GetLanguage, Package: "tree-sitter-bash"},
	{Name: "html", Title: "HTML", Extensions: ".html", Corpus: "debian/python3.11-doc " + rustc + " go/terratest",
		Binding: html.GetLanguage, Package: "tree-sitter-html"},
	{Name: "xml", Title: "XML", Extensions: ".xml .svg .xsl .xaml .csproj .vcxproj .props .targets",
		Corpus: "npm/react-native-windows/[MP]* debian/wordpress go/terratest " + binutils + " " + rustc, Package: "@tree-sitter-grammars/tree-sitter-xml"},
	{Name: "yaml", Title: "YAML", Extensions: ".yml .yaml", Corpus: "debian/ansible-core " + rustc + " $GO go/buildkit go/terratest/examples/kubernetes-*",
		Binding: yaml.GetLanguage, Package: "@tree-sitter-grammars/tree-sitter-yaml"},
	{Name: "sql", Title: "SQL", Extensions: ".sql", Binding: sql.GetLanguage, Package: "@derekstride/tree-sitter-sql",
		Corpus: "debian/postgresql-15 " + roundcube + "mysql* " + roundcube + "postgres* " + roundcube + "sqlite*"},
	{Name: "ini", Title: "INI", Extensions: ".ini .desktop .service .timer", Names: ".editorconfig .gitmodules setup.cfg .flake8 .npmrc",
		Corpus: "debian/ansible-core debian/roundcube-core debian/neovim-runtime go/buildkit $NODE " + rustc},
	{Name: "gomod", Title: "go.mod", Names: "go.mod go.work", Corpus: "$GO go/terratest go/buildkit"},
	{Name: "diff", Title: "Diff", Extensions: ".diff .patch", Corpus: "debian/binutils-source $GO " + rustc},
	{Name: "hcl", Title: "HCL", Extensions: ".hcl .tf .tfvars", Corpus: "go/terratest go/buildkit",
		Binding: hcl.GetLanguage, Package: "@tree-sitter-grammars/tree-sitter-hcl"},
	{Name: "zig", Title: "Zig", Package: "@tree-sitter-grammars/tree-sitter-zig"},
	{Name: "make", Title: "Make", Extensions: ".mk", Names: "Makefile GNUmakefile",
		Corpus: binutils + " " + rustc + " go/buildkit go/terratest", Package: "tree-sitter-make"},
	{Name: "dockerfile", Title: "Dockerfile", Extensions: ".Dockerfile", Names: "Dockerfile Dockerfile.*",
		Corpus: rustc + " go/buildkit go/terratest", Binding: dockerfile.GetLanguage},
	{Name: "devicetree", Title: "Devicetree", Package: "tree-sitter-devicetree"},
	{Name: "objc", Title: "Objective-C", Package: "tree-sitter-objc"},
	{Name: "groovy", Title: "Groovy", Package: "tree-sitter-groovy"},
	{Name: "tql", Title: "TQL", Package: "tree-sitter-tql"},
	{Name: "embedded_template", Title: "Embedded templates", Package: "tree-sitter-embedded-template"},
}

// Lookup returns the row of a language, or of an edition of it such as go@0.25.
func Lookup(name string) (Language, error) {
	plain, _, _ := strings.Cut(name, "@")
	i := slices.IndexFunc(Languages, func(l Language) bool { return l.Name == plain })
	if i < 0 {
		return Language{}, fmt.Errorf("compare/languages.go has no row for %q", plain)
	}
	return Languages[i], nil
}
