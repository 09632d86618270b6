package pegll

// This file holds the limits of a parse.

import (
	"errors"
	"fmt"

	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// The limits of a parse. Past one, the parse ends with a [LimitError].
const (
	MaxText  = state.MaxText    // bytes
	MaxDepth = machine.MaxDepth // regions inside each other
)

// A LimitError says that a text passed one of the parser's limits.
type LimitError struct {
	Limit  string // "size", "nesting" or "work"
	Offset int    // where in the text

	cause machine.Cause
}

func (e *LimitError) Error() string {
	switch e.Limit {
	case machine.LimitSize:
		return "the text passes the size limit of 1 GiB"
	case machine.LimitNesting:
		return fmt.Sprintf("the text passes the nesting limit of %d regions at byte %d", MaxDepth, e.Offset)
	}
	if e.cause == machine.Margins {
		return fmt.Sprintf("the text passes the work limit at byte %d, where the grammar reads it again and again under other margins", e.Offset)
	}
	if e.cause == machine.OpenReadings {
		return fmt.Sprintf("the text passes the work limit of general parsing at byte %d, where too many readings stay open; grammar check names the choices", e.Offset)
	}
	return fmt.Sprintf("the text passes the work limit of general parsing at byte %d; nested() or ordered choice would contain the ambiguity", e.Offset)
}

// public returns an error of the machine as users know it.
func public(err error) error {
	if limit, ok := errors.AsType[*machine.LimitError](err); ok {
		return &LimitError{limit.Limit, limit.Offset, limit.Cause}
	}
	return err
}
