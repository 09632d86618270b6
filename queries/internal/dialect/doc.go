// Package dialect compiles the text patterns of predicates, in the three
// dialects that query files use: tree-sitter's regular expressions, Vim's, and
// Lua's patterns. It knows no tree, and imports of Coppice only package text.
package dialect
