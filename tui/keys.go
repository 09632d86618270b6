package tui

// This file binds keys to commands. The one table also makes the help.

import (
	"strings"

	"github.com/coppice-parser/coppice/tui/internal/buffer"
	"github.com/coppice-parser/coppice/tui/internal/dialog"
	"github.com/coppice-parser/coppice/tui/internal/input"
)

// A binding is a line of the help, which shows its first two keys. The keys take its commands in turn.
type binding struct {
	keys     []string
	help     string
	commands []func(*editor)
}

func bind(keys, help string, commands ...func(*editor)) binding {
	return binding{strings.Split(keys, " "), help, commands}
}

func bindings() []binding {
	return []binding{
		bind("Ctrl-S", "Save", func(e *editor) { e.save(nil) }),
		bind("F12 Alt-S", "Save under another name", func(e *editor) { e.saveAs(nil) }),
		bind("Ctrl-Q", "Quit", (*editor).quit),
		bind("Ctrl-Z Ctrl-Y", "Undo, redo", (*editor).undo, (*editor).redo),
		bind("Ctrl-X Ctrl-C", "Cut, copy the selection or the line", (*editor).cut, (*editor).copy),
		bind("Ctrl-V", "Paste", (*editor).pasteClipboard),
		bind("Ctrl-A", "Select all", (*editor).selectAll),
		bind("Ctrl-F", "Find; there Alt-R is for regular expressions", (*editor).find),
		bind("F3 Shift-F3", "Next, previous match", towards(1, (*editor).findAgain), towards(-1, (*editor).findAgain)),
		bind("Ctrl-R", "Replace", (*editor).replace),
		bind("Ctrl-G", "Go to a line", (*editor).goToLine),
		bind("Ctrl-/ Alt-/", "Comment the lines out, or in again", (*editor).toggleComment),
		bind("Ctrl-D", "Duplicate the lines", func(e *editor) { e.buffer.Duplicate() }),
		bind("Ctrl-Up Ctrl-Down Alt-Shift-Up Alt-Shift-Down", "Move the lines up, down", moveLines(-1), moveLines(1)),
		bind("Alt-W", "Wrap long lines, or not", (*editor).toggleWrap),
		bind("Alt-Z", "Suspend", (*editor).suspend),
		bind("Alt-L", "Load the file again from the disk", (*editor).reload),
		bind("Ctrl-T", "Fold or unfold at the cursor", func(e *editor) { e.toggleFold(e.buffer.LineOf(e.buffer.Cursor())) }),
		bind("F6 F7", "Fold all, unfold all", (*editor).foldAll, func(e *editor) { e.buffer.UnfoldAll() }),
		bind("Ctrl-B", "Go to the matching bracket", (*editor).jumpToBracket),
		bind("Alt-Up Alt-Down", "Grow, shrink the selection by node", (*editor).grow, (*editor).shrink),
		bind("Ctrl-Space Ctrl-N", "Complete", (*editor).complete),
		bind("Ctrl-] Alt-.", "Go to the definition, and back", (*editor).goToDefinition),
		bind("F9 Alt-N", "Rename", (*editor).rename),
		bind("Ctrl-O", "Outline", (*editor).outline),
		bind("F8 Shift-F8", "Next, previous error", towards(1, (*editor).nextError), towards(-1, (*editor).nextError)),
		bind("F2", "Show the tree and BSR elements at the cursor", func(e *editor) { e.panel.open = !e.panel.open }),
		bind("F4", "Tint what the last edit dirtied", (*editor).toggleTint),
		bind("F5", "Parse afresh", func(e *editor) { e.parser.restart(e.parser.language) }),
		bind("Esc", "Close, deselect, or cancel a long parse", (*editor).escape),
		bind("Enter", "New line, indented", (*editor).newLine),
		bind("Tab Shift-Tab", "Indent, outdent", func(e *editor) { e.buffer.Indent(e.unit()) }, func(e *editor) { e.buffer.Outdent(e.unit()) }),
		bind("Backspace Delete", "Erase", func(e *editor) { e.buffer.Backspace(e.unit) }, erase(buffer.Right)),
		bind("Ctrl-W Alt-Backspace Ctrl-Backspace", "Erase the word before", erase(buffer.WordLeft)),
		bind("Ctrl-Delete Alt-D", "Erase the word after", erase(buffer.WordRight)),
		bind("Ctrl-L", "Redraw", (*editor).redraw),
		bind("F1", "List the keys", (*editor).help),
	}
}

// motionHelp describes the keys of motions, which all select when Shift is held.
var motionHelp = []dialog.Item{
	{Label: "Arrows, PgUp, PgDn", Detail: "Move; with Shift, any move selects"},
	{Label: "Ctrl-Left, Ctrl-Right", Detail: "By word"},
	{Label: "Home, End", Detail: "To the start, end of the line"},
	{Label: "Ctrl-Home, Ctrl-End", Detail: "To the start, end of the text"},
}

func towards(direction int, command func(*editor, int)) func(*editor) {
	return func(e *editor) { command(e, direction) }
}

func erase(m buffer.Motion) func(*editor) { return func(e *editor) { e.buffer.Erase(m) } }

func moveLines(direction int) func(*editor) { return func(e *editor) { e.buffer.MoveLines(direction) } }

func (e *editor) key(k input.Key) {
	e.interrupt()
	switch menu, completing := e.dialog.(*completion); {
	case completing:
		e.completionKey(menu, k)
	case e.dialog != nil && k.Name == "Alt-Z":
		e.suspend()
	case e.dialog != nil && k.Name == "Ctrl-V":
		e.insert(e.clipboard.text)
	case e.dialog != nil && k.Name != "Ctrl-Q" && k.Name != "Ctrl-S":
		e.dialog.Key(k, e.dismiss)
	case k.Text != "":
		e.typeText(k.Text)
	case !e.move(k.Name):
		e.dialog = nil
		e.runBinding(k.Name)
	}
}

func (e *editor) runBinding(name string) {
	for _, b := range bindings() {
		for i, key := range b.keys {
			if key == name {
				b.commands[i%len(b.commands)](e)
				return
			}
		}
	}
}

// move reports whether the key is a motion.
func (e *editor) move(name string) bool {
	extend := strings.Contains(name, "Shift-")
	e.fit() // a key since the last frame may have changed the rows
	name = strings.Replace(name, "Shift-", "", 1)
	switch name {
	case "Up":
		e.buffer.MoveRows(-1, extend)
	case "Down":
		e.buffer.MoveRows(1, extend)
	case "PgUp":
		e.view.Page(e.buffer, -1, extend)
	case "PgDn":
		e.view.Page(e.buffer, 1, extend)
	default:
		m, ok := buffer.Motions[name]
		if ok {
			e.buffer.Move(m, extend)
		}
		return ok
	}
	return true
}

func (e *editor) help() {
	var items []dialog.Item
	for _, b := range bindings() {
		items = append(items, dialog.Item{Label: strings.Join(b.keys[:min(2, len(b.keys))], ", "), Detail: b.help})
	}
	e.dialog = dialog.NewList("Keys", append(items, motionHelp...), 0, nil)
}
