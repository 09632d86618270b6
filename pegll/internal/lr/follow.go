package lr

// This file finds what can follow each rule, anywhere in the grammar.

import (
	"slices"

	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
)

// A flow says that what follows a rule, as far as it is in a set, also follows one of its parts.
type flow struct {
	to   int32
	mask lexicon.Set
}

// findFollows sets g.wanted from the productions alone, and then the Follow of each rule, which also has what it was given.
func (g *Grammar) findFollows() {
	nothing := make(lexicon.Set, len(g.Anything))
	flows, follow := make([][]flow, len(g.rules)), slices.Repeat([]lexicon.Set{nothing}, len(g.rules))
	for _, s := range g.rules {
		for _, p := range s.Productions {
			moves, stays := nothing, g.Anything
			for i, part := range slices.Backward(p.Parts) {
				if part.Kind == Rule {
					follow[part.index] = follow[part.index].Union(moves)
					if stays.Overlaps(g.Anything) {
						flows[s.index] = append(flows[s.index], flow{part.index, stays})
					}
				}
				if i > 0 {
					moves, stays = part.Moves.Plus(part.Stays, moves), nothing.Plus(part.Stays, stays)
				}
			}
		}
	}
	spread(follow, flows)
	g.wanted = slices.Clone(follow)
	for i, s := range g.rules {
		if s.Follow != nil {
			follow[i] = follow[i].Union(s.Follow)
		}
	}
	spread(follow, flows)
	for i, s := range g.rules {
		s.Follow = follow[i]
	}
}

// spread lets the sets flow until none grows. Plus returns the very same set if it adds nothing.
func spread(follow []lexicon.Set, flows [][]flow) {
	todo, waiting := make([]int32, len(follow)), make([]bool, len(follow))
	for i := range todo {
		todo[i], waiting[i] = int32(i), true
	}
	for ; len(todo) > 0; todo = todo[1:] {
		waiting[todo[0]] = false
		for _, f := range flows[todo[0]] {
			more := follow[f.to].Plus(follow[todo[0]], f.mask)
			if &more[0] != &follow[f.to][0] && !waiting[f.to] {
				waiting[f.to], todo = true, append(todo, f.to)
			}
			follow[f.to] = more
		}
	}
}
