package pegll

// This file says which rules take the general gait.

import (
	"fmt"

	"github.com/coppice-parser/coppice/internal/ir"
)

// GeneralRules is for package structured. It gives the reason for each rule that runs in the general gait.
func (p *Program) GeneralRules() map[*ir.Rule]string {
	if !p.ambiguous {
		return nil
	}
	// With nothing inlined or shared, each term has the owner that it was written in.
	plain, err := p.as(variant{plain: true})
	if err != nil {
		plain = p
	}
	reasons := map[*ir.Rule]string{}
	for _, t := range plain.terms {
		switch {
		case t.op == ir.Union && t.cycle != 0:
			reasons[t.owner] = `it is left-recursive through "|"`
		case t.op == ir.Union:
			reasons[t.owner] = fmt.Sprintf("the alternatives of %.80s can match at the same place", t)
		case t.op == ir.Lazy:
			reasons[t.owner] = fmt.Sprintf("%.80s ends after every item", t)
		}
	}
	for _, t := range plain.terms {
		if t.op == ir.Call && t.multi && reasons[t.owner] == "" && t.rule.Rule != t.owner {
			reasons[t.owner] = fmt.Sprintf("it calls %s, which may have several ends", t.rule.Name)
		}
	}
	return reasons
}
