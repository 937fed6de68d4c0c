// Each token must have the same kind, line, column and length as under acorn's parser, which knows
// where a regex can stand. acorn's empty templates are left out, and every word counts as a name.

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const acorn = require("acorn");

const KINDS = {
  Ident: "name", PrivateName: "privateId", Number: "num", String: "string", Regex: "regexp",
  Template: "template",
};

function parse(text, sourceType) {
  const onToken = [];
  acorn.parse(text, { ecmaVersion: "latest", sourceType, allowReturnOutsideFunction: true, onToken });
  return onToken;
}

function theirs(text) {
  let tokens;
  try {
    tokens = parse(text, "script");
  } catch {
    tokens = parse(text, "module");
  }
  let [line, column, at] = [1, 1, 0];
  return tokens.filter(({ start, end }) => start < end).map(({ type, start, end }) => {
    for (const character of text.slice(at, start)) {
      [line, column] = character === "\n" ? [line + 1, 1] : [line, column + 1];
    }
    at = start;
    const label = type.keyword ? "name" : type.label.replace("invalidTemplate", "template");
    const kind = Object.values(KINDS).includes(label) ? label : "sign";
    return `${line}:${column} ${kind} ${[...text.slice(start, end)].length}`;
  });
}

function ours(program, file) {
  const { stdout } = spawnSync(program, [file], { encoding: "utf8", maxBuffer: Infinity });
  return stdout.split("\n").slice(0, -1).map((row) => {
    const [, place, name, quoted] = row.match(/^(\S+) (\S+) "(.*)"$/s);
    const kind = name.startsWith("Kw") ? "name" : (KINDS[name] ?? "sign");
    return `${place} ${kind} ${[...quoted.replace(/\\(u\{\w+\}|.)/g, "?")].length}`;
  });
}

const [program, sources] = process.argv.slice(2);
let [files, count, differences] = [0, 0, 0];
for (const name of fs.readdirSync(sources, { recursive: true }).sort()) {
  const file = path.join(sources, name);
  if (!/\.[cm]?js$/.test(name) || !fs.statSync(file).isFile()) continue;
  const text = fs.readFileSync(file, "utf8").replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  const [expected, found] = [theirs(text), ours(program, file)];
  [files, count] = [files + 1, count + expected.length];
  const index = [...expected, undefined].findIndex((token, at) => token !== found[at]);
  if (index >= 0) {
    console.log(`${name}: acorn has ${expected[index]}, and the grammar ${found[index]}`);
    differences += 1;
  }
}
console.log(`${files} files, ${count} tokens, ${differences} files with differences`);
process.exitCode = differences > 0 || files === 0 ? 1 : 0;
