package dialect

// This file compiles the regular expressions of #match?, which come in two
// dialects: tree-sitter's, which Go reads as it is, and Vim's, which is translated.

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode/utf8"
)

// A Regexp says whether a text has a match.
type Regexp interface {
	MatchString(s string) bool
	MatchReader(r io.RuneReader) bool
}

// CompileRegexp reads a regular expression, as Vim's if vim is set or it can be
// no other. It also returns the bytes that a matching text can start with.
func CompileRegexp(pattern string, vim bool) (Regexp, ByteSet, error) {
	if len(pattern) >= 2 && pattern[0] == '\\' && among(pattern[1], "vVmMcC") {
		vim = true
	}
	var tree *syntax.Regexp
	var err error
	if !vim {
		tree, err = syntax.Parse(pattern, syntax.Perl)
	}
	// Neovim reads every #match? as very magic, so an escape that only Vim knows selects Vim.
	var mistake *syntax.Error
	vim = vim || errors.As(err, &mistake) && mistake.Code == syntax.ErrInvalidEscape
	if vim {
		pattern, err = translateVim(pattern)
		if err == nil {
			tree, err = syntax.Parse(pattern, syntax.Perl)
		}
	}
	if errors.As(err, &mistake) {
		err = fmt.Errorf("%s in %q", mistake.Code, mistake.Expr)
	}
	if err != nil {
		return nil, ByteSet{}, err
	}
	var first ByteSet
	nullable := addFirst(&first, tree)
	if nullable || !isAnchored(tree) {
		first = ByteSet{}
		first.invert()
	}
	if vim && hasWordEdge(tree) {
		program, err := syntax.Compile(tree.Simplify())
		return wordRegexp{program}, first, err
	}
	re, err := regexp.Compile(pattern)
	return re, first, err
}

func among(c byte, set string) bool { return strings.IndexByte(set, c) >= 0 }

func isAnchored(re *syntax.Regexp) bool {
	if re.Op == syntax.OpConcat || re.Op == syntax.OpCapture {
		return isAnchored(re.Sub[0])
	}
	return re.Op == syntax.OpBeginText
}

// addFirst adds at least the bytes that re can start with, and reports whether it may match nothing.
func addFirst(set *ByteSet, re *syntax.Regexp) (nullable bool) {
	add := func(lo, hi rune) {
		if hi >= utf8.RuneSelf {
			lo, hi = min(lo, utf8.RuneSelf), 0xff
		}
		for c := lo; c <= hi; c++ {
			set.Add(byte(c))
		}
	}
	switch re.Op {
	case syntax.OpLiteral, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		if re.Op == syntax.OpLiteral && re.Flags&syntax.FoldCase == 0 {
			add(re.Rune[0], re.Rune[0])
		} else {
			add(0, utf8.MaxRune)
		}
	case syntax.OpCharClass:
		for i := 0; i < len(re.Rune); i += 2 {
			add(re.Rune[i], re.Rune[i+1])
		}
	case syntax.OpConcat:
		for _, sub := range re.Sub {
			if !addFirst(set, sub) {
				return false
			}
		}
		return true
	default:
		for _, sub := range re.Sub {
			nullable = addFirst(set, sub) || nullable
		}
		return nullable || len(re.Sub) == 0 || re.Op == syntax.OpStar || re.Op == syntax.OpQuest || re.Op == syntax.OpRepeat && re.Min == 0
	}
	return false
}
