#!/usr/bin/env node
// Compares the example with the tokens that acorn's parser sees, on the scripts of three libraries,
// or on the files that the arguments name. It needs Node 20 and npm, and installs into `target`.
//
// Each token must agree in kind, text, value, line, UTF-16 column, and whether a line ends before it.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ACORN = "acorn@8.15.0";
const LIBRARIES = { typescript: "5.9.3", lodash: "4.17.21", "react-dom": "19.1.1" };

const run = (program, ...args) => execFileSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 29 - 100 });
const manifest = ["--manifest-path", fileURLToPath(new URL("Cargo.toml", import.meta.url))];
const target = JSON.parse(run("cargo", "metadata", "--no-deps", "--format-version=1", ...manifest)).target_directory;
run("cargo", "build", "--release", ...manifest);

const folder = join(target, "acorn");
mkdirSync(folder, { recursive: true });
const packages = Object.entries(LIBRARIES).map((entry) => entry.join("@"));
run("npm", "install", "--prefix", folder, "--ignore-scripts", "--legacy-peer-deps", ACORN, ...packages);
const acorn = createRequire(join(folder, "index.js"))("acorn");

/** Our kinds that have a value, by acorn's label for them. */
const KINDS = {
  name: "Name",
  privateId: "PrivateName",
  string: "String",
  num: "Number",
  regexp: "Regex",
  template: "TemplateText",
  invalidTemplate: "TemplateText",
};

/** Returns a token of acorn's as `[kind, value]`. Keywords and punctuators have neither. */
function kindAndValue({ type, value }, text, last) {
  // acorn's parser turns a keyword into a name wherever it serves as one, as in `{ default: 1 }`. Our
  // lexer does so only after a dot, or if it has an escape. It also takes three more words for keywords.
  if (type.keyword || type.label === "name") {
    const isReserved = Object.hasOwn(acorn.keywordTypes, text) || ["await", "enum", "yield"].includes(text);
    return isReserved && ![".", "?."].includes(last?.type.label) ? [null, null] : ["Name", value];
  }
  if (typeof value === "bigint") return ["BigInt", String(value)];
  if (type.label === "regexp") return ["Regex", [value.pattern, value.flags]];
  if (type.label === "invalidTemplate") return ["TemplateText", null];
  if (type.label === "num") return ["Number", String(value)];
  return type.label in KINDS ? [KINDS[type.label], value.toWellFormed()] : [null, null];
}

/** Returns the tokens of `source` as acorn's parser reads them, be it a module or a script. */
function theirs(source) {
  const parse = (sourceType) => {
    const onToken = [];
    acorn.parse(source, { ecmaVersion: 2024, sourceType, allowReturnOutsideFunction: true, onToken });
    return onToken;
  };
  let tokens;
  try {
    tokens = parse("module");
  } catch {
    tokens = parse("script");
  }
  // acorn also counts U+2028 and U+2029 as line ends, which editors do not. So lines are counted here.
  let [line, lineStart, counted] = [1, 0, 0];
  return tokens.filter((token) => token.end > token.start).map((token, index, all) => {
    for (; counted < token.start; counted++) {
      if (source[counted] === "\n" || (source[counted] === "\r" && source[counted + 1] !== "\n")) {
        [line, lineStart] = [line + 1, counted + 1];
      }
    }
    const [text, last] = [source.slice(token.start, token.end), all[index - 1]];
    const followsLineEnd = /[\n\r\u2028\u2029]/.test(source.slice(last?.end ?? 0, token.start));
    const [kind, value] = kindAndValue(token, text, last);
    return [kind, line, token.start - lineStart + 1, followsLineEnd, text, value];
  });
}

/** Returns our tokens for the file at `path`, in the form of `theirs`. A hashbang is a comment to acorn. */
function ours(path) {
  const lines = run(join(target, "release", "javascript-lexer"), path).split("\n").slice(0, -1);
  return lines.map((line) => JSON.parse(line)).filter(([kind]) => kind !== "Hashbang").map((token) => {
    const [kind, value] = [token[0], token[5]];
    if (kind === "Number") return token.with(5, String(value === "inf" ? Infinity : Number(value)));
    if (kind === "BigInt") return token.with(5, String(BigInt(value.replaceAll("_", ""))));
    return kind === "Error" || Object.values(KINDS).includes(kind) ? token : token.with(0, null);
  });
}

function scriptsOf(library) {
  const root = join(folder, "node_modules", library);
  const names = readdirSync(root, { recursive: true }).filter((name) => /\.[cm]?js$/.test(name));
  return names.map((name) => join(root, name));
}

const named = process.argv.slice(2);
const groups = named.length ? [["the files", named]] : Object.keys(LIBRARIES).map((it) => [it, scriptsOf(it)]);
for (const [name, paths] of groups) {
  let [agreeing, tokens] = [0, 0];
  for (const path of paths) {
    const [expected, found] = [theirs(readFileSync(path, "utf8").replace(/^\uFEFF/, "")), ours(path)];
    const differs = (_, index) => JSON.stringify(expected[index]) !== JSON.stringify(found[index]);
    const index = (expected.length > found.length ? expected : found).findIndex(differs);
    if (index < 0) {
      [agreeing, tokens] = [agreeing + 1, tokens + found.length];
    } else {
      console.log(path, "\n  acorn:", JSON.stringify(expected[index]), "\n  ours: ", JSON.stringify(found[index]));
      process.exitCode = 1;
    }
  }
  console.log(`${name}: ${agreeing} of ${paths.length} files agree, with ${tokens} tokens`);
}
