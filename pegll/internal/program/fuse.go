package program

// This file marks the instructions from which the machine may take a stride: those that are
// sure to ask for the next token before they do anything that a stride cannot.

// maxPrelude is the most instructions before that. It also ends the walk round a cycle of calls.
const maxPrelude = 8

// markStrides gives every instruction its Quick.
func (p *Program) markStrides() {
	for pc := range p.Code {
		ins := &p.Code[pc]
		ins.Quick = ins.Op
		// With @contextual the token depends on the instruction. A forecast or a list mostly ends a stride.
		if !p.Contextual && ins.Op != OpPredict && ins.Op != OpList && p.asksForToken(ins) {
			ins.Quick = OpStride
		}
	}
}

func (p *Program) asksForToken(ins *Instruction) bool {
	for range maxPrelude {
		switch ins.Op {
		case OpToken, OpTestKey, OpSwitchKey, OpPredict:
			return true
		case OpList:
			return !ins.Tight
		case OpCall:
			ins = &p.Code[ins.Alt]
		case OpMark, OpChoice, OpCommit, OpRelabel:
			ins = &p.Code[ins.Next]
		default:
			return false
		}
	}
	return false
}
