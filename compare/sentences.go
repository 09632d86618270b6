package compare

// This file makes random sentences from the rules of a tree-sitter grammar. It
// shares no code with the importer. Not every sentence is valid: tree-sitter decides.

import (
	"encoding/json"
	"maps"
	"math/rand/v2"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
)

const (
	endless      = 1 << 20 // the size of a rule that has no sentence
	sentenceSize = 30      // the tokens after which a sentence heads for its end
	sentenceDeep = 12      // the same for rules inside each other
)

type peerRule struct {
	Type, Name string
	Value      json.RawMessage
	Content    *peerRule
	Members    []*peerRule
}

type speaker struct {
	Rules  map[string]*peerRule
	Extras []*peerRule

	rng       *rand.Rand
	sizes     map[string]int    // by rule, its fewest tokens
	uses      map[*peerRule]int // so that the alternatives that are least used come first
	patterns  map[string]*syntax.Regexp
	distances map[string]int // by rule, the calls down to the one that is sought
	spaced    bool
	out       strings.Builder
	tokens    int
}

// Sentences returns seeded sentences from the rules of a grammar.json.
func Sentences(grammarJSON []byte, count int, seed uint64) (files []File) {
	s := &speaker{rng: rand.New(rand.NewPCG(seed, 0)), sizes: map[string]int{}, uses: map[*peerRule]int{}, patterns: map[string]*syntax.Regexp{}}
	check(json.Unmarshal(grammarJSON, s))
	start := regexp.MustCompile(`"rules":\s*\{\s*"([^"]+)"`).FindSubmatch(grammarJSON)[1]
	s.spaced = len(s.Extras) > 0
	for changed := true; changed; {
		changed = false
		for name, r := range s.Rules {
			if size := s.size(r); size < s.size(&peerRule{Type: "SYMBOL", Name: name}) {
				s.sizes[name], changed = size, true
			}
		}
	}
	names := slices.Sorted(maps.Keys(s.Rules))
	s.rng.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	seen := map[string]bool{"": true}
	for tries := 0; len(files) < count && tries < 20*count; tries++ {
		s.out.Reset()
		// Each sentence takes the shortest way to one rule, and is free inside that.
		s.findWays(names[tries%len(names)])
		s.tokens = sentenceSize + 1
		s.seek(&peerRule{Type: "SYMBOL", Name: string(start)})
		if text := s.out.String(); !seen[text] {
			seen[text], files = true, append(files, File{Path: "sentence", Src: []byte(text)})
		}
	}
	return files
}

func (s *speaker) size(r *peerRule) int {
	switch r.Type {
	case "BLANK", "REPEAT":
		return 0
	case "STRING", "PATTERN", "TOKEN", "IMMEDIATE_TOKEN":
		return 1
	case "SYMBOL":
		if size, known := s.sizes[r.Name]; known {
			return size
		}
		return endless
	case "SEQ":
		sum := 0
		for _, member := range r.Members {
			sum = min(sum+s.size(member), endless)
		}
		return sum
	case "CHOICE":
		least := endless
		for _, member := range r.Members {
			least = min(least, s.size(member))
		}
		return least
	}
	return s.size(r.Content)
}

func (s *speaker) findWays(sought string) {
	s.distances = map[string]int{sought: 0}
	for found := map[string]int{sought: 0}; len(found) > 0; {
		found = map[string]int{}
		for name, r := range s.Rules {
			if _, known := s.distances[name]; !known && s.distance(r) < endless {
				found[name] = s.distance(r) + 1
			}
		}
		maps.Copy(s.distances, found)
	}
}

func (s *speaker) distance(r *peerRule) int {
	if d, known := s.distances[r.Name]; known && r.Type == "SYMBOL" {
		return d
	}
	if r.Content != nil {
		return s.distance(r.Content)
	}
	least := endless
	for _, member := range r.Members {
		least = min(least, s.distance(member))
	}
	return least
}

// seek says r by way of the rule that is sought.
func (s *speaker) seek(r *peerRule) {
	distance := s.distance(r)
	ways := slices.DeleteFunc(slices.Clone(r.Members), func(member *peerRule) bool { return s.distance(member) > distance })
	switch {
	case distance == endless:
	case r.Type == "SYMBOL" && distance == 0:
		s.tokens = s.rng.IntN(sentenceSize)
		s.say(r, 0, false)
		s.tokens = sentenceSize + 1
	case r.Type == "SYMBOL":
		s.seek(s.Rules[r.Name])
	case r.Content != nil:
		s.seek(r.Content)
	default:
		way := ways[s.rng.IntN(len(ways))]
		for _, member := range r.Members {
			if member == way {
				s.seek(member)
			} else if r.Type == "SEQ" {
				s.say(member, 0, false)
			}
		}
	}
}

func (s *speaker) say(r *peerRule, depth int, inToken bool) {
	ending := !inToken && (s.tokens > sentenceSize || depth > sentenceDeep)
	var text string
	_ = json.Unmarshal(r.Value, &text) // a precedence has none
	if !inToken && (r.Type == "STRING" || r.Type == "PATTERN" || strings.HasSuffix(r.Type, "TOKEN")) {
		s.startToken(r.Type == "IMMEDIATE_TOKEN")
		inToken = true
	}
	switch r.Type {
	case "BLANK":
	case "STRING":
		s.out.WriteString(text)
	case "PATTERN":
		s.spell(s.pattern(text))
	case "SYMBOL":
		if called := s.Rules[r.Name]; called != nil && depth < 20*sentenceDeep {
			s.say(called, depth+1, inToken)
		}
	case "SEQ":
		for _, member := range r.Members {
			s.say(member, depth, inToken)
		}
	case "CHOICE":
		s.say(s.choose(r.Members, ending), depth, inToken)
	case "REPEAT", "REPEAT1":
		if r.Type == "REPEAT1" {
			s.say(r.Content, depth, inToken)
		}
		for n := s.rng.IntN(3); n > 0 && !ending && s.size(r.Content) < endless; n-- {
			s.say(r.Content, depth, inToken)
		}
	default:
		s.say(r.Content, depth, inToken)
	}
}

// choose takes the less used of two alternatives, or to end the sentence one of the shortest.
func (s *speaker) choose(members []*peerRule, ending bool) *peerRule {
	least := s.size(&peerRule{Type: "CHOICE", Members: members})
	var fit []*peerRule
	for _, member := range members {
		if size := s.size(member); size == least || !ending && size < endless {
			fit = append(fit, member)
		}
	}
	a, b := fit[s.rng.IntN(len(fit))], fit[s.rng.IntN(len(fit))]
	if s.uses[b] < s.uses[a] {
		a = b
	}
	s.uses[a]++
	return a
}

// startToken writes what stands before a token: mostly a space, and now and then an extra.
func (s *speaker) startToken(immediate bool) {
	s.tokens++
	if immediate || !s.spaced || s.out.Len() == 0 || strings.HasSuffix(s.out.String(), "\n") {
		return
	}
	s.out.WriteByte(' ')
	if extra := s.Extras[s.rng.IntN(len(s.Extras))]; s.rng.IntN(40) == 0 && s.size(extra) == 1 {
		s.say(extra, 0, true)
		s.out.WriteByte('\n')
	}
}

var (
	foreignClass  = regexp.MustCompile(`\\p\{(X?ID_\w+|White_Space|Emoji\w*)\}`)
	foreignEscape = regexp.MustCompile(`\\u\{?([0-9a-fA-F]{4,5})\}?`)
)

// pattern reads a pattern as well as Go can, which is enough to make texts that mostly match.
func (s *speaker) pattern(text string) *syntax.Regexp {
	if s.patterns[text] == nil {
		re, err := syntax.Parse(foreignEscape.ReplaceAllString(foreignClass.ReplaceAllString(text, `\pL`), `\x{$1}`), syntax.Perl)
		if err != nil {
			re = &syntax.Regexp{Op: syntax.OpLiteral, Rune: []rune("a")}
		}
		s.patterns[text] = re.Simplify()
	}
	return s.patterns[text]
}

func (s *speaker) spell(re *syntax.Regexp) {
	switch re.Op {
	case syntax.OpLiteral:
		s.out.WriteString(string(re.Rune))
	case syntax.OpCharClass:
		s.out.WriteRune(s.member(re.Rune))
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		s.out.WriteRune(s.member([]rune{' ', '~'}))
	case syntax.OpAlternate:
		s.spell(re.Sub[s.rng.IntN(len(re.Sub))])
	case syntax.OpStar, syntax.OpPlus, syntax.OpQuest:
		times := map[syntax.Op]int{syntax.OpStar: s.rng.IntN(3), syntax.OpPlus: 1 + s.rng.IntN(3), syntax.OpQuest: s.rng.IntN(2)}
		for range times[re.Op] {
			s.spell(re.Sub[0])
		}
	default:
		for _, sub := range re.Sub {
			s.spell(sub)
		}
	}
}

// member returns a character of a class: a printable one of ASCII if it finds one.
func (s *speaker) member(pairs []rune) rune {
	for range 200 {
		char := ' ' + s.rng.Int32N('~'-' '+1)
		for i := 0; i < len(pairs); i += 2 {
			if pairs[i] <= char && char <= pairs[i+1] {
				return char
			}
		}
	}
	return pairs[2*s.rng.IntN(len(pairs)/2)]
}
