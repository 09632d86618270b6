package textfile

// This file converts UTF-16 without loss, which the usual decoders do not: they
// turn what is invalid into U+FFFD. Here an unpaired surrogate becomes the three
// bytes that WTF-8 gives it, and an odd last byte becomes two bytes that start
// with oddLead. Neither is valid UTF-8, so neither can be mistaken for text.

import (
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"
)

const (
	oddLead       = 0xF8 // with the byte's top two bits; a continuation byte has the rest
	surrogateLead = 0xED
	continuation  = 0x80
	payload       = 0x3F // the bits that a continuation byte carries
	firstLow      = 0xDC00
)

type byteOrder interface {
	binary.ByteOrder
	binary.AppendByteOrder
}

func (e Encoding) order() byteOrder {
	if e == UTF16BE {
		return binary.BigEndian
	}
	return binary.LittleEndian
}

// appendDecoded appends the text of src to dst. Unless src is the last of the
// file, it leaves an incomplete character in rest.
func (e Encoding) appendDecoded(dst, src []byte, last bool) (text, rest []byte) {
	order := e.order()
	for len(src) >= 2 {
		r, size := rune(order.Uint16(src)), 2
		if utf16.IsSurrogate(r) && r < firstLow {
			if len(src) < 4 && !last {
				return dst, src
			}
			if len(src) >= 4 {
				if pair := utf16.DecodeRune(r, rune(order.Uint16(src[2:]))); pair != utf8.RuneError {
					r, size = pair, 4
				}
			}
		}
		if utf16.IsSurrogate(r) {
			dst = append(dst, surrogateLead, continuation|byte(r>>6)&payload, continuation|byte(r)&payload)
		} else {
			dst = utf8.AppendRune(dst, r)
		}
		src = src[size:]
	}
	if last && len(src) == 1 {
		return append(dst, oddLead|src[0]>>6, continuation|src[0]&payload), nil
	}
	return dst, src
}

// appendEncoded appends the code units of text to dst. An odd byte goes last
// wherever edits have left it, since it would shift every unit after it.
func (e Encoding) appendEncoded(dst, text []byte) []byte {
	order := e.order()
	var odd []byte
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		switch {
		case odd == nil && startsOddByte(text):
			odd, text = []byte{text[0]<<6 | text[1]&payload}, text[2:]
			continue
		case startsSurrogate(text):
			r, size = 0xD000|rune(text[1]&payload)<<6|rune(text[2]&payload), 3
		case utf16.RuneLen(r) == 2:
			var high rune
			high, r = utf16.EncodeRune(r)
			dst = order.AppendUint16(dst, uint16(high))
		}
		dst, text = order.AppendUint16(dst, uint16(r)), text[size:]
	}
	return append(dst, odd...)
}

func startsOddByte(text []byte) bool {
	return len(text) >= 2 && text[0]&^3 == oddLead && text[1]&^payload == continuation
}

func startsSurrogate(text []byte) bool {
	return len(text) >= 3 && text[0] == surrogateLead && text[1]&0xE0 == 0xA0 && text[2]&^payload == continuation
}
