// run.cjs MODULE FILE: checks that both lexers agree on the file, and prints our speed over logos's.
"use strict";
const fs = require("fs");

const [moduleFile, textFile] = process.argv.slice(2);
const { exports: lexers } = new WebAssembly.Instance(new WebAssembly.Module(fs.readFileSync(moduleFile)));
const text = fs.readFileSync(textFile);
const address = lexers.reserve(text.length);
new Uint8Array(lexers.memory.buffer).set(text, address);
if (lexers.lex_ours() !== lexers.lex_logos()) {
  throw new Error("the tokens differ");
}

function time(lex) {
  const start = performance.now();
  lex();
  return performance.now() - start;
}

const ratios = Array.from({ length: 41 }, () => time(lexers.lex_logos) / time(lexers.lex_ours));
console.log(ratios.sort((a, b) => a - b)[20].toFixed(2));
