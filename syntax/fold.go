package syntax

// This file runs semantic actions over a finished tree, so that no action
// ever sees an alternative that failed.

import (
	"context"
	"slices"
)

// foldPoll is how many nodes Fold visits between looks at its context.
const foldPoll = 1 << 10

// A Folded is a child with the value that the action gave it.
type Folded[T any] struct {
	Node  Node
	Value T
}

// Children are the folded children of a node, in order.
type Children[T any] []Folded[T]

// Field returns the value of the first child that has a field, or the zero value if none has it.
func (c Children[T]) Field(name string) (value T) {
	if i := slices.IndexFunc(c, func(child Folded[T]) bool { return child.Node.Field() == name }); i >= 0 {
		value = c[i].Value
	}
	return value
}

// Values returns the values in a new slice.
func (c Children[T]) Values() []T {
	values := make([]T, len(c))
	for i, child := range c {
		values[i] = child.Value
	}
	return values
}

// Fold computes a value for root from the bottom up. It calls action for root
// and for each named node below it that is not trivia, children first and in
// the order of the text. ERROR nodes are named; [Node.HasError] tells whether a
// tree has any. The action must not keep children, whose room is used again.
//
// Fold stops at the first error, from action or from ctx. It does not recurse,
// so a tree may be of any depth.
func Fold[T any](ctx context.Context, root Node, action func(n Node, children Children[T]) (T, error)) (T, error) {
	var none T
	if !root.Valid() {
		return none, ctx.Err()
	}
	var done Children[T]
	starts := []int{0} // for the node at hand and each ancestor, where its children start in done
	cursor := root.Cursor()
	for entering, visits := true, 0; ; visits++ {
		if visits%foldPoll == 0 && ctx.Err() != nil {
			return none, ctx.Err()
		}
		if entering && cursor.FirstChild() {
			starts = append(starts, len(done))
			continue
		}
		last := len(starts) - 1
		if n, start := cursor.Node(), starts[last]; last == 0 || n.Named() && !n.IsTrivia() {
			value, err := action(n, slices.Clip(done[start:]))
			if err != nil {
				return none, err
			}
			if last == 0 {
				return value, nil
			}
			clear(done[start:])
			done = append(done[:start], Folded[T]{n, value})
		}
		entering = cursor.NextSibling()
		if entering {
			starts[last] = len(done)
		} else {
			cursor.Parent()
			starts = starts[:last]
		}
	}
}
