package machine

// This file holds the limits, and the constants that were chosen by measuring.

import (
	"fmt"

	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// MaxDepth is the most regions that may lie inside each other.
const MaxDepth = state.MaxDepth

// The limits that a text can pass.
const (
	LimitSize    = "size"
	LimitNesting = "nesting"
	LimitWork    = "work"
)

// A LimitError says that a text passed a limit. Package pegll gives it words.
type LimitError struct {
	Limit  string
	Offset int
	Cause  Cause // at the work limit
}

// A Cause is what made the work.
type Cause uint8

// The causes.
const (
	Ambiguity    Cause = iota
	OpenReadings       // though no text was found to have two derivations
	Margins
)

func (e *LimitError) Error() string { return fmt.Sprintf("%s limit at byte %d", e.Limit, e.Offset) }

// Runs. An edit parses about one run again for each list around it, and each run costs some 100 bytes.
const (
	runBytes   = 480 // a run is sealed at this length
	runRecords = 48  // or at this many records
	tinyRun    = 48  // a shorter run is merged into a neighbour when there is one
	maxLoose   = 64  // the most runs that a list which failed leaves unbalanced
	fewRuns    = 5   // the most runs that a list leaves to the item around it, with no balanced run over them
	fanOut     = 10  // the most runs under one balanced run
	longTrivia = 48  // the comments between two tokens that are read before the rest are treated as a list
	spinTokens = 24  // the pieces of a string that are read before it is treated as a list
)

// Chains. A list costs some 400 bytes more than nested nodes do, and few chains that people write are this long.
const (
	longChain = 24   // the links after which a chain goes on as a list
	linkCalls = 64   // the most calls inside each other that count as one link of a rightward chain
	maxChains = 1000 // the rightward lists inside each other, each of which takes room on Go's stack
)

// The bytes that loops of the general gait may read ahead in all, beside some for each byte of the text.
const maxAhead = 1 << 19

// The stacks of margins that a parse may meet, beside one for each byte of the text. A result holds under one
// stack alone, so the cache is no help to a grammar that reads the same text under ever other ones.
const maxMarginStacks = 1 << 16

// The tables copy the records of an atom, and a chain those of its last part. So they are sealed if they are more than this.
const maxCopied = 200

// The popped cache. It is used only where backtracking has outrun progress.
const (
	maxCredit  = 512  // the bytes of backtracking that progress can save up
	cacheSteps = 24   // a result that took fewer steps is cheaper to redo than to keep
	minTrim    = 16   // the smallest cache that is worth trimming
	shortTrial = 1500 // the bytes up to which repair's own budget answers for going back
)

// maxKept is the most entries for which repair's tables are worth clearing and using again.
const maxKept = 64
