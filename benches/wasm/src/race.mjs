// Times the modules of the lexers that the arguments name, and prints a table. In a turn, one side
// scans all the texts before the next side starts, so that no branch predictor learns a text.

import assert from "node:assert";
import { readFileSync } from "node:fs";

const SIDES = ["logos", "simd", "safe"];
// The first turns are not counted, since the engine optimizes a module only once it has run.
const [WARM_UP, TURNS] = [30, 41];

async function load(name, side) {
  const code = readFileSync(`target/wasm32-unknown-unknown/release/examples/${name}_${side}.wasm`);
  const { room, scan, memory } = (await WebAssembly.instantiate(code)).instance.exports;
  const text = readFileSync(name);
  const at = room(text.length);
  new Uint8Array(memory.buffer).set(text, at);
  return { scan: () => scan(at, text.length), size: code.length, bytes: text.length, times: [] };
}

const names = process.argv.slice(2);
const rows = await Promise.all(names.map((name) => Promise.all(SIDES.map((side) => load(name, side)))));
rows.forEach((row) => row.forEach((module) => assert.equal(module.scan(), row[0].scan())));
for (let turn = -WARM_UP; turn < TURNS; turn++) {
  for (const module of SIDES.flatMap((_, side) => rows.map((row) => row[side]))) {
    const start = performance.now();
    module.scan();
    if (turn >= 0) module.times.push(performance.now() - start);
  }
  // An optimized module is put in place only between tasks.
  await new Promise(setImmediate);
}

const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
console.log("| Lexer | logos MB/s | `simd128` | `safe` | KB | logos's KB |\n|---|---|---|---|---|---|");
rows.forEach(([logos, simd, safe], index) => {
  const speed = (logos.bytes / median([...logos.times]) / 1000).toFixed(0);
  const ratios = [simd, safe].map((ours) => median(ours.times.map((time, turn) => logos.times[turn] / time)).toFixed(2));
  const sizes = [simd, logos].map((module) => (module.size / 1000).toFixed(0));
  console.log(`| ${[names[index], speed, ...ratios, ...sizes].join(" | ")} |`);
});
