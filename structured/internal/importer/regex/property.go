package regex

// This file spells Unicode's properties with the categories and scripts that Go knows.

import (
	"fmt"
	"strings"
	"unicode"
)

const (
	idStart    = `\p{L}\p{Nl}\x{1885}\x{1886}\x{2118}\x{212E}`
	idContinue = `\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}\xB7\x{387}\x{1369}-\x{1371}\x{19DA}\x{2118}\x{212E}`
	pictures   = `\xA9\xAE\x{203C}\x{2049}\x{2122}\x{2139}\x{2194}-\x{2199}\x{21A9}\x{21AA}\x{231A}\x{231B}\x{2328}\x{23CF}\x{23E9}-\x{23FA}\x{24C2}` +
		`\x{25AA}\x{25AB}\x{25B6}\x{25C0}\x{25FB}-\x{25FE}\x{2600}-\x{2767}\x{2795}-\x{27BF}\x{2934}\x{2935}\x{2B05}-\x{2B07}\x{2B1B}\x{2B1C}\x{2B50}\x{2B55}` +
		`\x{3030}\x{303D}\x{3297}\x{3299}\x{1F000}-\x{1FAFF}`
	skinTones = `\x{1F3FB}-\x{1F3FF}`
)

// derived holds the properties that Go has no table for. Those of identifiers and of emoji have a few characters too many.
var derived = map[string]string{
	"xidstart": idStart, "xids": idStart, "idstart": idStart, "ids": idStart,
	"xidcontinue": idContinue, "xidc": idContinue, "idcontinue": idContinue, "idc": idContinue,
	"alphabetic": `\p{L}\p{Nl}\p{Mc}`, "alpha": `\p{L}\p{Nl}\p{Mc}`,
	"uppercase": `\p{Lu}`, "upper": `\p{Lu}`, "lowercase": `\p{Ll}`, "lower": `\p{Ll}`, "cased": `\p{Lu}\p{Ll}\p{Lt}`,
	"math": `\p{Sm}\^`, "graphemeextend": `\p{Me}\p{Mn}\x{200C}`, "graphemebase": `\p{L}\p{Mc}\p{N}\p{P}\p{S}\p{Zs}`,
	"emoji": `#*0-9` + pictures, "extendedpictographic": pictures, "extpict": pictures,
	"emojipresentation": pictures, "epres": pictures, "emojimodifierbase": pictures, "ebase": pictures,
	"emojimodifier": skinTones, "emod": skinTones,
	"emojicomponent": `#*0-9\x{200D}\x{20E3}\x{FE0F}\x{1F1E6}-\x{1F1FF}\x{1F9B0}-\x{1F9B3}\x{E0020}-\x{E007F}` + skinTones,
}

var abbreviations = map[string]string{"space": "whitespace", "wspace": "whitespace", "hex": "hexdigit", "ahex": "asciihexdigit", "ri": "regionalindicator"}

func loose(name string) string {
	return strings.ToLower(strings.NewReplacer("_", "", "-", "", " ", "").Replace(name))
}

// property returns the members of a property, category or script.
func property(name string) string {
	if _, value, ok := strings.Cut(name, "="); ok {
		name = value
	}
	key := loose(name)
	if long, ok := abbreviations[key]; ok {
		key = long
	}
	if members, ok := derived[key]; ok {
		return members
	}
	if members := `\p{` + name + `}`; !strings.ContainsAny(name, "`]\\") && isClass(members) {
		return members
	}
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Properties, unicode.Scripts} {
		for known, table := range tables {
			if loose(known) == key {
				return class{members: spellTable(table)}.shortest().plain()
			}
		}
	}
	panic(fault(fmt.Sprintf("the Unicode property %.40q is not known", name)))
}

func spellTable(table *unicode.RangeTable) string {
	var pairs []rune
	add := func(low, high, stride rune) {
		if stride == 1 {
			pairs = append(pairs, low, high)
			return
		}
		for r := low; r <= high; r += stride {
			pairs = append(pairs, r, r)
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return spellRanges(pairs)
}
