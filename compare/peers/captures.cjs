// Runs queries with an npm package's .wasm grammar. Standard input holds {runtime, wasm, queries, texts}.
// Standard output gets, for each query, null if it does not compile, or else for each text its captures.
const fs = require("fs");

async function main({ runtime, wasm, queries, texts }) {
  const { Parser, Language, Query } = require(runtime);
  await Parser.init();
  const parser = new Parser();
  const language = await Language.load(wasm);
  parser.setLanguage(language);
  const trees = texts.map((text) => parser.parse(text));
  const run = (source) => {
    let query;
    try {
      query = new Query(language, source);
    } catch {
      return null;
    }
    const describe = ({ name, node }) => ({ name, kind: node.type, start: node.startIndex, end: node.endIndex });
    const found = trees.map((tree) => query.matches(tree.rootNode).flatMap((match) => match.captures.map(describe)));
    query.delete();
    return found;
  };
  process.stdout.write(JSON.stringify(queries.map(run)));
}

main(JSON.parse(fs.readFileSync(0, "utf8")));
