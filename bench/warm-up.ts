// npx tsx bench/warm-up.ts
// Profiles the first megabyte of BLAKE2s: the example, the same with its rounds left in a loop, and the rival.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { buildModules } from "./build";
import { list } from "./case";
import { findRuntimes, type Runtime } from "./runtimes";

const BLOCKS = 2 ** 20 / 64;
const RUNS = 11;
const LOOPED = "bench/dist/looped";

const MODULES = {
  "the example": "./dist/warm-up/unrolled/blake2s.js",
  "its rounds in a loop": "./dist/warm-up/looped/blake2s.js",
  "@noble/hashes": "@noble/hashes/blake2.js",
};

async function buildContenders(): Promise<void> {
  cpSync("examples/blake2s", LOOPED, { recursive: true });
  const source = readFileSync(`${LOOPED}/blake2s.ts`, "utf8");
  const looped = source.replace("of typleConst(SIGMA)", "of SIGMA");
  if (looped === source) throw new Error("the example has no unrolled loop over SIGMA");
  writeFileSync(`${LOOPED}/blake2s.ts`, looped);
  await buildModules("examples/blake2s", "bench/dist/warm-up/unrolled");
  await buildModules(LOOPED, "bench/dist/warm-up/looped");
}

/** What a new Node prints as it hashes `blocks` blocks, `times` times. */
function hashing(
  { path }: Runtime,
  module: string,
  flags: string[],
  blocks: number = BLOCKS,
  times: number = 1,
): string {
  const program = `import { blake2s } from "${module}";
    const message = new Uint8Array(${blocks * 64}).fill(97);
    for (let i = 0; i < ${times}; i++) {
      const start = performance.now();
      blake2s(message);
      console.log("hashed in", performance.now() - start);
    }`;
  const args = [...flags, "--input-type=module", "--eval", program];
  return execFileSync(resolve(path), args, { cwd: "bench", encoding: "utf8", maxBuffer: 2 ** 26 });
}

const numbersIn = (text: string, pattern: RegExp): number[] =>
  [...text.matchAll(pattern)].map(([, number]) => Number(number));

/** Other work on the machine only ever adds time. */
const fastest = (times: () => number[]): string =>
  `${Math.min(...list(RUNS, times).flat()).toFixed(1)} ms`;

/** The least count up to `most` that passes `test`. */
function least(most: number, test: (count: number) => boolean): number {
  let fails = 0;
  while (most - fails > 1) {
    const middle = (fails + most) >> 1;
    if (test(middle)) most = middle;
    else fails = middle;
  }
  return most;
}

function profile(runtime: Runtime, module: string): Record<string, string | number> {
  const run = hashing.bind(undefined, runtime, module);
  const times = (text: string): number[] => numbersIn(text, /hashed in ([\d.]+)/g);
  const bytecode = run(["--print-bytecode", "--print-bytecode-filter=compress"], 1);
  const isOptimised = (blocks: number): boolean =>
    /(marking|compiling method) \S+ <JSFunction compress /.test(run(["--trace-opt"], blocks));
  const compiling = /completed compiling \S+ <JSFunction compress .* took [\d.]+, ([\d.]+)/g;
  return {
    bytecode: numbersIn(bytecode, /Bytecode length: (\d+)/g)[0],
    "blocks before optimising": least(BLOCKS, isOptimised),
    "first compilation": fastest(() =>
      numbersIn(run(["--trace-opt"], BLOCKS, 3), compiling).slice(0, 1),
    ),
    "not optimised": fastest(() => times(run(["--no-opt", "--no-maglev"]))),
    first: fastest(() => times(run([]))),
    hot: fastest(() => times(run([], BLOCKS, 20))),
  };
}

async function main(): Promise<void> {
  await buildContenders();
  for (const runtime of findRuntimes().filter(({ isHeld }) => isHeld)) {
    console.log(runtime.name);
    const rows = Object.entries(MODULES).map(([name, module]) => [name, profile(runtime, module)]);
    console.table(Object.fromEntries(rows));
  }
}

void main();
