import { readdirSync, readFileSync } from "node:fs";
import { inspect } from "node:util";
import { expandWithBabel, expandWithSwc, observe } from "../scripts/harness";
import { node } from "./support/project";

const RESULTS = {
  "composite.ts": [[9, "", [8, 7]], 16, "empty text", 2],
  "equal-fields.ts": [true, false],
  "for-each.ts": [
    ["number", "string", "0: a", "1: true"],
    [0, 5, 10],
  ],
  "forward.ts": [
    ["log starts lunch", "clock starts lunch", "bell starts lunch"],
    50,
    "member 49 stops",
  ],
  "hash.ts": (17 * 31 + 7) * 31 + 5,
  "matrix.ts": [90, 100, 110, 120, 202, 228, 254, 280, 314, 356, 398, 440, 426, 484, 542, 600],
  "validate-form.ts": [
    { ok: true, value: ["guest", 30, "plum tree 4"] },
    {
      ok: false,
      errors: ["the name is empty", "the password is too short", "the password has no digit"],
    },
  ],
  "zip.ts": [
    ["LHR", 51.5],
    ["FCO", 41.8],
    ["ZRH", 47.5],
  ],
};

test.each(readdirSync("examples").filter((name) => name.endsWith(".ts")))(
  "%s gives its result, plain and from both engines",
  async (name) => {
    const source = readFileSync(`examples/${name}`, "utf8");
    const value = inspect(RESULTS[name], { depth: null, compact: true, breakLength: Infinity });
    for (const code of [source, expandWithBabel(source, name), expandWithSwc(source, name)]) {
      expect(await observe(code, name)).toEqual({ value, effects: [] });
    }
  },
);

test("npm start shows zip before and after, and runs it", () => {
  const { stdout, status } = node(["--import", "tsx", "scripts/start.ts"]);
  expect(stdout).toMatch(
    /typleFor\(a, [^]*\[\[a\[0\], b\[0\]\], \[a\[1\], b\[1\]\]\][^]*'ZRH', 47\.5/,
  );
  expect(status).toBe(0);
});
