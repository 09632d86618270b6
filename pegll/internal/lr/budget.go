package lr

// This file bounds the work of a run. One branch costs nothing. Several may
// take a reserve, which progress in the text refills, so a run that is going to
// be refused is refused soon after its trouble begins, however long the text.

const (
	reserve    = 5 << 19 // steps: under half a second
	repeatCost = 4       // what a second derivation counts for, since it has to be compared too
	perByte    = 200     // the steps that each byte of progress gives back
	checkEvery = 1 << 14 // the smaller moves, which count as no steps, between two looks at the context
	pollEvery  = 1 << 12 // the steps between two calls of the host
)

type budget struct {
	spent    int    // of the reserve
	repeats  int    // the derivations beyond the first of an item
	farthest uint32 // the offset up to which progress has been counted
}

// spend counts steps of forked work, which come out of the reserve.
func (p *Parser) spend(steps int) {
	p.spent += steps
	p.count(steps)
}

// count counts steps, and now and then lets the host end the parse.
func (p *Parser) count(steps int) {
	p.steps += steps
	if p.steps >= pollEvery {
		p.poll()
	}
}

func (p *Parser) poll() {
	p.host.Spend(p.steps)
	p.steps = 0
	if p.spent > reserve {
		p.host.Refuse(p.place, p.repeats > 0)
	}
}

// grown returns a full slice with twice the room. Append would add only a quarter to a large one, and so copy it more often.
func grown[T any](s []T) []T { return append(make([]T, 0, 2*len(s)), s...) }

// refillReserve gives steps back for the text up to the place at hand.
func (p *Parser) refillReserve() {
	if offset := p.host.Offset(p.place); offset > p.farthest {
		p.spent, p.farthest = max(0, p.spent-perByte*int(offset-p.farthest)), offset
	}
}
