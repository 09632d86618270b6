package repair

// This file proposes patches: a strategy for each sort of slip that people make.

// A situation is a sort of trouble. A strategy names all those that it is for.
type situation uint8

const (
	inLine    situation = 1 << iota // the item fails at a token in the middle of a line, or at its first
	atLineEnd                       // it fails at the end of a line
	atWall                          // a handed list lacks its closer
	matched                         // it matches, but is not followed as it should be
	inNoise                         // much of its text is no token at all
	inText                          // it fails in or after text whose opener was meant as something else

	afterQuote // it fails in any way, perhaps far below a lost quote

	failed = inLine | atLineEnd | atWall
)

type strategy struct {
	price      cost
	where      situation
	propose    func(*round)
	skipsAsOne bool // all that it skips counts as one token
	blames     blame
	foreign    bool // it skips what no one slip explains. Where that helps, the round tries nothing else
	heavy      bool
}

// strategies are in the order of their prices. Of two that tie, the first wins.
var strategies []strategy

// skimmingStrategies are those of skimming, which takes the first patch that helps.
var skimmingStrategies []strategy

// The tables are filled here because their strategies lead back to them.
func init() {
	strategies = []strategy{
		{price: 19, where: afterQuote, propose: (*round).closeFlipped, skipsAsOne: true},                                             // lost quote
		{price: 20, where: atWall, propose: (*round).completeLine},                                                                   // unclosed list
		{price: 20, where: failed, propose: (*round).skipRuler, skipsAsOne: true, blames: theText},                                   // ruler
		{price: 20, where: failed | inNoise, propose: (*round).closeToken, skipsAsOne: true},                                         // unclosed token
		{price: 20, where: inLine | inNoise, propose: (*round).skipBadCharacter, skipsAsOne: true},                                   // bad character in a string
		{price: 20, where: failed, propose: (*round).insertOperator},                                                                 // missing operator
		{price: 20, where: failed, propose: (*round).respell, blames: theWord},                                                       // misspelt keyword
		{price: 20, where: inLine, propose: (*round).skipCloser},                                                                     // surplus closer
		{price: 20, where: atLineEnd, propose: (*round).completeLine},                                                                // unfinished line
		{price: 20, where: inLine | atLineEnd, propose: (*round).skipTrailingSeparator, blames: theText},                             // trailing separator
		{price: 20, where: failed | inNoise, propose: (*round).closeString},                                                          // unclosed string of many lines
		{price: 21, where: inLine, propose: func(r *round) { r.complete(r.insertion(r.gap), 1) }},                                    // missing token
		{price: 21, where: inLine, propose: (*round).skipToken},                                                                      // surplus token
		{price: 21, where: inText, propose: (*round).skipStrayOpener, skipsAsOne: true, blames: theText, foreign: true, heavy: true}, // stray opener of text
		{price: 21, where: inLine, propose: (*round).skipForeignWords, foreign: true, heavy: true},                                   // words of another dialect
		{price: 21, where: failed, propose: (*round).completeBeforeItem},                                                             // unfinished line before another item
		{price: 21, where: failed, propose: (*round).completeEarlierLines},                                                           // unfinished earlier line
		{price: 21, where: atLineEnd, propose: (*round).openLine, blames: theToken},                                                  // missing opener that must be on its line
		{price: 21, where: atLineEnd | atWall, propose: (*round).completeBelow},                                                      // missing line
		{price: 21, where: matched, propose: (*round).skipLastCloser, blames: theText},                                               // early closer
		{price: 21, where: matched, propose: (*round).openBlock, blames: theToken},                                                   // missing opener at the end of a line
		{price: 22, where: failed | inNoise, propose: (*round).skipEarlierMarks, blames: theText},                                    // surplus earlier mark
		{price: 22, where: failed, propose: (*round).insertEarlierClosers},                                                           // missing earlier closer
		{price: 23, where: failed, propose: (*round).insertEarlierOpeners, blames: theToken},                                         // missing earlier opener
		{price: 23, where: failed, propose: (*round).skipEarlierWord, blames: theText},                                               // surplus earlier word
		{price: 24, where: atLineEnd | atWall, propose: (*round).skipToken},                                                          // surplus token on the next line
		{price: 24, where: inLine | inNoise, propose: (*round).skipToQuote, skipsAsOne: true},                                        // string with no start
		{price: 24, where: failed, propose: (*round).insertKeywords, blames: theToken},                                               // missing keyword
		{price: 24, where: inLine, propose: func(r *round) { r.complete(r.insertion(r.gap), 4) }},                                    // missing tokens
		{price: 25, where: inLine | inNoise, propose: (*round).replace, skipsAsOne: true},                                            // wrong token
		{price: 26, where: inLine, propose: (*round).skipToExpected, heavy: true},                                                    // surplus tokens
		{price: 27, where: failed, propose: (*round).skipBrackets, skipsAsOne: true, blames: theText, heavy: true},                   // foreign brackets
		{price: 28, where: failed, propose: (*round).blameLastList},                                                                  // closer in the whole text
		{price: 34, where: inLine, propose: (*round).skipLine, heavy: true},                                                          // rest of the line
		{price: 60, where: failed, propose: (*round).skipRest},                                                                       // rest of the text
	}
	skimmingStrategies = []strategy{
		{price: 20, where: atWall, propose: (*round).completeLine},                                       // unclosed list
		{price: 20, where: failed, propose: (*round).skipRuler, skipsAsOne: true, blames: theText},       // ruler
		{price: 20, where: failed, propose: (*round).insertOperator},                                     // missing operator
		{price: 20, where: failed | inNoise, propose: (*round).mendString, skipsAsOne: true},             // slip in a string
		{price: 20, where: inText, propose: (*round).skipStrayOpener, skipsAsOne: true, blames: theText}, // stray opener of text
		{price: 20, where: failed, propose: (*round).skipBrackets, skipsAsOne: true, blames: theText},    // foreign brackets
		{price: 20, where: inLine, propose: (*round).skipModifier, blames: theText},                      // word before a word
		{price: 20, where: inLine, propose: (*round).skipPhrase, skipsAsOne: true, blames: theText},      // surplus tokens
		{price: 20, where: atLineEnd, propose: (*round).completeLine},                                    // unfinished line
		{price: 20, where: inLine, propose: func(r *round) { r.complete(r.insertion(r.gap), 1) }},        // missing token
		{price: 21, where: failed, propose: (*round).completeBeforeItem},                                 // unfinished line before another item
	}
}

func (s *strategy) weight() uint8 {
	if s.heavy {
		return foreignWeight
	}
	return slipWeight
}

func (r *round) situation() (s situation) {
	switch ends := r.endsLineAt(r.gap); {
	case r.from.OK:
		s = matched
	case r.from.Wall:
		s = atWall
	case r.gap > r.job.Place.Offset() && ends:
		s = atLineEnd
	case r.job.in != nil && len(r.from.patches) == 0 && r.excerpt.isNoise(r.gap):
		s = inNoise
	default:
		s = inLine
	}
	return s
}

// blameLastList looks, where the whole text fails, for the error in the list that ended last.
func (r *round) blameLastList() {
	if r.job.in == nil {
		r.handOverLastLine()
	}
}
