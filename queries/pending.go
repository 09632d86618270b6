package queries

import (
	"context"
	"errors"

	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

type (
	index    struct{}
	plan     struct{}
	compiler struct {
		lenient    bool
		find       func(string) (string, []byte, error)
		registered map[string]Predicate
	}
	consumer struct {
		capture func(Capture, error) bool
		match   func(Match, error) bool
	}
)

// Compile reads a query for the trees of a grammar. The name is for messages. A mistake is an [*Error].
func Compile(v *syntax.Vocabulary, name string, src []byte, opts ...Option) (*Query, error) {
	return nil, errors.ErrUnsupported
}

func (q *Query) search(context.Context, syntax.Node, text.Range, []SearchOption, consumer) error {
	return errors.ErrUnsupported
}
