import { readFileSync } from "node:fs";
import { currentStamp, STAMP, WASM } from "../scripts/swc/stamp";

const binary = readFileSync(process.env.TYPLE_WASM ?? WASM);

test("the committed binary is built from these sources; if not, run `npm run build:swc`", () => {
  expect(JSON.parse(readFileSync(STAMP, "utf8"))).toEqual(currentStamp());
});

test("the binary is under 2 MB", () => {
  expect(binary.length).toBeLessThan(2_000_000);
});

test("the binary names no folder of the machine that built it, and no registry", () => {
  const text = binary.toString("latin1");
  const sources = text.match(/[\w./+-]+\.rs/g);
  expect(sources.length).toBeGreaterThan(0);
  const local = /\/(root|home|Users|tmp)\/|\.cargo|\.rustup|registry\/src|-[0-9a-f]{16}\//;
  expect(sources.filter((path) => local.test(path))).toEqual([]);
  expect(text.includes(process.cwd())).toBe(false);
});
