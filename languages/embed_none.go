//go:build coppice_nobundle

package languages

import "embed"

var bundledGrammars embed.FS // empty

const whyUnknown = " (this program was built with the tag coppice_nobundle, and has no bundled language)"
