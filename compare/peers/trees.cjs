// Writes the trees of an npm package's .wasm grammar. Standard input holds {runtime, wasm, jobs: [{text, out}]}.
// Each file "out" gets "clean" or "error", then a line for each named node: depth, kind, field, start and end, in bytes.
const fs = require("fs");

// byteOffsets maps the UTF-16 offsets that web-tree-sitter gives to those in UTF-8.
function byteOffsets(text) {
  const offsets = new Uint32Array(text.length + 1);
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    const halfOfPair = unit >= 0xd800 && unit < 0xe000;
    offsets[i + 1] = offsets[i] + (unit < 0x80 ? 1 : unit < 0x800 || halfOfPair ? 2 : 3);
  }
  return offsets;
}

function describe(tree, bytes) {
  const lines = [tree.rootNode.hasError ? "error" : "clean"];
  const c = tree.walk();
  for (let depth = 0; depth >= 0; ) {
    if (c.nodeIsNamed) {
      lines.push([depth, c.nodeType, c.currentFieldName ?? "", bytes[c.startIndex], bytes[c.endIndex]].join("\t"));
    }
    if (c.gotoFirstChild()) {
      depth++;
      continue;
    }
    while (!c.gotoNextSibling() && --depth >= 0) c.gotoParent();
  }
  c.delete();
  return lines.join("\n");
}

async function main({ runtime, wasm, jobs }) {
  const { Parser, Language } = require(runtime);
  await Parser.init();
  const parser = new Parser();
  parser.setLanguage(await Language.load(wasm));
  for (const { text, out } of jobs) {
    const tree = parser.parse(text);
    const part = `${out}.${process.pid}`;
    fs.writeFileSync(part, describe(tree, byteOffsets(text)));
    fs.renameSync(part, out);
    tree.delete();
  }
}

main(JSON.parse(fs.readFileSync(0, "utf8")));
