// Package charset reads a file in the encoding that its byte-order mark, its
// user or its own text names, and says in one message why a file is not in the
// encoding that it is read in. Nothing is guessed, and no byte is lost.
//
// Decoded text is UTF-8. A byte that cannot be decoded stays in it as invalid
// UTF-8, in a form that encoding restores. The package opens no file and knows
// no language: a grammar's say comes through [Rules].
package charset

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// A Charset is an encoding that has a name.
type Charset struct {
	name       string
	codec      encoding.Encoding // nil for UTF-8
	keepsASCII bool              // between characters, a byte below 128 is always itself
	anyOrder   bool              // the name leaves the byte order to the file
}

var (
	utf8Charset = &Charset{name: "UTF-8", keepsASCII: true}
	utf16LE     = &Charset{name: "UTF-16LE", codec: unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}
	utf16BE     = &Charset{name: "UTF-16BE", codec: unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}
	utf32LE     = &Charset{name: "UTF-32LE", codec: utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}
	utf32BE     = &Charset{name: "UTF-32BE", codec: utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}

	// unicodeForms is by name, without punctuation.
	unicodeForms = map[string]*Charset{
		"utf8": utf8Charset, "utf8sig": utf8Charset, "utf": utf8Charset, "u8": utf8Charset, "cp65001": utf8Charset,
		"utf16le": utf16LE, "utf16be": utf16BE, "utf16": {name: utf16LE.name, codec: utf16LE.codec, anyOrder: true},
		"utf32le": utf32LE, "utf32be": utf32BE, "utf32": {name: utf32LE.name, codec: utf32LE.codec, anyOrder: true},
	}
)

// String returns the usual name of the encoding.
func (c *Charset) String() string { return c.name }

// Codec returns what converts to and from the encoding, or nil for UTF-8.
func (c *Charset) Codec() encoding.Encoding { return c.codec }

// aliases gives, by a name without punctuation, one that the registries know.
var aliases = map[string]string{
	"ascii": "us-ascii", "usascii": "us-ascii", "646": "us-ascii", "latin": "latin1", "8859": "latin1",
	"latin7": "iso-8859-13", "latin9": "iso-8859-15", "macroman": "macintosh", "maccyrillic": "x-mac-cyrillic",
	"shiftjis": "shift_jis", "cp932": "shift_jis", "eucjp": "euc-jp", "ujis": "euc-jp", "iso2022jp": "iso-2022-jp",
	"euckr": "euc-kr", "cp949": "euc-kr", "uhc": "euc-kr", "cp936": "gbk", "euccn": "gbk", "hz": "hz-gb-2312",
	"cp950": "big5", "big5hkscs": "big5", "koi8r": "koi8-r", "koi8u": "koi8-u", "tis620": "windows-874",
	"cp858": "ibm00858", "cp1140": "ibm01140",
}

var numbered = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(iso8859|cp|windows)(\d+)$`) })

// Lookup returns the encoding of a name, as IANA, the web, Python or Emacs spells it.
func Lookup(name string) (*Charset, error) {
	hyphenated := strings.ReplaceAll(strings.ToLower(name), "_", "-")
	for _, lineEnds := range []string{"-unix", "-dos", "-mac"} {
		hyphenated = strings.TrimSuffix(hyphenated, lineEnds)
	}
	bare := strings.NewReplacer("-", "", " ", "").Replace(strings.Replace(hyphenated, "iso-latin", "latin", 1))
	if c := unicodeForms[bare]; c != nil {
		return c, nil
	}
	spellings := []string{aliases[bare], name, hyphenated, bare}
	if m := numbered().FindStringSubmatch(bare); m != nil && m[1] == "iso8859" {
		spellings = append(spellings, "iso-8859-"+m[2])
	} else if m != nil {
		spellings = append(spellings, "windows-"+m[2], "ibm"+m[2])
	}
	// IANA comes first, because the web takes Latin-1 and ASCII for windows-1252.
	for _, find := range []func(string) (encoding.Encoding, error){ianaindex.IANA.Encoding, htmlindex.Get} {
		for _, spelling := range spellings {
			if codec, err := find(spelling); err == nil && codec != nil && codec != encoding.Replacement {
				return newCharset(codec, name), nil
			}
		}
	}
	return nil, fmt.Errorf("unknown encoding %q", name)
}

func newCharset(codec encoding.Encoding, name string) *Charset {
	if usual, err := ianaindex.MIME.Name(codec); err == nil && usual != "" {
		name = usual
	}
	if c := unicodeForms[strings.ReplaceAll(strings.ToLower(name), "-", "")]; c != nil {
		return c
	}
	var ascii [utf8.RuneSelf]byte
	for i := range ascii {
		ascii[i] = byte(i)
	}
	c := &Charset{name: name, codec: codec}
	c.keepsASCII = c.readsAsItself(string(ascii[:]))
	return c
}

// readsAsItself reports whether decoding leaves some bytes as they are.
func (c *Charset) readsAsItself(s string) bool {
	if c.codec == nil {
		return true
	}
	decoded, err := c.codec.NewDecoder().String(s)
	return err == nil && decoded == s
}
