package machine

// This file enters and leaves scopes, and runs the terms that read what they have set.

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/automaton"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/binding"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/reader"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// The flags that are the machine's own. The lower bits are the grammar's.
const (
	joined      = 1 << 14 // line breaks do not count here
	startJoined = 1 << 15 // in a key: the line break at the place has been passed
)

// marginTab is the distance between tab stops in margins.
const marginTab = 4

// Environment returns the current environment.
func (m *Machine) Environment() state.Environment { return m.env }

// SetEnvironment changes the current environment.
func (m *Machine) SetEnvironment(env state.Environment) {
	m.env = env
	m.dropToken()
}

// RegionFlags returns the flags at the start of a region: of the grammar's own, only the lasting ones stay.
func (m *Machine) RegionFlags() uint16 {
	flags := m.env.Flags & m.Grammar.Lasting
	if m.Grammar.Lines == ir.LinesOutside {
		flags |= joined
	}
	return flags
}

// save pushes a frame that holds the environment, in the fields that such a frame has no other use for.
func (m *Machine) save(kind frameKind) {
	f := m.push(kind, int32(m.env.Bindings), 0)
	f.place, f.mark = place(m.env.Flags), uint32(m.env.Indent)
}

// environment returns the environment that f saved.
func (f *frame) environment() environment {
	return environment{Flags: uint16(f.place), Indent: uint16(f.mark), Bindings: uint32(f.PC)}
}

// leave restores the environment that f saved.
func (m *Machine) leave(f *frame) {
	if f.Kind == regionFrame {
		m.depth--
	}
	if (uint16(f.place)^m.env.Flags)&joined != 0 {
		m.dropToken()
	}
	m.env = f.environment()
}

// enter enters the scope that t describes, if it can.
func (m *Machine) enter(t *program.Term, pc int32, at place) bool {
	inner, ok := m.environmentIn(t, pc, at)
	if !ok {
		return false
	}
	kind := scopeFrame
	if t.Op == ir.Indented {
		kind = regionFrame
		m.descend(at)
	}
	m.save(kind)
	m.env = inner
	return true
}

// environmentIn returns the environment inside the scope that t describes, if that can be entered.
func (m *Machine) environmentIn(t *program.Term, pc int32, at place) (environment, bool) {
	env := m.env
	b := binding.Binding{Op: t.Op, Token: t.Token}
	switch t.Op {
	case ir.Region:
		env.Flags = m.RegionFlags()
		return env, true
	case ir.With:
		env.Flags |= t.Flag
		return env, true
	case ir.Without:
		env.Flags &^= t.Flag
		return env, true
	case ir.Indented:
		indent := m.indentation(pc, at)
		if t.Token != nil {
			indent = m.hangingIndentation(t.Token)
		}
		env.Indent = uint16(indent)
		return env, indent > int(m.env.Indent)
	case ir.Bind, ir.Hang:
		matched, ok := m.preview(t.Subs[1], at, t.AtLeastOnce)
		switch {
		case !ok:
			return env, false
		case t.Op == ir.Hang:
			b.Width = m.hangingWidth(matched, m.Offset(at))
		default:
			b.Text = matched
		}
	case ir.Margin:
		// A tab at the end of the token gives it one column, and leaves the others.
		if start, end := m.Offset(at), m.Match(t.Token, m.Offset(at)); end != noOffset && end-start <= binding.MaxBytes {
			b.Width = m.spare(start) + utf8.RuneCountInString(m.Slice(start, end))
		}
	default:
	}
	if m.bindings.MarginStacks > maxMarginStacks+int(m.Length) {
		refuse(LimitError{Limit: LimitWork, Offset: int(m.Offset(at)), Cause: Margins})
	}
	return m.bindings.Add(env, b, m.Grammar.ReadsOuterBinds)
}

// preview returns the text that t matches at a place, from its first token on, or only that of its last token or node.
func (m *Machine) preview(t *program.Term, at place, onlyLast bool) (string, bool) {
	f := frame{place: at, mark: uint32(m.Out.Len())}
	m.descend(at)
	end, ok := m.run(t.Entry, at)
	m.depth--
	if !ok {
		return "", false
	}
	start := m.Offset(end)
	if onlyLast {
		start = m.Out.Last().Start
	} else if first := m.Out.Hoist(int(f.mark)); first < m.Out.Len() {
		start = m.Out.Records[first].Start
	}
	m.rewind(&f, end)
	if m.Offset(end)-start > binding.MaxBytes {
		m.rigid = true
		return "", false
	}
	matched := m.Slice(start, m.Offset(end))
	m.rigid = m.rigid || automaton.MayMatchWord(matched)
	return matched, true
}

// mayHoldWord reports whether the text between two offsets is long, or may match a part of a word.
func (m *Machine) mayHoldWord(from, to uint32) bool {
	return to-from > binding.MaxBytes || automaton.MayMatchWord(m.Slice(from, to))
}

// Indentation returns the width of the indentation before the token at a place, or MidLine if that starts no line.
func (m *Machine) Indentation(at place) int { return m.indentation(program.HaltAt, at) }

func (m *Machine) indentation(pc int32, at place) int {
	m.need(at, pc)
	t := &m.token
	if !t.StartsLine() || m.IsEnd(*t) || t.inserted && m.isBelow(at) {
		return MidLine
	}
	return int(t.Column)
}

// hangingIndentation returns the current indentation plus the width of what t matches where the next token starts, or else MidLine.
func (m *Machine) hangingIndentation(t *lexicon.Token) int {
	start := m.token.Start
	end := m.Match(t, start)
	if end == noOffset {
		return MidLine
	}
	return min(int(m.env.Indent)+int(m.Width(start, end)), math.MaxInt16)
}

// contextual runs a term that reads the environment, the text behind, or calls out.
func (m *Machine) contextual(t *program.Term, pc int32, at place) (place, bool) {
	m.Steps++
	switch t.Op {
	case ir.When:
		return at, m.env.Flags&t.Flag != 0
	case ir.Aligned:
		if m.indentation(pc, at) != int(m.env.Indent) && !m.isBelow(at) {
			return at, false
		}
		return m.passLine(at), true
	case ir.Below:
		return at, m.below(t, m.Offset(at))
	case ir.Heredocs:
		return m.takeHeredocs(pc, at)
	case ir.Behind:
		return at, m.IsBehind(t.Token, m.Offset(at))
	default:
	}
	start, comments := m.Offset(at), false
	if m.isPatched(at) && m.patchedByte(at, pc) > lexicon.EndByte || at.IsInserted() && !m.overlay.isSpent(at) {
		return at, false
	}
	if m.isPatched(at) {
		start, comments = m.tightStart(at)
	}
	if t.Mode != ir.Tight {
		m.need(at, pc)
		start, comments = m.token.Start, m.token.special
	}
	m.Reach(m.Offset(at))
	end := m.matchContextual(t, start)
	if end == noOffset || end == start {
		return at, end == start
	}
	if comments {
		m.Out.Append(m.trivia...)
	}
	m.old.visit(start, end)
	made := program.Leaf(t)
	m.Out.Add(start, end, 0, made.Symbol, made.Field, made.Flags)
	return state.At(end), true
}

func (m *Machine) matchContextual(t *program.Term, start uint32) uint32 {
	switch t.Op {
	case ir.Bound:
		return m.matchBound(t, start)
	case ir.Margins:
		if t.Source != nil {
			return m.matchDeeper(start)
		}
		return m.matchMargins(start, t.AtLeastOnce)
	default:
		n, ok := t.Source.Matcher(input{&m.Reader, start})
		if !ok || n < 0 || n > int(m.Length-start) {
			return noOffset
		}
		m.Examine(start + uint32(n))
		return start + uint32(n)
	}
}

// closeInvalid makes an error of the records from mark on, with the message of t. It fails
// after a token that repair inserted, since a patch must mend a mistake and not make another.
func (m *Machine) closeInvalid(t *program.Term, mark int, at place) (ok bool) {
	if at.IsInserted() {
		return false
	}
	m.Out.Node(mark, packed.Error|packed.HasError, 0, m.Offset(at))
	made, message := *m.Out.Last(), t.Source.Name
	if bound := m.bindings.At(m.env.Bindings); bound.IsBound {
		message = strings.ReplaceAll(message, ir.BoundMark, strings.Trim(ir.QuoteText(bound.Text), `"`))
	}
	m.Out.Note(packed.Note{Start: int(made.Start), End: int(made.End), Message: message}, made.End)
	return true
}

// matchBound matches bound text at an offset, in the way that t says.
func (m *Machine) matchBound(t *program.Term, start uint32) uint32 {
	bound := m.bindings.At(m.env.Bindings)
	switch {
	case !bound.IsBound:
		return noOffset
	case t.Source == nil:
		return m.MatchText(bound.Text, start)
	case t.Source.Name == ir.CaselessBound:
		return m.MatchCaseless(bound.Text, start)
	}
	longest, first := noOffset, m.ByteAt(start)
	for _, text := range bound.Texts {
		const caseBit = 'a' - 'A'
		if text != "" && first < utf8.RuneSelf && uint32(text[0])|caseBit != first|caseBit {
			continue
		}
		if end := m.MatchCaseless(text, start); longest == noOffset || end != noOffset && end > longest {
			longest = end
		}
	}
	return longest
}

// matchDeeper matches the white space at an offset, if it ends on a later line that is deeper than the current indentation.
func (m *Machine) matchDeeper(start uint32) uint32 {
	line, end := start, start
	for b := m.ByteAt(end); b == ' ' || '\t' <= b && b <= '\r'; b = m.ByteAt(end) {
		end++
		if b == '\n' || b == '\r' {
			line = end
		}
	}
	if line == start || int(m.Width(line, end)) <= int(m.env.Indent) {
		return noOffset
	}
	return end
}

// input is the text as a matcher from outside sees it.
type input struct {
	text  *reader.Reader
	start uint32
}

func (in input) Byte(i int) (byte, bool) {
	if i < 0 {
		return 0, false
	}
	b := in.text.ByteAt(in.start + uint32(min(i, state.MaxText)))
	return byte(b), b != lexicon.EndByte
}

// InRegion reports whether any region is open.
func (m *Machine) InRegion() bool { return m.depth > 0 }
