package shape

// This file holds shapes that chance seldom finds, each of which needs a measure of its own in the parser.

// Hard has such shapes for some bundled languages.
var Hard = map[string][]Shape{
	"bash": {
		{Name: "unclosed heredocs", Left: "cat <<END\n"},
		{Name: "unclosed heredocs, all different", Left: "cat <<E" + Number + " $x\n"},
	},
	"c_sharp": {
		{Name: "directives", Left: "#if A\n"},
		{Name: "unclosed headers", Left: "            for (int left = least; left < most; left++\n"},
	},
	"css":        {{Name: "unclosed blocks", Before: "@property --angle ", Left: "{\n  "}},
	"dockerfile": {{Name: "continued lines", Before: "RUN ", Left: "word \\\n"}},
	"hcl":        {{Name: "unclosed objects", Left: ",\n    { \n"}},
	"javascript": {{Name: "tags in tags", Left: "<tabl@ <caption>a<thead><tr><th>b<tbody><tr><td>c<td><table><td>d</table><tr></table>\n\n"}},
	"json":       {{Name: "unclosed arrays", Left: ",[23, "}},
	"php":        {{Name: "unclosed strings, all different", Before: "<?php\n", Left: "$x = <<<E" + Number + "\n"}},
	"ruby": {
		{Name: "unclosed heredocs, all different", Left: "x = <<E" + Number + "\n"},
		{Name: "brackets in a string", Left: "%("},
		{Name: "loops in conditions", Left: "until a || (b) >\n"},
		{Name: "comments to the end of one line", Before: "x = <<E\n", Left: "#{", After: "\nE\n"},
		{Name: "chains inside each other", Left: "Entry = Struct "},
	},
	"rust": {{Name: "unclosed raw strings", Left: "r#\"\n"}},
	"tsx":  {{Name: "unclosed tags", Before: "x = <p>\n", Left: "<header>\n  "}},
	"yaml": {{Name: "stray quotes", Left: "\"\n  \n"}},
}
