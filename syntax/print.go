package syntax

// This file prints trees. Nothing here recurses, since trees can be as deep as their text is long.

import (
	"bufio"
	"encoding/json"
	"io"
	"strconv"
	"strings"
)

// Format chooses what [Node.Print] writes.
type Format struct {
	Ranges bool // give each node's byte range, as in (identifier [3, 7])
	Indent bool // start a line for each node
}

// maxIndent keeps the output of a very deep tree linear in its size.
const maxIndent = 100

// String returns the named nodes of n as an S-expression with fields, on one
// line, in tree-sitter's form.
func (n Node) String() string {
	var b strings.Builder
	_ = n.Print(&b, Format{}) // a Builder never fails
	return b.String()
}

// walk calls enter and leave for n and every node below it.
func (n Node) walk(enter, leave func(Node)) {
	if !n.Valid() {
		return
	}
	c := n.Cursor()
	for {
		enter(c.Node())
		if c.FirstChild() {
			continue
		}
		for leave(c.Node()); !c.NextSibling(); leave(c.Node()) {
			if !c.Parent() {
				return
			}
		}
	}
}

// Print writes the named and MISSING nodes of n as an S-expression.
func (n Node) Print(w io.Writer, format Format) error {
	out := bufio.NewWriter(w)
	var line []byte
	depth := 0
	shown := func(node Node) bool { return node == n || node.Named() || node.IsMissing() }
	n.walk(func(node Node) {
		if !shown(node) {
			return
		}
		line = line[:0]
		if depth > 0 {
			if format.Indent {
				line = append(append(line, '\n'), strings.Repeat("  ", min(depth, maxIndent))...)
			} else {
				line = append(line, ' ')
			}
			if field := node.Field(); field != "" {
				line = append(append(line, field...), ": "...)
			}
		}
		line = node.appendHead(line, format)
		_, _ = out.Write(line) // Flush reports the first error
		depth++
	}, func(node Node) {
		if shown(node) {
			_ = out.WriteByte(')')
			depth--
		}
	})
	return out.Flush()
}

func (n Node) appendHead(line []byte, format Format) []byte {
	line = append(line, '(')
	if n.IsMissing() {
		line = append(line, "MISSING "...)
	}
	if n.Named() {
		line = append(line, n.Kind()...)
	} else {
		line = strconv.AppendQuote(line, n.Kind())
	}
	if format.Ranges {
		line = strconv.AppendInt(append(line, " ["...), int64(n.Start()), 10)
		line = append(strconv.AppendInt(append(line, ", "...), int64(n.End()), 10), ']')
	}
	return line
}

// WriteJSON writes n and all nodes below it, anonymous ones too, as objects with
// kind, named, start and end, and where they apply field, missing and children.
func (n Node) WriteJSON(w io.Writer) error {
	out := bufio.NewWriter(w)
	var line []byte
	quoted := map[string][]byte{}
	quote := func(s string) []byte {
		if quoted[s] == nil {
			quoted[s], _ = json.Marshal(s) // strings always encode
		}
		return quoted[s]
	}
	left := false // whether the last event was the end of a node
	n.walk(func(node Node) {
		line = line[:0]
		if left {
			line = append(line, ',')
		} else if node != n {
			line = append(line, `,"children":[`...)
		}
		line = append(append(line, `{"kind":`...), quote(node.Kind())...)
		line = strconv.AppendBool(append(line, `,"named":`...), node.Named())
		if field := node.Field(); field != "" {
			line = append(append(line, `,"field":`...), quote(field)...)
		}
		if node.IsMissing() {
			line = append(line, `,"missing":true`...)
		}
		line = strconv.AppendInt(append(line, `,"start":`...), int64(node.Start()), 10)
		line = strconv.AppendInt(append(line, `,"end":`...), int64(node.End()), 10)
		_, _ = out.Write(line) // Flush reports the first error
		left = false
	}, func(Node) {
		if left {
			_ = out.WriteByte(']')
		}
		_ = out.WriteByte('}')
		left = true
	})
	return out.Flush()
}
