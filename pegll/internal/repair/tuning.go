package repair

import "github.com/coppice-parser/coppice/pegll/internal/machine"

// This file holds the bounds of repair, which were chosen by measuring. Its prices are in cost.go and strategies.go.

// How far repair reads.
const (
	nearBytes     = 240  // an error this close to an item's start is not handed to a list on the same line
	excerptBytes  = 1500 // how much of an item is cut into tokens to find places for a patch
	excerptTokens = 16   // the tokens before an error, and of an item's first line, that may be patched
	closerBytes   = 2500 // how far it looks for the closer of a list
	flippedBytes  = 8000 // how far back it looks for a lost quote
	justAfter     = 3    // the tokens after a closer at which a failure is still blamed on its brackets
	maxSkipped    = 200  // the tokens in one ERROR
	maxResumed    = 200  // the items that are tried to see whether the text goes on well
	resumedLinks  = 3    // the links that show that a chain goes on after an ERROR
	maxProse      = 40   // the lines that an unclosed comment or string may take
)

// How much it tries for one item.
const (
	searchBytes    = 900_000 // the bytes that its trials may read,
	trialBytes     = 1500    // with so many added for each trial,
	minTrials      = 16      // and enough for so many trials, however long the item
	skimmingTrials = 16      // for each error that is skimmed
	patience       = 100     // after the last that gave a better way
	rivalShare     = 4       // the share of those bytes that is left for a way that already looks worse than the best
	maxPatches     = 8       // in one item, before it is given up as ERROR
	maxSkimmed     = 48      // in an item that is skimmed
	noisyBytes     = 16      // many errors with fewer bytes each are not worth mending one by one
	maxFollowed    = 3       // the patches for one failure that are followed up although they lead to another
	maxPhrases     = 4       // the ends that skimming tries for the text that it skips
	maxHandovers   = 200     // the lists that one item hands over, since each runs it again
	maxStalled     = 6       // those of them in a row that get it no farther
	maxInserted    = 10      // the longest completion of a half-typed construct
	maxHints       = 3       // the expectations, from the last, whose token may continue a completion
	maxKeywords    = 24      // the words that may be missing at one gap
	maxExtras      = 6       // the openers and separators that may end a completion
	maxSampled     = 4       // the lines by which the list of a block with no head is chosen
	maxTried       = 16      // the outcomes of items after it that are remembered
	maxBlocks      = 50      // the blocks and clauses that one ERROR takes in
)

// maxStocked is the most things of one sort that are kept for the next parse.
const maxStocked = 512

// How deep it goes.
const (
	maxLevels   = 40 // the lists inside each other that repair their items
	farLevels   = 10 // inside so many, an item that fails deep down gets no search, and its lists are not repaired twice
	maxRedone   = 3  // the times that a stretch is repaired in vain, before the list that holds it is final
	maxBlamed   = 8  // inside more openers than this, the line of the first is not blamed for an error
	maxUnclosed = 48 // an item that fails inside more openers than this is ERROR
	maxUnread   = 2  // the stretches that no token matches which make a line noise, if they are a quarter of it
)

// The budget of a text. Each error adds to the strain on the items after it, until a stretch of text has
// none. Under the greatest strain an item is skimmed.
const (
	maxStrain     = machine.MaxStrain
	impatience    = 16 // the trials that each unit of strain takes from the patience of a search
	slipWeight    = 1
	crowdedShare  = 16 // a search keeps this share of its budget once its best way ends under the greatest strain
	foreignErrors = 4  // in a list of text, so many show that the text is foreign
	foreignWeight = 3  // for text that no one token mends, as in another dialect
)
