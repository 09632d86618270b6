package tui

// This file holds the side panel: the tree at the cursor, and the BSR elements of that node.

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/canvas"
	"github.com/coppice-parser/coppice/tui/internal/cells"
	"github.com/coppice-parser/coppice/tui/internal/task"
)

const maxPanelWidth = 60

type panel struct {
	open     bool
	asked    inspection
	task     task.Task // finds the tree
	deriving task.Task
	tree     []treeLine
	elements []string
}

// An inspection is all that the panel's content depends on.
type inspection struct {
	view     *highlight.View
	selected text.Range
	rows     int
}

type treeLine struct {
	node   syntax.Node
	depth  int
	chosen bool
}

func (e *editor) panelWidth() int {
	if !e.panel.open {
		return 0
	}
	return min(maxPanelWidth, e.canvas.Width*9/20)
}

func (e *editor) inspect() {
	p := &e.panel
	now := inspection{e.parser.last.View, e.buffer.Selection().Range(), e.view.Height}
	if !p.open || !e.parser.current() || now == p.asked {
		return
	}
	p.asked = now
	task.Start(&e.tasks, &p.task, func(context.Context) ([]treeLine, error) { return now.tree(), nil },
		func(tree []treeLine, _ error) { p.tree = tree })
	p.elements = nil
	task.Start(&e.tasks, &p.deriving, now.elements, func(elements []string, err error) {
		p.elements = elements
		if err != nil {
			p.elements = []string{firstLine(err.Error())}
		}
	})
}

// path returns the nodes from the root to the smallest named one at the selection.
func (in inspection) path() []syntax.Node {
	path := pathTo(in.view.Document().Root(), in.selected)
	for len(path) > 1 && !path[len(path)-1].Named() {
		path = path[:len(path)-1]
	}
	return path
}

// tree returns, in half the panel's rows, the node's nearest ancestors and its first children.
func (in inspection) tree() (lines []treeLine) {
	room, path := max(1, in.rows/2-1), in.path()
	node := path[len(path)-1]
	var children []syntax.Node
	for child := range node.Children() {
		if len(children) >= max(room/2, room-len(path)) {
			break
		}
		children = append(children, child)
	}
	for depth, n := range path[max(0, len(path)-room+len(children)):] {
		lines = append(lines, treeLine{n, depth, n == node})
	}
	depth := len(lines)
	for _, child := range children {
		lines = append(lines, treeLine{node: child, depth: depth})
	}
	return lines
}

// elements returns those of the node at the selection. A token has none of its
// own, so it gives those of its parent, from the one that the token completes.
func (in inspection) elements(ctx context.Context) (lines []string, err error) {
	path := in.path()
	node, from := path[len(path)-1], 0
	if len(path) > 1 && !node.FirstChild().Valid() {
		node, from = path[len(path)-2], node.End()
	}
	elements, err := in.view.Document().Elements(ctx, node)
	elements = elements[max(0, slices.IndexFunc(elements, func(e pegll.Element) bool { return e.End >= from })):]
	for _, element := range elements[:min(len(elements), in.rows)] {
		lines = append(lines, element.String())
	}
	return lines, err
}

func (e *editor) drawPanel() {
	if !e.panel.open {
		return
	}
	left, page := e.canvas.Width-e.panelWidth(), e.styles.Page
	for y := range e.view.Height {
		e.canvas.Row(y, left, e.canvas.Width).Fill(page).Text(0, "│", canvas.Over(page, e.styles.Number))
	}
	y := -1
	next := func() canvas.Row {
		y++
		if y >= e.view.Height {
			return canvas.Row{}
		}
		return e.canvas.Row(y, left+2, e.canvas.Width)
	}
	heading := canvas.Over(page, e.styles.Accent)
	next().Text(0, "Tree", heading)
	if e.parser.last.View == nil || e.parser.failure != nil {
		next().Text(0, "There is none", canvas.Over(page, e.styles.Muted))
		return
	}
	for _, line := range e.panel.tree {
		e.drawTreeLine(next(), line)
	}
	next()
	next().Text(0, "BSR elements", heading)
	for _, element := range e.panel.elements {
		for i, part := range cells.Break(element, e.panelWidth()-4, 6) {
			next().Text(2*min(i, 1), part, page)
		}
	}
}

func (e *editor) drawTreeLine(out canvas.Row, line treeLine) {
	n, style := line.node, e.styles.Page
	label := n.Kind()
	if !n.Named() {
		label = strconv.Quote(label)
	}
	if n.IsMissing() {
		label = "MISSING " + label
	}
	if field := n.Field(); field != "" {
		label = field + ": " + label
	}
	muted := canvas.Over(style, e.styles.Muted)
	if line.chosen {
		style, muted = e.styles.Chosen, e.styles.Chosen
	} else if n.IsError() || n.IsMissing() {
		style = canvas.Over(style, e.styles.Failure)
	}
	label, extent := strings.Repeat(" ", min(line.depth, out.Width()/4))+label, fmt.Sprintf("%d–%d", n.Start(), n.End())
	out.Fill(style).Text(0, cells.Shorten(label, out.Width()), style)
	if x := out.Width() - cells.Width(extent) - 1; x > cells.Width(label) {
		out.Text(x, extent, muted)
	}
}
