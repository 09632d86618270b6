package highlight

import (
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

func affected(_ *queries.Query, root syntax.Node, _ text.Range) []text.Range {
	return []text.Range{root.Range()}
}
