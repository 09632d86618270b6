// Package highlight turns a document into what an editor shows: coloured spans,
// folds, an outline, text objects, matching brackets and indentation. It also reads themes, and
// writes spans as ANSI or HTML. docs/highlighting.md is the manual.
//
// A [View] pairs a document with its language's queries. It works only on the
// range that it is asked about, and parses an embedded language, such as a fenced
// block in Markdown, when that first comes into such a range.
//
// The package opens no file but the themes that it is asked for. The queries and
// embedded languages come from the registry of the view's language.
package highlight
