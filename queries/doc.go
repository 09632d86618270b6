// Package queries finds patterns in syntax trees. It reads tree-sitter's query
// language, with Neovim's common predicates, and holds the query files of the
// bundled languages. docs/queries.md is the reference.
//
// [Compile] makes a [Query], which is safe to share between goroutines.
// [Query.Captures] yields each captured node once, and is what a highlighter
// wants. [Query.Matches] yields captures that belong together. Both take a byte
// range, and give the part of the whole answer that touches it.
//
// The package reads trees and their text. It knows no parser, and opens no file
// but those that it embeds, which are in a folder for each language.
package queries
