package lr

// This file is the parser while one branch is alive.

import (
	"math"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// A Host reads the text. It leaves the records of what it reads in the parser's buffer.
type Host interface {
	// Look reads the next token into a match, and returns its key; or it returns the next byte.
	// It also reports whether it wants to be told what is expected there.
	Look(place state.Place, env state.Environment, context *lexicon.Context, token *Match) (next uint32, asks bool)
	// Match runs a term with one end. If contested is set, another branch may read the same text.
	Match(term int32, place state.Place, env state.Environment, contested bool) (end state.Place, ok bool)
	// Enter returns the environment inside a scope.
	Enter(term int32, place state.Place, env state.Environment) (state.Environment, bool)
	// Expect notes a term that could come at a place.
	Expect(term int32, place state.Place)
	// Call and Return note where the rules of the result start and end, if the scripts say so.
	Call(rule int32, place state.Place)
	Return(place state.Place)
	// Forked notes that a branch was started for a rule.
	Forked(rule *ir.Rule, place state.Place)
	// EndsText reports whether only trivia follows a place.
	EndsText(place state.Place) bool
	// Offset returns where a place is in the text.
	Offset(place state.Place) uint32
	// Spend counts steps. Like Check, it ends a parse whose context is done.
	Spend(steps int)
	record.Checker
	// Refuse ends the parse, because it takes too much work.
	Refuse(place state.Place, ambiguous bool)
}

// A Match is a token or an atom that was read.
type Match struct {
	From, To   uint32 // the records of an atom, or those of the comments before a token
	Start, End uint32 // of a token
	Next       state.Place
	Missing    bool // repair inserted the token
}

// A vertex is a node of the stack, which is a graph. It holds one edge to the
// vertex below; any others are in vertices that serve only as edges.
type vertex struct {
	mode  *mode
	below int32
	value int32 // what lies on the edge: above 0 an item, and below 0 a match
	more  int32 // the next edge
	waits int32 // while its place is at hand, the last wait
	place state.Place
	env   uint16
	view  uint16 // while its place is at hand; 0 until it has looked
}

// bottom is the first vertex. Vertices, items and matches are numbered from 1.
const bottom = 1

// A Parser is the room for one run at a time. The zero Parser is ready to use.
type Parser struct {
	*automaton
	host Host
	out  *record.Buffer
	root *Root

	vertices []vertex
	matches  []Match
	envs     []state.Environment
	steps    int // those that the host has not been told of
	budget

	lookout

	fuel    int       // the steps that are left of maxForeseen
	alive   []int     // scratch of decide: the actions of a cell that are still in the running
	decided []*action // and its result
	// supposing is set if there is no text: every atom that can start is taken to match, and every guard to fail.
	supposing bool

	forks
	forest
	writer
}

// Run matches a root at a place, and adds the records to out.
func (p *Parser) Run(g *Grammar, root *Root, host Host, out *record.Buffer, place state.Place, env state.Environment) (state.Place, bool) {
	p.host, p.out, p.root, p.steps = host, out, root, 0
	mark := out.Len()
	end, ok := p.run(g.quick, place, env)
	if p.regrouped {
		out.Truncate(mark)
		end, ok = p.run(g.exact, place, env)
	}
	host.Spend(p.steps)
	if ok {
		out.Records = append(out.Records[:mark], out.Records[p.written:]...)
	} else {
		out.Truncate(mark)
	}
	return end, ok
}

// Size returns the most branches that the last run had at one place, and the vertices and items that it made.
func (p *Parser) Size() (branches, vertices, items int) {
	return p.widest, len(p.vertices) - 1, len(p.items) - 1
}

// Forget drops all that p knows of a text.
func (p *Parser) Forget() {
	p.automaton, p.host, p.out, p.root, p.order = nil, nil, nil, nil, nil
}

// Room returns about how many entries p has room for.
func (p *Parser) Room() int { return cap(p.vertices) + cap(p.items) + cap(p.matches) }

func (p *Parser) run(a *automaton, place state.Place, env state.Environment) (state.Place, bool) {
	p.automaton, p.place, p.views, p.budget = a, state.Nowhere, append(p.views[:0], view{}), budget{}
	p.vertices, p.matches, p.envs = append(p.vertices[:0], vertex{}), append(p.matches[:0], Match{}), append(p.envs[:0], env)
	p.forest.reset()
	p.forks.reset()
	result := p.parse(p.push(a.start(p.root), 0, 0, place, 0, 0))
	if result <= 0 {
		return 0, false
	}
	if p.root.FirstRound {
		result = p.firstRound(result)
	}
	return p.write(result, place), true
}

// parse returns the item of what the root wants, if that is above 0.
func (p *Parser) parse(top int32) int32 {
	for top != 0 {
		var piece int32
		top, piece = p.runAlone(top)
		if piece != 0 {
			return piece
		}
		top = p.fork(top)
		if top != 0 && p.accepted == 0 {
			piece = p.settledPiece(top)
			if piece != 0 {
				return piece
			}
		}
	}
	switch {
	case p.root.Piece == nil:
		return p.accepted
	case p.accepted != 0:
		return p.pieceOf(p.accepted)
	}
	// The text is wrong. If the piece can end where it goes wrong, what follows is to blame.
	return p.closeAll()
}

func (p *Parser) push(m *mode, below, value int32, place state.Place, env, seen int32) int32 {
	n := len(p.vertices)
	if n == cap(p.vertices) {
		p.vertices = grown(p.vertices)
	}
	p.vertices = p.vertices[:n+1]
	v := &p.vertices[n]
	v.mode, v.below, v.value, v.more, v.waits, v.place, v.env, v.view = m, below, value, 0, 0, place, uint16(env), uint16(seen)
	return int32(n)
}

// pushRule pushes the vertex after a rule that started at a vertex, and ends at a place.
func (p *Parser) pushRule(rule, below, item int32, place state.Place, seen int32) int32 {
	env := int32(p.vertices[below].env)
	if len(p.envs) > 1 {
		seen = p.viewIn(seen, env)
	}
	return p.push(p.after(p.vertices[below].mode, rule), below, item, place, env, seen)
}

// maxInPlace is the most empty matches in a row that one branch reads. More could be a loop, which a fork ends.
const maxInPlace = 32

// runAlone runs one branch. It returns the piece, once that is complete. Otherwise it
// returns the vertex from which it cannot go on alone.
//
// This is the hot loop of the general gait. It takes a cell's only action on trust,
// since the stack is still there if the token turns out not to fit.
func (p *Parser) runAlone(top int32) (stuck, piece int32) {
	arrived, inPlace := top, 0
	looked := int32(0) // the vertex that read the next token, if another might be read instead
	for inPlace < maxInPlace {
		v := &p.vertices[top]
		place, c := v.place, v.mode.only
		if c == nil {
			if v.view == 0 {
				if p.place != place {
					p.moveTo(place)
				}
				context := v.mode.context
				if v.mode.doubtful != nil {
					context = p.contextAt(top)
					v = &p.vertices[top]
				}
				looked, v.view = top, uint16(p.look(int32(v.env), context))
				if p.asks {
					break
				}
			}
			next := p.views[v.view].next
			c = v.mode.cells[next-p.base].Load()
			if c == nil {
				c = p.findCell(v.mode, next)
			}
		}
		a := &c.only
		if !c.single {
			actions := p.decide(top, c)
			if len(actions) == 0 && p.looksAgain(looked) {
				top, looked = looked, 0
				continue
			}
			if len(actions) > 1 {
				looked = 0 // the token fits
			}
			if len(actions) != 1 {
				break
			}
			a = actions[0]
		}
		if a.kind != Rule {
			next := p.read(top, a, false)
			if next == 0 {
				break
			}
			top, inPlace = next, inPlace+1
			if p.vertices[top].place != place {
				arrived, looked, inPlace = top, 0, 0
			}
			continue
		}
		seen := int32(p.vertices[top].view)
		below, item := p.reduce(top, a)
		switch rule := a.rule; {
		case item == 0 || rule == p.root.whole:
			inPlace = maxInPlace
		case rule == p.root.piece && p.accepted == 0:
			if seen == 0 || p.root.Piece.Follow.Has(p.views[seen].next) || !p.looksAgain(looked) {
				return 0, item
			}
			top, looked = looked, 0
		case below == bottom && p.accepted == 0 && p.root.excludes(rule):
			return 0, noPiece
		default:
			if below == top {
				inPlace++
			}
			top = p.pushRule(rule, below, item, place, seen)
		}
	}
	if p.looksAgain(looked) {
		top = looked
	}
	p.arrived = append(p.arrived[:0], p.vertices[arrived])
	return top, 0
}

// looksAgain reports whether a vertex sees another token once those that its stack cannot take are left out.
func (p *Parser) looksAgain(v int32) (changed bool) {
	if v == 0 || p.Context == nil {
		return false
	}
	before := p.vertices[v].view
	p.lookFrom(v)
	return p.vertices[v].view != before
}

// reduce makes the item of a production that ends at a vertex, and returns where it starts. It returns 0 if there are several ways down.
func (p *Parser) reduce(top int32, a *action) (below, item int32) {
	end := p.vertices[top].place
	p.count(1)
	if a.parts == 0 {
		return top, p.addItem(a.slot, 0, 0, end)
	}
	for dot := a.parts - 1; dot >= 0; dot-- {
		v := &p.vertices[top]
		if v.more != 0 {
			return 0, 0
		}
		item, top = p.addItem(a.slot+slot(dot), v.value, item, end), v.below
	}
	return top, item
}

// read takes an action that reads a symbol at a vertex, and returns the vertex after it, or 0.
func (p *Parser) read(from int32, a *action, contested bool) int32 {
	env, seen := int32(p.vertices[from].env), int32(p.vertices[from].view)
	switch a.kind {
	case Token:
		token := p.views[seen].token
		return p.push(a.target, from, -token, p.matches[token].Next.PastBreakIf(a.joins), env, 0)
	case Scope:
		inner, ok := p.host.Enter(a.symbol.Term, p.place, p.envs[env])
		if !ok {
			return 0
		}
		env = p.numberOf(inner)
		return p.push(a.target, from, -p.addMatch(Match{Next: p.place}), p.place, env, p.viewIn(seen, env))
	}
	match := p.match(a.symbol, env, contested)
	if match == 0 {
		return 0
	}
	if p.matches[match].Next != p.place {
		seen = 0
	}
	return p.push(a.target, from, -match, p.matches[match].Next, env, seen)
}

func (p *Parser) numberOf(env state.Environment) int32 {
	i := slices.Index(p.envs, env)
	p.spend(len(p.envs) / 16)
	if i < 0 {
		i, p.envs = len(p.envs), append(p.envs, env)
	}
	if i > math.MaxUint16 {
		p.host.Refuse(p.place, false)
	}
	return int32(i)
}
