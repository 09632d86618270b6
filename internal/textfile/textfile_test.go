package textfile

import (
	"bytes"
	"io"
	"io/fs"
	"math/rand/v2"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestDecode(t *testing.T) {
	for _, c := range []struct {
		name, raw, text string
		encoding        Encoding
	}{
		{"empty", "", "", UTF8},
		{"legacy code page", "caf\xe9\x00", "caf\xe9\x00", UTF8},
		{"mark", "\xef\xbb\xbfa\r\n", "a\r\n", UTF8BOM},
		{"two marks", "\xef\xbb\xbf\xef\xbb\xbf", "\ufeff", UTF8BOM},
		{"little end", "\xff\xfea\x00\xe9\x00\x3d\xd8\x00\xde", "aé😀", UTF16LE},
		{"big end", "\xfe\xff\x00a\x00\xe9\xd8\x3d\xde\x00\xff\xfd", "aé😀\ufffd", UTF16BE},
		{"unpaired surrogate", "\xff\xfe\x3d\xd8a\x00", "\xed\xa0\xbda", UTF16LE},
	} {
		t.Run(c.name, func(t *testing.T) {
			f := Decode([]byte(c.raw))
			assert.Equal(t, c.text, string(f.Text))
			assert.Equal(t, c.encoding, f.Encoding)
			assert.Equal(t, c.raw, string(f.Encoding.Encode(f.Text)))
		})
	}
}

func TestOddByteShowsAndStaysLast(t *testing.T) {
	f := Decode([]byte("\xff\xfea\x00b"))
	assert.False(t, utf8.Valid(f.Text))
	assert.Equal(t, "\xff\xfea\x00c\x00b", string(f.Encoding.Encode(append(f.Text, 'c'))))
}

func TestReaderPassesErrorsOn(t *testing.T) {
	_, _, err := NewReader(iotest.ErrReader(fs.ErrClosed))
	require.ErrorIs(t, err, fs.ErrClosed)
	r, _, err := NewReader(io.MultiReader(bytes.NewReader(UTF16LE.Encode([]byte("ab"))), iotest.ErrReader(fs.ErrClosed)))
	require.NoError(t, err)
	_, err = io.ReadAll(r)
	require.ErrorIs(t, err, fs.ErrClosed)
}

func requireRoundTrip(t *testing.T, raw []byte) {
	t.Helper()
	f := Decode(raw)
	require.Equal(t, string(raw), string(f.Encoding.Encode(f.Text)))
	r, e, err := NewReader(iotest.OneByteReader(bytes.NewReader(raw)))
	require.NoError(t, err)
	text, err := io.ReadAll(r)
	require.NoError(t, err)
	require.Equal(t, f.Encoding, e)
	require.Equal(t, string(f.Text), string(text))
}

func TestAnyBytesComeBack(t *testing.T) {
	const awkward = "\x00a\xd8\xdb\xdc\xdf\xed\xf8\xfd\xfe\xff\x80"
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 4000 {
		raw := []byte(encodings[i%len(encodings)].mark)
		for range random.IntN(12) {
			raw = append(raw, awkward[random.IntN(len(awkward))])
		}
		requireRoundTrip(t, raw)
	}
}

func FuzzRoundTrip(f *testing.F) {
	f.Add([]byte("\xff\xfe\x3d\xd8\x00\xde\x3d\xd8a"))
	f.Fuzz(requireRoundTrip)
}
