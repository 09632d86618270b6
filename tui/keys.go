package tui

// This file binds keys to commands. The one table also makes the help.

import (
	"strings"
	"unicode"

	"github.com/gdamore/tcell/v2"

	"github.com/coppice-parser/coppice/tui/internal/buffer"
)

// A binding is a line of the help. Its keys have one command each, or share one.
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
		bind("F12 Alt-S", "Save under another name", (*editor).saveAs),
		bind("Ctrl-Q", "Quit", (*editor).quit),
		bind("Ctrl-Z Ctrl-Y", "Undo, redo", (*editor).undo, (*editor).redo),
		bind("Ctrl-X Ctrl-C", "Cut, copy the selection or the line", (*editor).cut, (*editor).copy),
		bind("Ctrl-V", "Paste", (*editor).pasteClipboard),
		bind("Ctrl-A", "Select all", (*editor).selectAll),
		bind("Ctrl-F", "Find", (*editor).find),
		bind("F3 Shift-F3", "Next, previous match", towards(1, (*editor).findAgain), towards(-1, (*editor).findAgain)),
		bind("Ctrl-R", "Replace", (*editor).replace),
		bind("Ctrl-G", "Go to a line", (*editor).goToLine),
		bind("Ctrl-T", "Fold or unfold at the cursor", func(e *editor) { e.toggleFold(e.buffer.LineOf(e.buffer.Cursor())) }),
		bind("F6 F7", "Fold all, unfold all", (*editor).foldAll, func(e *editor) { e.buffer.UnfoldAll() }),
		bind("Ctrl-B", "Go to the matching bracket", (*editor).jumpToBracket),
		bind("Alt-Up Alt-Down", "Grow, shrink the selection by node", (*editor).grow, (*editor).shrink),
		bind("Ctrl-O", "Outline", (*editor).outline),
		bind("F8 Shift-F8", "Next, previous error", towards(1, (*editor).nextError), towards(-1, (*editor).nextError)),
		bind("F2", "Show the tree and BSR elements at the cursor", func(e *editor) { e.panel.open = !e.panel.open }),
		bind("F4", "Tint what the last edit dirtied", (*editor).toggleTint),
		bind("F5", "Parse afresh", func(e *editor) { e.parser.restart(e.parser.language) }),
		bind("Esc", "Close, deselect, or cancel a long parse", (*editor).escape),
		bind("Enter", "New line, indented", (*editor).newLine),
		bind("Tab Shift-Tab", "Indent, outdent", func(e *editor) { e.buffer.Indent() }, func(e *editor) { e.buffer.Outdent() }),
		bind("Backspace Delete", "Erase", erase(buffer.Left), erase(buffer.Right)),
		bind("Ctrl-W Alt-Backspace Ctrl-Backspace", "Erase the word before", erase(buffer.WordLeft)),
		bind("Ctrl-Delete Alt-D", "Erase the word after", erase(buffer.WordRight)),
		bind("Ctrl-L", "Redraw", func(e *editor) { e.screen.Sync() }),
		bind("F1", "List the keys", (*editor).help),
	}
}

// motionHelp describes the keys of motions, which all select when Shift is held.
var motionHelp = []item{
	{label: "Arrows, PgUp, PgDn", detail: "Move; with Shift, any move selects"},
	{label: "Ctrl-Left, Ctrl-Right", detail: "By word"},
	{label: "Home, End", detail: "To the start, end of the line"},
	{label: "Ctrl-Home, Ctrl-End", detail: "To the start, end of the text"},
}

var motions = map[string]buffer.Motion{
	"Left": buffer.Left, "Right": buffer.Right, "Home": buffer.LineStart, "End": buffer.LineEnd,
	"Ctrl-Left": buffer.WordLeft, "Ctrl-Right": buffer.WordRight, "Alt-Left": buffer.WordLeft, "Alt-Right": buffer.WordRight,
	"Alt-B": buffer.WordLeft, "Alt-F": buffer.WordRight, // what macOS terminals send for Option and an arrow
	"Ctrl-Home": buffer.TextStart, "Ctrl-End": buffer.TextEnd,
}

func towards(direction int, command func(*editor, int)) func(*editor) {
	return func(e *editor) { command(e, direction) }
}

func erase(m buffer.Motion) func(*editor) { return func(e *editor) { e.buffer.Erase(m) } }

// A keystroke is a named key, such as "Ctrl-S", or else text that was typed.
type keystroke struct{ name, text string }

func keystrokeOf(event *tcell.EventKey) keystroke {
	key, mods := event.Key(), event.Modifiers()
	name := tcell.KeyNames[key]
	switch {
	case key == tcell.KeyRune:
		// Ctrl with Alt is AltGr, which types.
		if held := mods & (tcell.ModCtrl | tcell.ModAlt); held == 0 || held == tcell.ModCtrl|tcell.ModAlt && event.Rune() > unicode.MaxASCII {
			return keystroke{text: string(event.Rune())}
		}
		name = string(unicode.ToUpper(event.Rune()))
	case key == tcell.KeyCtrlJ:
		return keystroke{name: "Enter"}
	case key >= tcell.KeyCtrlA && key <= tcell.KeyCtrlZ:
		name, mods = string('A'+rune(key-tcell.KeyCtrlA)), mods|tcell.ModCtrl
	case key >= tcell.KeyF13 && key <= tcell.KeyF24:
		name, mods = tcell.KeyNames[key-12], mods|tcell.ModShift
	case key == tcell.KeyBacktab:
		name, mods = "Tab", mods|tcell.ModShift
	case key == tcell.KeyEnter, key == tcell.KeyBackspace:
		mods &^= tcell.ModShift
	}
	if mods&tcell.ModShift != 0 {
		name = "Shift-" + name
	}
	if mods&(tcell.ModAlt|tcell.ModMeta) != 0 {
		name = "Alt-" + name
	}
	if mods&tcell.ModCtrl != 0 {
		name = "Ctrl-" + name
	}
	return keystroke{name: name}
}

func (e *editor) key(event *tcell.EventKey) {
	e.interrupt()
	k := keystrokeOf(event)
	if e.dialog != nil && k.name != "Ctrl-Q" && k.name != "Ctrl-S" {
		e.dialog.key(e, k)
		return
	}
	e.dialog = nil
	if k.text != "" {
		e.typeText(k.text)
	} else if !e.move(k.name) {
		e.runBinding(k.name)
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
	switch name = strings.Replace(name, "Shift-", "", 1); name {
	case "Up":
		e.buffer.MoveRows(-1, extend)
	case "Down":
		e.buffer.MoveRows(1, extend)
	case "PgUp":
		e.page(-1, extend)
	case "PgDn":
		e.page(1, extend)
	default:
		m, ok := motions[name]
		if ok {
			e.buffer.Move(m, extend)
		}
		return ok
	}
	return true
}

func (e *editor) help() {
	var items []item
	for _, b := range bindings() {
		items = append(items, item{label: strings.Join(b.keys[:min(2, len(b.keys))], ", "), detail: b.help})
	}
	e.dialog = newList("Keys", append(items, motionHelp...), 0, nil)
}
