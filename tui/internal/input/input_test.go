package input

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// settle lets pauses pass until the decoder waits for none.
func settle(t testing.TB, d *Decoder) (events []Event) {
	for pauses := 0; d.Patience() > 0; pauses++ {
		require.Less(t, pauses, 8, "the decoder never rests")
		events = append(events, d.Pause()...)
	}
	return events
}

// read describes the events of some bytes, in which each ⏸ is one pause. They come size bytes at a time.
func read(t testing.TB, sent string, size int) string {
	var d Decoder
	var events []Event
	for i, part := range strings.Split(sent, "⏸") {
		if i > 0 && d.Patience() > 0 {
			events = append(events, d.Pause()...)
		}
		for ; part != ""; part = part[min(size, len(part)):] {
			events = append(events, d.Feed([]byte(part[:min(size, len(part))]))...)
		}
	}
	return describe(append(events, settle(t, &d)...))
}

func describe(events []Event) string {
	var words []string
	pasted := ""
	for _, event := range events {
		switch event := event.(type) {
		case Key:
			words = append(words, event.Name+event.Text)
		case Paste:
			if pasted += event.Text; !event.More {
				words, pasted = append(words, "paste("+pasted+")"), ""
			}
		default:
			words = append(words, fmt.Sprint(event))
		}
	}
	return strings.Join(words, " ")
}

var spellings = []struct{ sent, want string }{
	{"aé世\uFFFD\r\n\t\b\x7f", "a é 世 \uFFFD Enter Enter Tab Backspace Backspace"},
	{"\x13\x00\x1f\x1d", "Ctrl-S Ctrl-Space Ctrl-/ Ctrl-]"},
	{"\xffa\xe9\x13\xe4\xb8", "\xff a \xe9 Ctrl-S \xe4 \xb8"},

	// Alt, and what looks like the start of a sequence.
	{"\x1b", "Esc"},
	{"\x1b⏸s\x1bs\x1bS\x1b\x7f\x1b\t\x1b\xff", "Esc s Alt-S Alt-S Alt-Backspace Shift-Tab Esc \xff"},
	{"\x1b]a\x1b_b\x1b^c\x1bXd\x1bPe\x1bNf\x07", "Alt-] a Alt-_ b Alt-^ c Alt-X d Alt-P e Alt-N f Ctrl-G"},
	{"\x1b]ab\x07\x1b[⏸a\x1bO⏸A\x1b[\x13", "Alt-] a b Ctrl-G Alt-[ a Alt-O A Alt-[ Ctrl-S"},
	{"\x1b\x1ba\x1b\x1b⏸b\x1b\x1b\x1bc", "Esc Esc a Esc Esc b Esc Esc Alt-C"},
	{"\x1b\x1b[A\x1b\x1b\x1b[A\x1b\x1b[⏸\x1b\x1b[200~x\x1b[201~", "Alt-Up Esc Esc Up Esc Esc [ Esc paste(x)"},

	// Replies to other programs, and sequences that are cut short or slow.
	{"\x1b]11;rgb:0/0/0\x07\x1bP1+r\x1b\\\x1b[?62;4c\x1b[12;40R\x1b[I\x1b[201~a", "a"},
	{"\x1b[1;⏸5C\x1b[1;⏸hi\x1b[1;⏸2⏸\x1b[1;\x13\x1b[1;⏸2\x13", "Ctrl-Right h i 2 Ctrl-S 2 Ctrl-S"},
	{"\x1b[M\x13\x1b[[\x13\x1b[M⏸abc", "Ctrl-S Ctrl-S a b c"},

	// xterm, rxvt and the consoles.
	{"\x1b[A\x1bOB\x1b[1;6D\x1bO5C\x1b[1;9D\x1b[H\x1b[4~\x1b[3;5~\x1b[Z", "Up Down Ctrl-Shift-Left Ctrl-Right Alt-Left Home End Ctrl-Delete Shift-Tab"},
	{"\x1bOP\x1b[1;2R\x1b[15~\x1b[19;2~\x1b[24~\x1b[28~\x1b[[B\x1b[005q\x1b[225z", "F1 Shift-F3 F5 Shift-F8 F12 Shift-F3 F2 F5 F2"},
	{"\x1b[a\x1bOd\x1b[7$\x1b[8^", "Shift-Up Ctrl-Left Shift-Home Ctrl-End"},
	{"\x1bOM\x1bOj\x1bOk\x1bOm\x1bOo\x1bOn\x1bOt\x1bOX\x1bO2k", "Enter * + - / . 4 = +"},
	{"\x1b[27;5;8~\x1b[27;5;127~\x1b[27;5;104~\x1b[27;5;105~\x1b[27;5;109~\x1b[27;5;91~", "Ctrl-Backspace Ctrl-Backspace Backspace Tab Enter Esc"},
	{"\x1b[27;2;65~\x1b[27;2;1046~\x1b[27;2;13~\x1b[27;2;9~\x1b[27;6;47~\x1b[27;7;8364~", "A Ж Enter Shift-Tab Ctrl-/ €"},
	{"\x1b[?67;2$y\b\x1b[>4;2m\b\x7f\x1b[?67;1$y\b\x7f", "Backspace Ctrl-Backspace Backspace Backspace Ctrl-Backspace"},

	// kitty.
	{"\x1b[115;5u\x1b[115;133u\x1b[115;9u\x1b[115;17u\x1b[27u\x1b[127;5u\x1b[115;5:3u", "Ctrl-S Ctrl-S Super-S Super-S Esc Ctrl-Backspace"},
	{"\x1b[57414u\x1b[57413u\x1b[57417;5u\x1b[57378u\x1b[97;2u\x1b[49:33;2u\x1b[1;129A", "Enter + Ctrl-Left Shift-F3 A ! Up"},
	{"\x1b[57427u\x1b[57441;2u\x1b[57358u\x1b[55296u\x1b[9999999u\x1b[0u", ""},

	// The Windows console.
	{"\x1b[65;30;97;1;0;2_\x1b[65;30;97;0;0;1_\x1b[83;31;19;1;8;1_\x1b[8;14;127;1;8;1_\x1b[81;16;64;1;9;1_\x1b[16;42;0;1;16;1_", "a a Ctrl-S Ctrl-Backspace @"},
	{"\x1b[0;0;55357;1;0;1_\x1b[0;0;56832;1;0;1_\x1b[0;0;27;1;0;1_\x1b[0;0;91;1;0;1_\x1b[0;0;65;1;0;1_", "😀 Up"},

	{"\x1b[<0;3;2M\x1b[<36;4;2M\x1b[<0;4;2m\x1b[<65;1;1M\x1b[M #\"", "{1 2 1 false} {2 3 1 true} {0 3 1 false} {4 0 0 false} {1 2 1 false}"},

	{"\x1b[200~\uFFFD\xff\x1b[31m\x7f\x00\x11\x1b[200~\x1b[20\x1b\x1b[201~a", "paste(\uFFFD\xff\x1b[31m\x7f\x00\x11\x1b[200~\x1b[20\x1b) a"},
	{"\x1b[200~a⏸\r⏸b\x1b[2⏸01~", "paste(a\rb)"},
	{"\x1b[200~a⏸\x13b", "paste(a) Ctrl-S b"},
	{"\x1b[200~a\x1b⏸⏸b", "paste(a\x1b) b"},
}

func TestSpellingsWholeAndByteByByte(t *testing.T) {
	for _, c := range spellings {
		assert.Equal(t, c.want, read(t, c.sent, 1), "%q", c.sent)
		if !strings.Contains(c.sent, "a⏸\x13") { // there the key must come alone
			assert.Equal(t, c.want, read(t, c.sent, len(c.sent)), "%q", c.sent)
		}
	}
}

func TestTheKeypadOfAVT100HasFunctionKeys(t *testing.T) {
	assert.Equal(t, "F5 F8", describe((&Decoder{VT100: true}).Feed([]byte("\x1bOt\x1bOl"))))
}

// checkAnyBytes holds the package's promises for one input.
func checkAnyBytes(t testing.TB, sent []byte, size int) {
	var d Decoder
	var events []Event
	for rest := sent; len(rest) > 0; rest = rest[min(size, len(rest)):] {
		events = append(events, d.Feed(rest[:min(size, len(rest))])...)
		require.LessOrEqual(t, len(d.held), maxString+2)
	}
	for _, event := range append(events, settle(t, &d)...) {
		if k, ok := event.(Key); ok {
			private := strings.ContainsFunc(k.Text, func(r rune) bool { return unicode.Is(unicode.Co, r) })
			invented := private && !strings.Contains(string(sent), k.Text) && !strings.Contains(string(sent), "_")
			if (k.Name == "") == (k.Text == "") || invented {
				t.Fatalf("%q gives %+v", sent, k)
			}
		}
	}
	require.Equal(t, "Ctrl-S o k", describe(d.Feed([]byte("\x13ok"))), "the keys still work after %q", sent)

	if pasted := string(sent); !strings.Contains(pasted, pasteEnd) && !strings.Contains(pasted, "⏸") {
		require.Equal(t, "paste("+pasted+")", read(t, pasteStart+pasted+pasteEnd, size))
	}
}

func FuzzDecoder(f *testing.F) {
	for _, c := range spellings {
		f.Add([]byte(c.sent), uint8(2))
	}
	f.Add([]byte("\x1b]0;"+strings.Repeat("a", 2*maxString)), uint8(200))
	f.Fuzz(func(t *testing.T, sent []byte, size uint8) {
		const maxPieces = 64 // each has an unfinished sequence read again
		sent = sent[:min(len(sent), 3*maxString)]
		checkAnyBytes(t, sent, 1+max(int(size), len(sent)/maxPieces))
	})
}

func TestRandomPiecesNeverStopTheKeys(t *testing.T) {
	pieces := strings.Fields("\x1b \x1b \x1b[ \x1b[ \x1bO ] _ ^ X P M [ < ; : 1 27 200 201 57441 ~ u $ \\ \a \xff \xe4 é a \x1b[200~ \x1b[0;0;27;1_")
	random := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		var sent []byte
		for range random.IntN(12) {
			sent = append(sent, pieces[random.IntN(len(pieces))]...)
		}
		checkAnyBytes(t, sent, 1+random.IntN(8))
	}
}
