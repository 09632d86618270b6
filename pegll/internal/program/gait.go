package program

// This file says which rules take the general gait.

import (
	"fmt"

	"github.com/coppice-parser/coppice/internal/ir"
)

// GeneralRules gives the reason for each rule that runs in the general gait.
func (p *Program) GeneralRules() map[*ir.Rule]string {
	if !p.HasGeneral {
		return nil
	}
	// With nothing inlined or shared, each term has the owner that it was written in.
	plain, err := p.As(Variant{Plain: true})
	if err != nil {
		plain = p
	}
	reasons := map[*ir.Rule]string{}
	for _, t := range plain.Terms {
		switch {
		case t.Op == ir.Union && t.Cycle != 0:
			reasons[t.Owner] = `it is left-recursive through "|"`
		case t.Op == ir.Union:
			reasons[t.Owner] = fmt.Sprintf("the alternatives of %.80s can match at the same place", t)
		case t.Op == ir.Lazy:
			reasons[t.Owner] = fmt.Sprintf("%.80s ends after every item", t)
		}
	}
	for _, t := range plain.Terms {
		if t.Op == ir.Call && t.ManyEnds && reasons[t.Owner] == "" && t.Rule.Rule != t.Owner {
			reasons[t.Owner] = fmt.Sprintf("it calls %s, which may have several ends", t.Rule.Name)
		}
	}
	return reasons
}
