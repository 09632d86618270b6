package repair

// This file holds the constants of repair, which were chosen by measuring.

const (
	nearBytes     = 240     // an error this close to an item's start is not handed to a list on the same line
	excerptBytes  = 1500    // how much of an item is cut into tokens to find places for a patch
	excerptTokens = 16      // the tokens before an error, and of an item's first line, that may be patched
	maxInserted   = 10      // the longest completion of a half-typed construct
	maxRounds     = 5       // the patches in one item before it is given up as ERROR
	searchBytes   = 400_000 // the bytes that the trials for one item may read,
	trialBytes    = 1500    // with so many added for each trial,
	minTrials     = 12      // and enough for so many trials, however long the item
	maxLevels     = 40      // the lists inside each other that repair their items
	maxBlamed     = 8       // inside more openers than this, the line of the first is not blamed for an error
	maxUnclosed   = 48      // an item that fails inside more openers than this is ERROR
	maxUnread     = 2       // the stretches that no token matches which make a line noise, if they are a quarter of it
	maxSkipped    = 200     // the tokens in one ERROR
	maxHandovers  = 200     // the lists that one item hands over, since each runs it again
	maxResumed    = 200     // the items that are tried to see whether odd indentation is harmless
)
