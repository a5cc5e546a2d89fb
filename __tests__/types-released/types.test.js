// Each line of calls.txt and uses.txt is code that users may have, so it has to keep compiling.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { project, tsconfig, TYPESCRIPT } from "../support/project";

const read = (...path) => readFileSync(join(...path), "utf8");
const isBefore54 = /^5\.[0-3]\./.test(JSON.parse(read(TYPESCRIPT, "package.json")).version);
const linesOf = (name) =>
  read(__dirname, name)
    .trimEnd()
    .split("\n")
    .filter((line) => !(isBefore54 && line.startsWith("/* since 5.4 */")));

const HEAD = `
import { typle, typleConst, typleFlatMap, typleFold, typleFor, typleImpl } from "typle.macro";
import type { Impl, Repeat, Tuple, VoidMethod, Zip } from "typle.macro";
import * as lib from "typle.macro/tuple";
class Endpoint extends lib.namedTuple("host", "port")<[string, number]> {}
declare const endpoint: Endpoint;
const double = <T extends Tuple<number>>(t: T) => typleFor(t, (x) => x * 2);
`.replaceAll("\n", " ");

/** Each of `lines` that the compiler refuses, with its message. */
function refused(lines) {
  const { stdout, stderr } = project({
    "given.d.ts": read(__dirname, "given.d.ts"),
    "a.mts": [HEAD, ...lines].join("\n"),
    "tsconfig.json": tsconfig({ lib: ["es2023"] }),
  }).tsc();
  return stderr + stdout.replace(/^a\.mts\((\d+),\d+\)/gm, (_, line) => lines[line - 2] ?? HEAD);
}

test("calls of the macros and of the library", () => {
  expect(refused(linesOf("calls.txt").map((line) => `async () => { ${line} };`))).toBe("");
});

// A line has the result as `r`, or writes the call in place as `RESULT`.
test.each([
  ["Tuple<number>", "typleFor(t, (x) => x * 2)"],
  ["readonly number[]", "typleFor(t, (x) => x * 2)"],
  ["Tuple<number>", "double(t)"],
])("where T extends %s, %s can be used as an array", (bound, call) => {
  const inFunction = (line) =>
    `async <T extends ${bound}>(t: T) => { const r = ${call}; ${line.replaceAll("RESULT", call)} };`;
  expect(refused(linesOf("uses.txt").map(inFunction))).toBe("");
});
