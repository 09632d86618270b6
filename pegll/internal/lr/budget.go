package lr

// This file bounds the work of a run. One branch costs nothing. Several may
// take a reserve, which progress in the text refills, so a run that is going to
// be refused is refused soon after its trouble begins, however long the text.

const (
	reserve    = 5 << 19 // steps: under half a second
	repeatCost = 4       // what a second derivation counts for, since it has to be compared too
	perByte    = 200     // the steps that each byte of progress gives back
	pollEvery  = 1 << 12
)

type budget struct {
	spent    int    // of the reserve
	repeats  int    // the derivations beyond the first of an item
	farthest uint32 // the offset up to which progress has been counted
}

func (p *Parser) spend(steps int) {
	p.spent += steps
	p.steps += steps
	if p.steps >= pollEvery {
		p.poll()
	}
}

func (p *Parser) poll() {
	p.host.Work(p.steps)
	p.steps = 0
	if p.spent > reserve {
		p.host.Refuse(p.place, p.repeats > 0)
	}
}

// grown returns a full slice with twice the room. A large one grows in fewer steps so than by append, and each step is a copy.
func grown[T any](s []T) []T { return append(make([]T, 0, 2*len(s)), s...) }

// progress counts the text up to the place at hand.
func (p *Parser) progress() {
	if offset := p.host.Offset(p.place); offset > p.farthest {
		p.spent, p.farthest = max(0, p.spent-perByte*int(offset-p.farthest)), offset
	}
}
