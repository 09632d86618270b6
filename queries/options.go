package queries

// This file holds the options of compiling and of searching.

import "github.com/coppice-parser/coppice/syntax"

// An Option changes how [Compile] reads a query.
type Option func(*compiler)

// Lenient drops each bad pattern with a warning, instead of failing.
func Lenient() Option { return func(c *compiler) { c.lenient = true } }

// Inherits says where the file that "; inherits: language" names comes from.
// By default it is the [Bundled] file with the base name of the query's own,
// or nothing if the language lacks a file that other bundled ones have.
func Inherits(find func(language string) (name string, src []byte, err error)) Option {
	return func(c *compiler) { c.find = find }
}

// A Predicate reports whether a match stands. It must not keep m, and must be
// safe for as many goroutines as use the query.
type Predicate func(m Match, arguments []Argument) bool

// WithPredicate registers a predicate under a name such as "exported?". Its
// "not-" form comes with it. It hides a built-in predicate of the same name.
func WithPredicate(name string, p Predicate) Option {
	return func(c *compiler) { c.register(name, p) }
}

// A SearchOption changes one call of [Query.Captures] or [Query.Matches].
type SearchOption func(*settings)

type settings struct {
	answer  answerer
	maxWork int
	counter *int
	guest   *Query
	take    func(Capture)
}

// Along runs a second query in the same walk, which costs less than a search of
// its own. On each node, take gets that query's captures before the first query
// is tried. [Answer] does not apply to it.
func Along(q *Query, take func(Capture)) SearchOption {
	return func(s *settings) { s.guest, s.take = q, take }
}

// Answer decides #is? and #is-not?, which otherwise always pass. The function
// reports whether a node has the property, such as the key "local"; the search
// applies the negation. It is asked about the capture that the assertion names,
// or else about each capture of the pattern, after the pattern's other tests of
// that node have passed. It may run searches of its own.
func Answer(has func(p Property, n syntax.Node) bool) SearchOption {
	return func(s *settings) { s.answer = has }
}

// MaxWork ends the search with a [*LimitError] after about so many steps. The
// default is proportional to the sizes of the text and of the query.
func MaxWork(steps int) SearchOption { return func(s *settings) { s.maxWork = steps } }

// CountWork adds the steps that the search took to *steps when it ends. A step
// is a look at one node, or at a few bytes of text.
func CountWork(steps *int) SearchOption { return func(s *settings) { s.counter = steps } }
