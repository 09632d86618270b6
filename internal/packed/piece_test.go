package packed

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// doubledChain returns a folded chain of 1<<height links, each a byte long.
func doubledChain(d Direction, height int) *Chunk {
	link := []Cell{{Symbol: FirstKind, Size: 2, End: 1}, {Symbol: Gap}, {Symbol: FirstKind + 1, End: 1}}
	if d == Rightward {
		link[1], link[2] = link[2], link[1]
	}
	run := compact(link, nil, 1)
	for range height {
		run.Flags |= Linked
		half := int(run.Length)
		run = compact([]Cell{{End: half}, {Start: half, End: 2 * half}}, []*Chunk{run}, 2*half)
	}
	run.Fold(d)
	return run
}

func (p *part) countParts() int {
	count := 1
	if parts := p.divided.Load(); parts != nil {
		for i := range *parts {
			count += (*parts)[i].countParts()
		}
	}
	return count
}

func TestReachingAPieceDividesOnlyTheRunsOnTheWay(t *testing.T) {
	const height, middle = 28, 1 << 27
	for d, end := range map[Direction]int{Leftward: middle + 2, Rightward: middle} {
		c := doubledChain(d, height)
		require.Equal(t, 1<<height, c.Unfolded().End(0))
		around := c.UnfoldedAround(middle, middle+1)
		require.Equal(t, end, int(around.Length), "the link just outside the byte")
		require.Same(t, around, c.UnfoldedAround(middle, middle+1))
		require.Less(t, c.Rare.Unfolding.chain.whole.countParts(), 8*height)
	}
}
