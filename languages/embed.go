//go:build !coppice_nobundle

package languages

import "embed"

//go:embed grammars/*.peg
var bundledGrammars embed.FS

// whyUnknown ends the message about a language that is unknown.
const whyUnknown = ""
