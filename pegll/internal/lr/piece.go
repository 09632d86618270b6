package lr

// This file finds the root's piece in what has been read of the rest of its region.

// noPiece stands for the item of the piece where the rest of the region has begun without one.
const noPiece = -1

// settledPiece returns the item of the root's piece, or noPiece, if the only branch has left that behind in one way. Otherwise it returns 0.
func (p *Parser) settledPiece(top int32) int32 {
	if p.piece == 0 && p.root.opens == nil {
		return 0
	}
	v := &p.vertices[top]
	for steps := 0; v.more == 0 && v.below != bottom && steps < maxForeseen; steps++ {
		v = &p.vertices[v.below]
	}
	switch {
	case v.more != 0 || v.below != bottom || v.value < 0:
	case p.productionOf(v.value).symbol == p.root.Piece:
		return v.value
	case p.root.excludes(p.productionOf(v.value).symbol.index):
		return noPiece
	}
	return 0
}

// excludes reports whether a match that starts with a rule has no piece.
func (r *Root) excludes(rule int32) bool { return r.opens != nil && !r.opens[rule] }

// firstRound returns the item of the first round of a loop.
func (p *Parser) firstRound(x int32) int32 {
	for p.choose(x); len(p.productionOf(x).Parts) > 0 && p.productionOf(x).Parts[0] == p.root.Piece; p.choose(x) {
		x = p.items[x].value
		p.count(1)
	}
	return x
}

// pieceOf returns the piece with which a match of the whole starts, or 0.
func (p *Parser) pieceOf(whole int32) int32 {
	p.choose(whole)
	if p.productionOf(whole).Parts[0] != p.root.Piece {
		return 0
	}
	return p.items[whole].value
}
