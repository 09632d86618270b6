package lr

// This file deals with chains of operators that have no priorities, as in
// `e = e "+" e | "-" e | n`. Every way to group a chain is a derivation, and
// finding them all takes cubic work. But they all match the same text, so the
// parser reads a chain one way only, from left to right. The grouping that comes
// first in the order of choices is then worked out from the operators alone.

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

func (p *Production) isOperator() bool { return p.left || p.right }

// markChains marks the operators of every rule, and reports whether those of some rule can be grouped in several ways.
func (g *Grammar) markChains() (found bool) {
	for _, s := range g.rules {
		found = markChain(s) || found
	}
	return found
}

// markChain marks the operators of a rule, and reports whether they can be grouped in several ways.
func markChain(s *Symbol) bool {
	starts := func(p *Production) bool { return len(p.Parts) > 1 && p.Parts[0] == s }
	ends := func(p *Production) bool { return len(p.Parts) > 1 && p.Parts[len(p.Parts)-1] == s }
	ranked := func(p *Production) bool { return p.Ranks != nil && (starts(p) || ends(p)) }
	if s.Loop || !slices.ContainsFunc(s.Productions, starts) || !slices.ContainsFunc(s.Productions, ends) || slices.ContainsFunc(s.Productions, ranked) {
		return false
	}
	opening := func(p *Production) []int32 { return p.Order[:max(0, slices.Index(p.Order, Part))] }
	for i, p := range s.Productions {
		p.left, p.right, p.turn = starts(p), ends(p), p.slot
		// Operators that differ only after the left operand are told apart by that.
		if i > 0 && p.left && s.Productions[i-1].left && slices.Equal(opening(p), opening(s.Productions[i-1])) {
			p.turn = s.Productions[i-1].turn
		}
	}
	return true
}

// withoutRegrouping drops the slots of a kernel at which the right operand of an operator
// would become the left one of another, if all that it can do otherwise is end the first.
func (g *Grammar) withoutRegrouping(kernel []slot) []slot {
	regroups := func(s slot) bool { return g.slots[s].left && g.slots[s].dot == 1 }
	endsOperator := func(s slot) bool { return g.slots[s].right && g.slots[s].next() == nil }
	if !slices.ContainsFunc(kernel, endsOperator) || slices.ContainsFunc(kernel, func(s slot) bool { return !regroups(s) && !endsOperator(s) }) {
		return kernel
	}
	return slices.DeleteFunc(kernel, regroups)
}

// settle gives the match of a rule its final derivation, at the top.
func (p *Parser) settle(x int32) {
	p.choose(x)
	if p.oneWay && p.items[x].other != arranged && p.productionOf(x).isOperator() {
		p.arrange(x)
	}
}

// A link is an operand or an operator of a chain.
type link struct {
	*Production
	item int32
	// For an operator between two operands: the operators just before it that follow theirs, and are tried sooner than it.
	sooner int
}

// A stretch is some links, whose grouping becomes the value of an item.
type stretch struct {
	first, last int
	under       int32
}

// arrange groups the chain that an item is the top of.
func (p *Parser) arrange(x int32) {
	mark := len(p.links) // choosing an operand may arrange a chain inside it
	defer func() { p.links = p.links[:mark] }()
	p.addLinks(x)
	links := p.links[mark:]
	infixes, operators := p.infixes[:0], 0
	for i, l := range links {
		if l.left && l.right {
			infixes = append(infixes, i)
		}
		if l.isOperator() {
			operators++
		}
	}
	p.infixes, p.items[x].other = infixes, arranged
	if operators == 1 {
		return
	}
	if !p.sortInfixes(links, infixes) {
		p.regrouped = true
		return
	}
	top := p.addItem(0, 0, 0, 0)
	for p.stretches = append(p.stretches[:0], stretch{0, len(links) - 1, top}); len(p.stretches) > 0; {
		s := p.stretches[len(p.stretches)-1]
		p.stretches = p.stretches[:len(p.stretches)-1]
		group := links[s.first].item
		if s.first < s.last {
			group = p.group(links, rootOf(links, infixes, s), s)
		}
		p.items[s.under].value = group
	}
	p.items[x] = p.items[p.items[top].value]
}

// addLinks appends the operands and operators under an item, in the order of the text.
func (p *Parser) addLinks(x int32) {
	var room [16]int32
	for waiting := room[:0]; x != 0; {
		p.count(1)
		p.choose(x)
		if p.productionOf(x).left {
			waiting, x = append(waiting, x), p.items[x].value
			continue
		}
		for ; ; waiting, x = waiting[:len(waiting)-1], waiting[len(waiting)-1] {
			p.links = append(p.links, link{p.productionOf(x), x, 0})
			if p.productionOf(x).right {
				x = p.lastValue(x)
				break
			}
			if len(waiting) == 0 {
				return
			}
		}
	}
}

func (p *Parser) lastValue(x int32) int32 {
	for p.items[x].rest != 0 {
		x = p.items[x].rest
		p.choose(x)
	}
	return p.items[x].value
}

// sortInfixes puts the operators between two operands in the order in which they are tried, then in that
// of what stands before them, and then in that of the text. It fails if one is tried together with another sort.
func (p *Parser) sortInfixes(links []link, infixes []int) (ok bool) {
	isSuffix := func(l link) bool { return l.left && !l.right }
	for _, i := range infixes {
		for l := &links[i]; isSuffix(links[i-1-l.sooner]) && links[i-1-l.sooner].turn < l.turn; {
			l.sooner++
		}
	}
	compared := 0
	slices.SortStableFunc(infixes, func(i, j int) int {
		compared++
		if compared%checkEvery == 0 {
			p.host.Check()
		}
		return compareInfixes(links, i, links[i].turn, j)
	})
	return !slices.ContainsFunc(links, func(l link) bool {
		if !isSuffix(l) {
			return false
		}
		_, tied := slices.BinarySearchFunc(infixes, l.turn, func(i int, turn slot) int { return cmp.Compare(links[i].turn, turn) })
		return tied
	})
}

// compareInfixes compares the choices with which two operators would start a derivation: their
// own, those of the sooner operators before them, and then next for i, and its own again for j.
func compareInfixes(links []link, i int, next slot, j int) int {
	order := cmp.Compare(links[i].turn, links[j].turn)
	for n := 1; order == 0 && n <= max(links[i].sooner, links[j].sooner)+1; n++ {
		a, b := next, links[j].turn
		if n <= links[i].sooner {
			a = links[i-n].turn
		}
		if n <= links[j].sooner {
			b = links[j-n].turn
		}
		order = cmp.Compare(a, b)
	}
	return order
}

// rootOf returns the operator that the first derivation of a stretch has at its top: the one that is tried first.
func rootOf(links []link, infixes []int, s stretch) int {
	root := infixOf(links, infixes, s)
	if links[s.first].right && (root < 0 || links[s.first].turn < links[root].turn) {
		root = s.first
	}
	if links[s.last].left && (root < 0 || links[s.last].turn < links[root].turn) {
		root = s.last
	}
	return root
}

// infixOf returns the best operator between two operands in a stretch, or -1. Of several that are tried
// together, that is the one whose left operand comes first in the order. The left operand of any but the
// leftmost holds another of them, so the more the better: of those that are alike, the rightmost wins.
func infixOf(links []link, infixes []int, s stretch) int {
	leftmost, best, second := -1, -1, -1
	for len(infixes) > 0 && (best < 0 || links[infixes[0]].turn == links[best].turn) {
		first := infixes[0]
		alike := infixes[:sort.Search(len(infixes), func(n int) bool { return compareInfixes(links, first, links[first].turn, infixes[n]) < 0 })]
		infixes = infixes[len(alike):]
		alike = alike[sort.SearchInts(alike, s.first):sort.SearchInts(alike, s.last)]
		if len(alike) == 0 {
			continue
		}
		if last := alike[len(alike)-1]; best < 0 {
			leftmost, best = alike[0], last
		} else if leftmost = min(leftmost, alike[0]); second < 0 {
			second = last
		}
	}
	if best == leftmost {
		best = second
	}
	if best < 0 {
		return leftmost
	}
	// Under the leftmost lies a lone operand, or else something that is tried later than these.
	next := slot(math.MaxInt32)
	if leftmost-links[leftmost].sooner == s.first+1 {
		next = links[s.first].turn
	}
	if compareInfixes(links, leftmost, next, best) < 0 {
		return leftmost
	}
	return best
}

// group returns a copy of the item of an operator, whose operands are to be the rest of a stretch.
func (p *Parser) group(links []link, root int, s stretch) int32 {
	p.count(1)
	end := p.items[links[s.last].item].end
	first, last := int32(len(p.items)), int32(0)
	for x := links[root].item; x != 0; x = p.items[x].rest {
		p.choose(x)
		last = p.addItem(p.items[x].slot, p.items[x].value, 0, end)
		if last > first {
			p.items[last-1].rest = last
		}
	}
	p.items[first].other = arranged
	if root > s.first {
		p.stretches = append(p.stretches, stretch{s.first, root - 1, first})
	}
	if root < s.last {
		p.stretches = append(p.stretches, stretch{root + 1, s.last, last})
	}
	return first
}
