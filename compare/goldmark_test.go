//go:build corpora

package compare

// This file compares Markdown's structure with goldmark's. Both trees are
// written as outlines in one vocabulary: each block with the line it starts on.

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	extast "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/parser"
	goldtext "github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/coppice-parser/coppice/syntax"
)

func TestMarkdownFiles(t *testing.T) {
	var files []File
	for _, path := range NewPair("markdown").Paths(All) {
		f := Read(path)
		// Goldmark knows neither byte-order marks nor front matter.
		f.Src = bytes.TrimPrefix(f.Src, []byte("\uFEFF"))
		for n := range parseWith(t, "markdown", f.Src).Children() {
			if strings.HasSuffix(n.Kind(), "_metadata") {
				f.Src = f.Src[n.End():]
			}
		}
		files = append(files, f)
	}
	require.NotEmpty(t, files)
	blocks, inlines := markdownAgreement(t, files)
	assert.GreaterOrEqual(t, blocks, 0.95)
	assert.GreaterOrEqual(t, inlines, 0.95)
}

func commonMarkExamples(t *testing.T) (files []File) {
	data, err := os.ReadFile(DataPath("commonmark/examples.json"))
	require.NoError(t, err)
	var examples []struct{ Markdown string }
	require.NoError(t, json.Unmarshal(data, &examples))
	for i, e := range examples {
		files = append(files, File{fmt.Sprint("example ", i+1), []byte(e.Markdown)})
	}
	return files
}

func TestMarkdownExamples(t *testing.T) {
	blocks, inlines := markdownAgreement(t, commonMarkExamples(t))
	assert.GreaterOrEqual(t, blocks, 0.99)
	assert.GreaterOrEqual(t, inlines, 0.99)
}

func TestMarkdownLineEndsKeepTheShape(t *testing.T) {
	for _, f := range commonMarkExamples(t) {
		src := strings.TrimRight(string(f.Src), "\n") + "\n"
		for _, language := range []string{"markdown", "markdown_inline"} {
			want := parseWith(t, language, []byte(src)).String()
			for _, variant := range []string{
				strings.ReplaceAll(src, "\n", "\r\n"), strings.ReplaceAll(src, "\n", "\r"), "\uFEFF" + src, src[:len(src)-1],
			} {
				assert.Equal(t, want, parseWith(t, language, []byte(variant)).String(), "%s: %q", language, variant)
			}
		}
	}
}

func markdownAgreement(t *testing.T, files []File) (blocks, inlines float64) {
	peer := goldmark.New(goldmark.WithExtensions(extension.Table, extension.TaskList, extension.Strikethrough)).Parser()
	for _, f := range files {
		ours, theirs := outline{src: f.Src, definitions: parser.NewContext()}, outline{src: f.Src}
		theirs.addPeer(peer.Parse(goldtext.NewReader(f.Src), parser.WithContext(ours.definitions)))
		ours.addBlock(t, parseWith(t, "markdown", f.Src))
		if sameOutline(t, f.Path+": blocks", ours.blocks, theirs.blocks) {
			blocks++
		}
		if sameOutline(t, f.Path+": inlines", ours.inlines, theirs.inlines) {
			inlines++
		}
	}
	n := float64(len(files))
	t.Logf("of %.0f texts, %.0f have the same blocks (%.1f%%) and %.0f the same inlines (%.1f%%)", n, blocks, 100*blocks/n, inlines,
		100*inlines/n)
	return blocks / n, inlines / n
}

func sameOutline(t *testing.T, what string, ours, theirs []string) bool {
	i := 0
	for i < len(ours) && i < len(theirs) && ours[i] == theirs[i] {
		i++
	}
	if i == len(ours) && i == len(theirs) {
		return true
	}
	near := func(list []string) []string { return list[max(0, i-3):min(len(list), i+4)] }
	t.Logf("%s: ours %v, goldmark's %v", what, near(ours), near(theirs))
	return false
}

func parseWith(t *testing.T, language string, src []byte) syntax.Node {
	return documentOf(t, language, string(src)).Root()
}

// documentOf parses a text, which must have no error.

// An outline lists nodes in order, with ")" at the end of each.
type outline struct {
	src             []byte
	blocks, inlines []string
	definitions     parser.Context
}

// at names a node and its line.
func (o *outline) at(name string, offset int) string {
	return fmt.Sprint(name, "@", 1+bytes.Count(o.src[:offset], []byte("\n")))
}

// peerKinds gives goldmark's name for each kind of ours that it has.
var peerKinds = map[string]string{
	"paragraph": "Paragraph", "atx_heading": "Heading", "setext_heading": "Heading", "thematic_break": "ThematicBreak",
	"indented_code_block": "CodeBlock", "fenced_code_block": "FencedCodeBlock", "html_block": "HTMLBlock",
	"block_quote": "Blockquote", "list": "List", "list_item": "ListItem", "link_reference_definition": "LinkReferenceDefinition",
	"pipe_table": "Table", "pipe_table_header": "TableHeader", "pipe_table_row": "TableRow",

	"emphasis": "Emphasis1", "strong_emphasis": "Emphasis2", "strikethrough": "Strikethrough", "code_span": "CodeSpan",
	"inline_link": "Link", "full_reference_link": "Link", "collapsed_reference_link": "Link", "shortcut_link": "Link",
	"image": "Image", "uri_autolink": "AutoLink", "email_autolink": "AutoLink", "html_tag": "RawHTML",
}

// addBlock adds a block of ours. Real texts are shallow enough to recurse on.
func (o *outline) addBlock(t *testing.T, n syntax.Node) {
	name := peerKinds[n.Kind()]
	if name != "" {
		o.blocks = append(o.blocks, o.at(name+detail(n), n.Start()))
		defer func() { o.blocks = append(o.blocks, ")") }()
	}
	switch n.Kind() {
	case "inline", "pipe_table_cell":
		o.addInline(parseWith(t, "markdown_inline", []byte(withoutMargins(n))))
	case "setext_heading":
		o.addBlock(t, n.ChildByField("heading_content").FirstChild())
	default:
		for child := range n.Children() {
			o.addBlock(t, child)
		}
	}
}

// detail returns a heading's level, or how many lines a fenced block holds.
func detail(n syntax.Node) string {
	for child := range n.Children() {
		switch kind := child.Kind(); {
		case strings.HasPrefix(kind, "atx_h") && strings.HasSuffix(kind, "_marker"), strings.HasSuffix(kind, "_underline"):
			return strings.TrimFunc(kind, func(r rune) bool { return !unicode.IsDigit(r) })
		case kind == "code_fence_content":
			return fmt.Sprint(strings.Count(strings.TrimSuffix(child.Text(), "\n"), "\n") + 1)
		}
	}
	return ""
}

func withoutMargins(n syntax.Node) string {
	var b strings.Builder
	whole, at := n.Text(), 0
	for margin := range n.Children() {
		b.WriteString(whole[at : margin.Start()-n.Start()])
		at = margin.End() - n.Start()
	}
	return b.String() + whole[at:]
}

func (o *outline) addInline(n syntax.Node) {
	if name := peerKinds[n.Kind()]; name != "" && o.resolves(n) {
		o.inlines = append(o.inlines, name)
		defer func() { o.inlines = append(o.inlines, ")") }()
	}
	for child := range n.Children() {
		o.addInline(child)
	}
}

// resolves reports false for a reference with no definition, which a renderer shows as text.
func (o *outline) resolves(n syntax.Node) bool {
	if kind := peerKinds[n.Kind()]; kind != "Link" && kind != "Image" || n.LastChild().Kind() == ")" {
		return true
	}
	label := ""
	for child := range n.NamedChildren() {
		if label = child.Text(); child.Kind() == "link_label" {
			label = label[1 : len(label)-1]
		}
	}
	_, ok := o.definitions.Reference(util.ToLinkReference([]byte(label)))
	return ok
}

func (o *outline) addPeer(n ast.Node) {
	name := n.Kind().String()
	switch n := n.(type) {
	case *ast.TextBlock:
		name = "Paragraph"
	case *ast.Heading:
		name += fmt.Sprint(n.Level)
	case *ast.Emphasis:
		name += fmt.Sprint(n.Level)
	case *ast.FencedCodeBlock:
		if n.Lines().Len() > 0 {
			name += fmt.Sprint(n.Lines().Len())
		}
	case *ast.Document, *ast.Text, *ast.String, *extast.TableCell, *extast.TaskCheckBox:
		name = ""
	}
	list := &o.inlines
	if name != "" && n.Type() == ast.TypeBlock {
		list, name = &o.blocks, o.at(name, max(0, n.Pos()))
	}
	if name != "" {
		*list = append(*list, name)
		defer func() { *list = append(*list, ")") }()
	}
	for child := n.FirstChild(); child != nil; child = child.NextSibling() {
		o.addPeer(child)
	}
}
