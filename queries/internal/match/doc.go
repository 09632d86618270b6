// Package match plans a query's patterns and finds them in syntax trees.
//
// A [Planner] turns each pattern into steps, each of which matches one node
// (plan.go, fragment.go, names.go, calls.go), and indexes the steps that capture by the kind
// of node (index.go). A search walks the nodes in a range (walk.go). At each it
// decides whether the node takes a step in some match (fit.go), and only if
// asked lists whole matches (matches.go, sweep.go).
//
// The children of one node are a row. A hit is a node with one capture, and a
// set is the hits that one way of matching gives. Work is counted in looks at a
// node, or at a few bytes of text. A function that only answers a question
// changes nothing but that count and the search's caches.
//
// The package reads trees and their text, and opens no file.
package match
