// Package ir is a grammar with its names resolved, templates expanded and
// clusters unfolded: what the machine compiles and the analyses read.
//
// Expressions may be shared, and nothing changes once [Grammar.Analyse] has run.
// The grammar of a program that was read from a snapshot lacks the fields that are tagged so.
package ir

import (
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/notation"
)

// A Grammar is a set of rules and tokens. Rules[0] is the start.
type Grammar struct {
	Rules           []*Rule
	Tokens          []*Token
	Trivia          []*Expr // Terminal expressions
	Kinds           []*Expr // Empty expressions for the kinds that no node has, and bare Fields for such fields
	Supertypes      []*Rule
	Lines           Lines
	Encoding        Encoding
	Lasting         uint16     // the flags that a region does not clear
	ReadsOuterBinds bool       // so a bind does not replace the text of the one around it
	Priorities      [][]Ranked // each list from the highest down

	Sources     []*notation.Source `snapshot:"-"` // the grammar's file, then those that it extends, as they were read
	Adjustments []Adjustment       `snapshot:"-"` // of where nodes count as supertypes, in order

	TriviaRules   []*Rule // the trivia that is no token
	Directives    []*Rule // those of them that are not skipped once `newline` has passed the line break
	Heredocs      []*Rule // tried along a line, to find the bodies that follow it
	Bodies        []*Rule // the arguments of below()
	Continuations []*Rule // the trivia rules in which no line break counts; with heredocs, such tokens too
	Contextual    bool    // tokens compete only where they are acceptable
	Eager         bool    // of equal derivations, the tree shows the one that a GLR parser keeps
	Word          *Token  // keywords are read as this token first

	Conventions Conventions
}

// Conventions are what @comment, @indent and @prose tell an editor. No parser looks at them.
type Conventions struct {
	Comment *[2]string // the opener and the closer; nil if they are not declared
	Indent  string
	Prose   bool
}

// LexerRules returns the rules that the lexer runs: trivia, heredocs and scans.
func (g *Grammar) LexerRules() []*Rule {
	rules := slices.Concat(g.TriviaRules, g.Heredocs, g.Bodies, g.Continuations)
	for _, t := range g.Tokens {
		if t.Scan != nil {
			rules = append(rules, t.Scan)
		}
	}
	return rules
}

// Encoding is what @encoding says. No parser looks at it.
type Encoding struct {
	DemandsUTF8  bool
	Declarations []string // patterns; each matches at the start of a file, with a group around the name
}

// Lines says where a line break in trivia stops every token until `newline` passes it.
type Lines uint8

// The choices of @newline.
const (
	LinesFree    Lines = iota // nowhere
	LinesAlways               // after every token that is not Joins
	LinesOutside              // the same, but not inside nested()
)

// A Rule is a named expression. A rule that makes a node has a Node as its Body.
type Rule struct {
	Name    string
	Span    notation.Span
	Body    *Expr  `snapshot:"-"`
	Label   string // what messages call it
	Cache   Caching
	Origin  *Rule // for a rule unfolded from a cluster, that cluster
	Renames *Rule // for a rule that is another under an alias, that other
	// Absorbed is set for a rule that was used without a Call: a token, an
	// operator of a cluster, or the source of an alias.
	Absorbed bool
	// Recursive is set where the grammar means to recurse through the rule outside any region.
	Recursive bool
	// Inline is set for a hidden rule whose body takes the priority of each place that calls it.
	Inline bool
	// Supertypes has a bit, by index in Grammar.Supertypes, for each that a call of the rule counts as.
	Supertypes uint32

	Nullable bool // it may match without consuming
	Cycle    int  // rules that are left-recursive together share a number above 0
	Grows    bool // the cycle goes through "/" and grows a seed
}

// Caching says when a rule's results enter the popped cache.
type Caching uint8

// The choices of @cache and @nocache.
const (
	CacheOnRetry Caching = iota
	CacheAlways
	CacheNever
)

// A Token is a literal or a regular expression.
type Token struct {
	Index    int
	Span     notation.Span
	Literal  string
	Pattern  *syntax.Regexp // nil for a literal
	Label    string         // what messages call it
	Caseless bool           // the literal has letters, which match in any case
	Reserved []*Token       // literals that it does not match
	Joins    bool           // a line break after it, or for trivia inside it, does not end the line
	Hides    Kind           // trivia of this kind makes no node before it
	Sync     bool           // repair stops skipping before it

	// These count only with @contextual.
	Precedence int
	Order      int   // its first place in the grammar
	Immediate  bool  // no spacing comes before it
	Spacing    bool  // it is trivia that any other token may interrupt
	Scan       *Rule // reads it, in place of Pattern
}

// A Mode is how a terminal is read.
type Mode uint8

// The modes of a terminal.
const (
	Tight     Mode = iota // its longest match, right here
	Alone                 // its longest match, after trivia
	Competing             // after trivia, and only if no other competing token matches more
)

// A Kind names a node. The zero Kind makes no node.
type Kind struct {
	Name  string
	Named bool
}

// An Op is the form of an Expr.
type Op uint8

// The forms of expression. `a?` is a Choice with Empty, and `a+` a Star with Once.
const (
	Empty    Op = iota
	Terminal    // Token, Mode, Kind
	Call        // Rule
	Sequence
	Choice
	Union
	Star
	Lazy
	And
	Not
	Region // open, body, close
	Node   // Kind over Subs[0]
	Field  // Name for the nodes of Subs[0]
	Chain  // a whole rule: operand Subs[0], then any number of Subs[1], a Choice of Folds
	Fold   // Subs[0], then a node of Kind over the chain so far, whose earlier part, a Rule, gets field Name

	Priority // Subs[0], with Rank where readings conflict
	Prefer   // Subs[0], which adds Rank.Number to the weight of a derivation
	Longest  // Subs[0], cut to its longest end
	Shortest // Subs[0], cut to its shortest end
	Invalid  // Subs[0], which has one end, as an error with Name for its message

	End      // the end of text; in Tight mode with no trivia before it
	Newline  // a line break lies before the next token; passes it
	Aligned  // the next token starts a line at the region's indentation; passes the break
	When     // Flag is set
	Below    // Rule matches where the body of a heredoc would start
	Behind   // the character before matches Token
	Bound    // the text of the innermost Bind, or as its Name says
	Margins  // the enclosing margins; with Once, as many as match; with a Name, white space up to a deeper line
	Heredocs // the bodies that are due at the end of this line
	External // Matcher

	With     // Subs[0] with Flag set
	Without  // Subs[0] with Flag clear
	Indented // Subs[0] at the indentation of the next line, which must be deeper; with a Token, deeper by its width here
	Bind     // Subs[0], with the text that Subs[1] would match here bound; with Once, only that of its last token or node
	Margin   // Subs[0], with Token as one more margin
	Hang     // Subs[0], with the width that Subs[1] would match here as one more margin
)

// The Names of the other sorts of Bound.
const (
	CaselessBound = "caseless_bound" // in any letter case
	AnyBound      = "any_bound"      // the longest text of all Binds, in any letter case
)

// BoundMark stands for the bound text in the message of an Invalid.
const BoundMark = "{bound}"

// An Expr is a parsing expression.
type Expr struct {
	Op      Op
	Mode    Mode
	Once    bool
	Flag    uint16
	Span    notation.Span
	Subs    []*Expr `snapshot:"-"`
	Rule    *Rule
	Token   *Token
	Kind    Kind
	Name    string
	Matcher Matcher
	Rank    *Rank
}

// Input is the text as a Matcher sees it.
type Input interface {
	// Byte returns the byte i places after the position, or false past the end of the text.
	Byte(i int) (byte, bool)
}

// A Matcher says how many bytes match at the start of its input.
type Matcher func(Input) (length int, ok bool)

// Walk calls visit for e and every expression written inside it, parents first.
func (e *Expr) Walk(visit func(*Expr)) {
	visit(e)
	for _, sub := range e.Subs {
		sub.Walk(visit)
	}
}

// Reaches reports whether r, or a rule that it calls, holds an expression of a form.
func (r *Rule) Reaches(op Op) (found bool) {
	seen := map[*Rule]bool{r: true}
	var visit func(*Expr)
	visit = func(e *Expr) {
		found = found || e.Op == op
		if e.Op == Call && !seen[e.Rule] {
			seen[e.Rule] = true
			e.Rule.Body.Walk(visit)
		}
	}
	r.Body.Walk(visit)
	return found
}

// Words turns the name of a rule into words for a message.
func Words(name string) string {
	return strings.ReplaceAll(strings.Trim(name, "_"), "_", " ")
}

// Quote writes a literal for a message.
func Quote(literal string) string {
	if literal == `"` {
		return `'"'`
	}
	return strconv.Quote(literal)
}

// MaxQuoted is the most bytes of a user's text that a message quotes.
const MaxQuoted = 24

// QuoteText writes a user's text for a message: the start of its first line, with nothing in it that a terminal would act on.
func QuoteText(whole string) string {
	s, length := whole[:min(len(whole), MaxQuoted)], len(whole)
	if i := strings.IndexAny(s, "\r\n"); i > 0 {
		length -= len(s) - len(strings.TrimRight(s, "\r\n"))
		s = s[:i]
	}
	if len(s) == length {
		return Quote(s)
	}
	for i := 0; i < utf8.UTFMax-1 && !utf8.ValidString(s) && len(s) > 1; i++ {
		s = s[:len(s)-1]
	}
	return strconv.Quote(s + "…")
}
