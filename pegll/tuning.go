package pegll

// This file holds the limits, and the constants that were chosen by measuring.

import "fmt"

// The limits of a parse. Past one, the parse ends with a [LimitError].
const (
	MaxText  = 1 << 30 // bytes
	MaxDepth = 10_000  // regions inside each other
)

// A LimitError says that a text passed one of the parser's limits.
type LimitError struct {
	Limit  string // "size", "nesting" or "work"
	Offset int    // where in the text
}

func (e *LimitError) Error() string {
	switch e.Limit {
	case limitSize:
		return "the text passes the size limit of 1 GiB"
	case limitNesting:
		return fmt.Sprintf("the text passes the nesting limit of %d regions at byte %d", MaxDepth, e.Offset)
	}
	return fmt.Sprintf("the text passes the work limit of general parsing at byte %d; nested() or ordered choice would contain the ambiguity", e.Offset)
}

const (
	limitSize    = "size"
	limitNesting = "nesting"
	limitWork    = "work"
)

// Runs. An edit parses about one run again for each list around it, and each run costs some 100 bytes.
const (
	runBytes    = 480 // a run is sealed at this length
	runRecords  = 48  // or at this many records
	tinyRun     = 48  // a shorter run is merged into a neighbour when there is one
	maxLoose    = 64  // the most runs that a list which failed leaves unbalanced
	fanOut      = 10  // the most runs under one balanced run
	spinTokens  = 24  // the pieces of a string that are read before it is treated as a list
	inlineTerms = 60  // the largest hidden rule that is copied into its callers
)

// A chain of operators is sealed whenever it has this many records, so that they do not pile up.
const chainRecords = 1 << 12

// The popped cache. It is used only where backtracking has outrun progress.
const (
	maxCredit    = 512 // the bytes of backtracking that progress can save up
	cacheSteps   = 24  // a result that took fewer steps is cheaper to redo than to keep
	cacheRecords = 8   // a result with more records is sealed before it is kept
	minTrim      = 16  // the smallest cache that is worth trimming
)

// The general gait. A region's budget is a base, and so much for each byte.
const (
	generalBase    = 8 << 20
	generalPerByte = 100
	generalMax     = 48 << 20
	generalRepeats = 6 << 20 // the work that ambiguity adds, which a long text does not excuse
	maxCompare     = 10_000  // how deep the choice between derivations recurses
)

// Repair.
const (
	lookBehind   = 256     // how far back it looks for the start of a line
	nearBytes    = 240     // an error this close to an item's start is not handed to a list on the same line
	windowBytes  = 1500    // how much of an item is cut into tokens to find places for a patch
	windowTokens = 16      // the tokens before an error, and of an item's first line, that may be patched
	maxInserted  = 10      // the longest completion of a half-typed construct
	maxRounds    = 5       // the patches in one item before it is given up as ERROR
	searchBytes  = 400_000 // the bytes that the trials for one item may read,
	trialBytes   = 1500    // with so many added for each trial,
	minTrials    = 12      // and enough for so many trials, however long the item
	maxLevels    = 40      // the lists inside each other that repair their items
	maxBlamed    = 8       // inside more openers than this, the line of the first is not blamed for an error
	maxUnclosed  = 48      // an item that fails inside more openers than this is ERROR
	maxUnread    = 2       // the stretches that no token matches which make a line noise, if they are a quarter of it
	maxSkipped   = 200     // the tokens in one ERROR
	maxHandovers = 200     // the lists that one item hands over, since each runs it again
	maxResumed   = 200     // the items that are tried to see whether odd indentation is harmless
	maxKept      = 64      // the most entries for which its tables are worth clearing and using again
	maxBindings  = 4096    // bytes of bound text and margins in one context
)

// How often a parse looks at its context: each is well under a millisecond.
const (
	pollSteps   = 1 << 12
	pollRecords = 1 << 16
)
