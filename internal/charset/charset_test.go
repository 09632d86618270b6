package charset

import (
	"bufio"
	"bytes"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/text"
)

func as(t testing.TB, name string) Options {
	t.Helper()
	c, err := Lookup(name)
	require.NoError(t, err)
	return Options{Forced: c}
}

func TestLookup(t *testing.T) {
	for usual, names := range map[string]string{
		"UTF-8":        "utf8 UTF_8 utf-8-sig utf-8-unix",
		"ISO-8859-1":   "latin-1 Latin1 latin_1 iso-8859-1 iso8859_1 iso-latin-1 latin-1-dos l1",
		"ISO-8859-15":  "iso8859-15 latin9 iso_8859_15",
		"US-ASCII":     "ascii us-ascii",
		"windows-1251": "cp1251 windows_1251",
		"IBM437":       "cp437",
		"KOI8-R":       "koi8_r",
		"macintosh":    "mac_roman",
		"Shift_JIS":    "sjis shift-jis cp932",
		"EUC-JP":       "euc_jp",
		"EUC-KR":       "cp949 euc_kr",
		"GBK":          "gb2312 cp936",
		"Big5":         "cp950 big5",
		"UTF-16BE":     "utf_16_be",
	} {
		for name := range strings.FieldsSeq(names) {
			assert.Equal(t, usual, as(t, name).Forced.String(), name)
		}
	}
	for _, name := range []string{"", "uft-8", "utf-7", "iso-2022-kr", "replacement"} {
		_, err := Lookup(name)
		assert.ErrorContains(t, err, "unknown encoding", name)
	}
}

func TestDecode(t *testing.T) {
	for _, c := range []struct {
		encoding, raw, text string
		starts              []int // in the file, of each character and of the end
	}{
		{"latin-1", "a\xe9\x80", "aé\u0080", []int{0, 1, 2, 3}},
		{"cp1252", "\x80a", "€a", []int{0, 1, 2}},
		{"sjis", "\x95\x5c\xb1\\\xed\x40\xfa\x5c", "表ｱ\\纊纊", []int{0, 2, 3, 4, 6, 8}},
		{"gb18030", "\x84\x31\xa4\x37\xd6\xd0", "\ufffd中", []int{0, 4, 6}},
		{"iso-2022-jp", "a\x1b$BI=\x1b(Bb", "a表b", []int{0, 4, 9, 10}},
		{"utf-16", "\x00a\x00b\xd8\x3d\xde\x00", "ab😀", []int{0, 2, 4, 8}},
		{"latin-1", "\xff\xfea\x00\xe9\x00", "aé", []int{2, 4, 6}},
		{"latin-1", "\xff\xfe\x00\x00a\x00\x00\x00", "a", []int{4, 8}},
	} {
		f := Decode([]byte(c.raw), as(t, c.encoding))
		require.Equal(t, c.text, string(f.Text))
		assert.Nil(t, f.Problem, c.text)
		var starts []int
		for at := range c.text + "." {
			starts = append(starts, f.Offsets.ToFile(at))
			assert.Equal(t, at, f.Offsets.ToText(f.Offsets.ToFile(at)), c.text)
		}
		assert.Equal(t, c.starts, starts, c.text)
		body, _, _ := Open([]byte(c.raw), as(t, c.encoding))
		assert.Equal(t, c.text, string(body), "it can be edited as text")
	}
}

func TestProblems(t *testing.T) {
	for raw, want := range map[string]Problem{
		"é\r\n\rb\xe9\xe9":      {Start: 6, End: 7, Line: 3, Column: 2, Cause: "the text is not UTF-8: byte 0xE9 is invalid"},
		"aé€😀 déjà vu\xff":      {Start: 20, End: 21, Line: 1, Column: 13, Cause: "the text is not UTF-8: byte 0xFF is invalid"},
		"\xef\xbb\xbf\x80":      {Start: 3, End: 4, Line: 1, Column: 1, Cause: "the text is not UTF-8: byte 0x80 is invalid"},
		"\xff\xfe\x00\xd8a\x00": {End: 1, Line: 1, Column: 1, Cause: "the text is not UTF-16 LE: half a character stands alone"},
	} {
		assert.Equal(t, &want, Decode([]byte(raw), Options{}).Problem)
	}
	for _, c := range []*Charset{utf16LE, utf16BE, utf32LE, utf32BE} {
		for _, s := range []string{"1", "[1]", "Привет, как дела?\n", "# 一个标题\n\n这是一段很长的中文文字。\n"} {
			raw, err := Format{charset: c}.Encode([]byte(s))
			require.NoError(t, err)
			p := Decode(raw, Options{}).Problem
			require.NotNil(t, p, "%s %s", c, s)
			assert.Equal(t, c, p.Likely, s)
		}
	}
	for _, raw := range []string{"", "\x00", "123\x00", "a\x00b is text with a NUL", "\x00\x00\x00\x00"} {
		assert.Nil(t, Decode([]byte(raw), Options{}).Problem, "%q", raw)
	}
}

func TestEditingKeepsEachCharactersOwnBytes(t *testing.T) {
	body, format, _ := Open([]byte("\xed\x40 \xfa\x5c \x81"), as(t, "sjis"))
	raw, err := format.Encode(append([]byte("表"), body...))
	require.NoError(t, err)
	assert.Equal(t, "\x95\x5c\xed\x40 \xfa\x5c \x81", string(raw))
	_, err = format.Encode([]byte("表\nx😀"))
	assert.EqualError(t, err, "Shift_JIS has no character '😀', which is at 2:2")
}

func TestApply(t *testing.T) {
	f := Decode([]byte("\x95\x5ca"), as(t, "sjis"))
	e, next, err := f.Apply(text.Edit{Start: 2, End: 3, Text: "表b"})
	require.NoError(t, err)
	assert.Equal(t, text.Edit{Start: 3, End: 4, Text: "表b"}, e)
	assert.Equal(t, 4, next.Offsets.ToFile(6))
	for message, bad := range map[string]text.Edit{"in two": {Start: 1, End: 2}, "no character 'é'": {Text: "é"}, "4": {End: 4}} {
		_, _, err = f.Apply(bad)
		assert.ErrorContains(t, err, message)
	}
}

var fuzzed = strings.Fields("utf-8 ascii latin-1 cp1252 cp1253 cp037 sjis euc-jp iso-2022-jp euc-kr gbk gb18030 big5 hz utf-16le utf-16be utf-32be")

// requireNoByteLost also requires a stream to give what a whole file does.
func requireNoByteLost(t *testing.T, encoding uint8, raw []byte) {
	t.Helper()
	var o Options
	if i := int(encoding) % (len(fuzzed) + 1); i < len(fuzzed) {
		o = as(t, fuzzed[i])
	}
	body, format, _ := Open(raw, o)
	again, err := format.Encode(body)
	require.NoError(t, err)
	require.Equal(t, string(raw), string(again), o.Forced)

	f := Decode(raw, o)
	require.True(t, utf8.Valid(f.Text) || f.Problem != nil)
	r := NewReader(bufio.NewReader(iotest.OneByteReader(bytes.NewReader(raw))), raw, o)
	streamed, err := io.ReadAll(r)
	require.Equal(t, f.Problem, r.Problem(), "%v %q", o.Forced, raw)
	if err != nil {
		require.Equal(t, string(f.Text[:f.Problem.Start]), string(streamed))
		return
	}
	require.Equal(t, string(f.Text), string(streamed))
	require.Equal(t, f.Offsets.ToFile(len(f.Text)), r.Offsets().ToFile(len(streamed)))
}

func TestAnyBytesComeBack(t *testing.T) {
	pieces := strings.Split("\x00|a|\\|\r|\n|~{|\x1b$B|\x1b(B|\x30|\x81|\x88\x62|\xa4|\xaa|\xc3|\xd2|\xd8|\xdc|\xed\x40|\xf8|\xfe|\xff|\xff\xfe|\xef\xbb\xbf", "|")
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 5000 {
		var raw []byte
		for range random.IntN(8) {
			raw = append(raw, pieces[random.IntN(len(pieces))]...)
		}
		requireNoByteLost(t, uint8(i), raw)
	}
}

func FuzzNoByteLost(f *testing.F) {
	f.Add(uint8(6), []byte("a\x95\x5c\xed\x40\x81"))
	f.Fuzz(requireNoByteLost)
}

func TestAStreamKeepsFewOffsets(t *testing.T) {
	raw := bytes.Repeat([]byte("abcdefg\xe9"), remembered/2)
	r := NewReader(bufio.NewReader(bytes.NewReader(raw)), raw, as(t, "latin-1"))
	n, err := io.Copy(io.Discard, r)
	require.NoError(t, err)
	assert.Equal(t, len(raw)-1, r.Offsets().ToFile(int(n)-2))
	assert.Less(t, len(r.Offsets().stretches), remembered/4)
}
