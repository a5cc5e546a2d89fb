import { project, tsconfig } from "./support/project";

const IMPORT =
  'import { typle, typleConst, typleFold, typleFor, type Tuple, type Zip } from "typle.macro";\n';
const zip = (
  pair,
) => `${IMPORT}export function zip<A extends Tuple, B extends Tuple>(a: A, b: B): Zip<A, B> {
  typle(a, b, { min: 1, max: 12 });
  return typleFor(a, (x, i) => ${pair}) as Zip<A, B>;
}
`;

/** Each report up to its message, and the summary. */
const reports = ({ stdout }) =>
  stdout.match(/^\S+:\d+:\d+ (error TS\d+[^:]*|.*)|^\d+ functions? .*/gm);

test("a wrong assertion passes plain tsc, and fails on its line", () => {
  const { typle, tsc } = project({
    "tsconfig.json": tsconfig(),
    "good.ts": zip("[x, b[i]]"),
    "bad.ts": zip("[b[i], x]"),
  });
  expect(tsc().stdout).toBe("");
  const result = typle("check");
  expect(reports(result)).toEqual([
    "bad.ts:4:33 error TS2322 at lengths 1 to 12",
    "bad.ts:4:39 error TS2322 at lengths 1 to 12",
    "2 functions checked at each length, 0 not checked, 2 errors",
  ]);
  expect(result.stdout).toContain("> 4 |   return typleFor(a, (x, i) => [b[i], x]) as Zip<A, B>;");
  expect(result.status).toBe(1);
});

test("reports reads outside the tuple, with their lengths, and what plain tsc reports once", () => {
  const { typle } = project({
    "tsconfig.json": tsconfig(),
    "a.ts": `${IMPORT}export function next<T extends Tuple>(t: T) {
  typle(t, { max: 3 });
  return typleFor(t, (_, i) => t[i + 1]);
}
export const last = (t: readonly number[]) => { typle(t);
  return t[t.length - 1];
};
export class Queue { items: string[] = []; second() { typle(this.items, { max: 4 });
  return this.items[1];
} }
export function both<A extends Tuple, B extends Tuple>(a: A, b: B) { typle(a, { max: 1 }); typle(b, { max: 1 });
  const wrong: string = 1;
  return typleFor(a, (_, i) => [wrong, b[i]]);
}
`,
  });
  expect(reports(typle("check"))).toEqual([
    "a.ts:4:34 error TS2493 at lengths 1 to 3",
    "a.ts:7:12 error TS2514 at length 0",
    "a.ts:10:21 error TS2493 at lengths 0, 1",
    "a.ts:13:9 error TS2322",
    "a.ts:14:42 error TS2493 at lengths (1, 0)",
    "4 functions checked at each length, 0 not checked, 5 errors",
  ]);
});

test("passes right code of every form, under the project's options, and changes no file", () => {
  const strictest = {
    noUnusedLocals: true,
    noUnusedParameters: true,
    allowUnreachableCode: false,
    composite: true,
    noEmit: false,
  };
  const { typle, contents } = project({
    "base.json": tsconfig({ ...strictest, paths: { "@/*": ["./lib/*"] } }),
    "app/tsconfig.json": JSON.stringify({
      extends: "../base.json",
      compilerOptions: { rootDir: ".." },
      include: [".", "../lib"],
    }),
    "lib/sized.ts": "export interface Sized { size: number }",
    "app/a.ts": `\uFEFF${IMPORT}import type { Sized } from "@/sized";
export function total<T extends Tuple<Sized>>(t: T): number {
  typle(t, { unroll: 2 });
  if (typleConst(t.length === 0)) return 0;
  const sizes = typleFor(t, (x) => x.size);
  // @ts-expect-error this holds in every copy too
  t.missing;
  return typleFold(sizes, t[t.length - 1].size, (sum, size) => sum + size) + total([]);
}
export function* each<T extends unknown[]>(...t: [string, ...T]) { typle(t, { max: 2 }); for (const x of typleConst(t)) yield x; }
export const dot: (a: Float32Array) => number = (a) => { typle(a, { max: 2 }); return typleFold(a, 0, (s, x) => s + x); };
export class Box<T extends Tuple> {
  #items: T;
  constructor(items: T) { this.#items = items; }
  async wrapped(): Promise<{ [K in keyof T]: [T[K]] }> {
    typle(this.#items, { max: 2 });
    return typleFor(this.#items, (x) => [x]) as { [K in keyof T]: [T[K]] };
  }
}
export const texts = <T extends Tuple>(t: T) => { typle(t, { max: 1 }); return typleFor(t, String); };
export function trusted<T extends Tuple>(t: T) { typle(t, { max: 1 }); return typleFor(t, String) as unknown as Zip<T, T>; }
`.replaceAll("\n", "\r\n"),
  });
  const before = contents();
  expect(typle("check", "-p", "app")).toMatchObject({
    stdout: "6 functions checked at each length, 0 not checked, 0 errors, 1 cast trusted\n",
    status: 0,
  });
  expect(contents()).toEqual(before);
});

test("passes what only looks wrong at one length, and keeps the types around a callback", () => {
  const { typle, tsc } = project({
    "tsconfig.json": tsconfig(),
    "a.ts": `${IMPORT}export function same<A extends Tuple, B extends Tuple>(a: A, b: B) { typle(a, b, { max: 2 });
  return typleFold(a, true, (all, x, i) => all && x === b[i]);
}
export function texts(t: readonly string[]) { typle(t, { max: 2 });
  for (const s of t) s.trim();
  return [t.map((s) => s.length), t.includes("")];
}
export function typed<T extends Tuple<number>>(t: T) { typle(t, { max: 2 });
  typleFor(t, (x): ((n: number) => number) => (n) => n + x);
  typleFold(t, [], (all: number[], x) => (all.push(x), all));
  return typleFold<number, Record<string, number>>(t, {}, (all, x) => ({ ...all, [x]: (all[x] ?? 0) + 1 }));
}
`,
  });
  expect(tsc().stdout).toBe("");
  expect(typle("check").stdout).toBe(
    "3 functions checked at each length, 0 not checked, 0 errors\n",
  );
});

test("sees through a second assertion and a generic field, and reports unused variables", () => {
  const { typle } = project({
    "tsconfig.json": tsconfig({ noUnusedLocals: true }),
    "a.ts": `import { typle, typleFor, type Tuple } from "typle.macro";
export function copy<T extends Tuple>(t: T) { typle(t, { max: 2 }); return typleFor(t, (x) => x) as Tuple as T; }
export function first<T extends Tuple>(t: T) { typle(t, { min: 1, max: 2 }); return typleFor(t, () => t[0]) as Tuple as T; }
export class Stack<T extends Tuple> { items!: T; top() { typle(this.items, { max: 1 }); return this.items[this.items.length - 1]; } }
const unused = 1;
`,
  });
  expect(reports(typle("check")).map((report) => report.replace(/:\d+ /, " "))).toEqual([
    "a.ts:3 error TS2322 at length 2",
    "a.ts:4 error TS2514 at length 0",
    "a.ts:5 error TS6133",
    "3 functions checked at each length, 0 not checked, 3 errors",
  ]);
});

test("names each function that it does not check, and fails for them only on request", () => {
  const { typle } = project({
    "tsconfig.json": tsconfig({ allowJs: true }),
    "a.ts": `${IMPORT}export const make = () => function inner(t: any) { typle(t); return typleFor(t, String); };
export class A { constructor(t: Tuple) { typle(t, { min: 1, unroll: 0 }); } }
export function long(t: [1, 2, 3]) { typle(t, { unroll: 2 }); return typleFor(t, String); }
export function guarded(t: Tuple) { if (t.length < 3) return []; typle(t, { unroll: 2 }); return typleFor(t, String); }
export function parsed<T extends Tuple>(text: string): T { const t = JSON.parse(text); typle(t, { max: 2 }); return t; }
`,
    "b.js": 'import { typleFor } from "typle.macro"; export const two = typleFor(2, String);',
    "c.ts": `// @ts-nocheck\n${zip("[b[i], x]")}`,
    "d.ts": `${IMPORT}export function lazy(t: Tuple) { typle(t, { max: 1 });
  // @ts-ignore
  return import("missing");
}`,
  });
  const result = typle("check");
  const noLength = "is not checked: no length that its tuple can have gets code of its own";
  expect(reports(result)).toEqual([
    "a.ts:2:27 `inner` is not checked: the type of the tuple at 2:58 is `any`",
    `a.ts:3:18 \`constructor\` ${noLength}`,
    `a.ts:4:8 \`long\` ${noLength}`,
    `a.ts:5:8 \`guarded\` ${noLength}`,
    "a.ts:6:8 `parsed` is not checked: the type of the tuple at 6:94 is `any`",
    "b.js:1:41 `two` is not checked: it is not in a TypeScript file",
    "c.ts:3:8 `zip` is not checked: its file has `@ts-nocheck`",
    expect.stringMatching(/^d.ts:2:8 `lazy` is not checked: tsc says of a copy/),
    "0 functions checked at each length, 8 not checked, 0 errors",
  ]);
  expect(result.status).toBe(0);
  expect(typle("check", "--deny-unchecked")).toMatchObject({ stdout: result.stdout, status: 1 });
  expect(typle("check", "--deny-unchecked", "--allow-unchecked").status).toBe(2);
});

test.each([
  [
    "in JavaScript",
    "a.js",
    'import { typle } from "typle.macro"; export function f(t) { typle(t); }',
  ],
  [
    "whose tuple cannot be given a length",
    "a.ts",
    `${IMPORT}type Twice<T extends Tuple> = [...T, ...T];
export function f<T extends Tuple>(t: Twice<T>) { typle(t, { max: 2 }); }`,
  ],
])("fails for a typle statement %s, unless allowed or in a referenced project", (_, name, text) => {
  const { typle } = project({
    "lib/tsconfig.json": tsconfig({
      allowJs: true,
      composite: true,
      noEmit: false,
      outDir: "dist",
    }),
    [`lib/${name}`]: text,
    "app/tsconfig.json": tsconfig({}, { references: [{ path: "../lib" }] }),
    "app/main.ts": "export {};",
  });
  const summary = "0 functions checked at each length, 1 not checked, 0 errors\n";
  const runs = [["lib"], ["lib", "--allow-unchecked"], ["app"]].map((args) =>
    typle("check", "-p", ...args),
  );
  expect(runs.map(({ stdout }) => stdout.slice(-summary.length))).toEqual([
    summary,
    summary,
    summary,
  ]);
  expect(runs.map(({ status }) => status)).toEqual([1, 0, 0]);
  expect(runs[0].stdout).toContain("unless you pass --allow-unchecked");
});

test("reports a build error, and an error in the configuration", () => {
  const { typle } = project({
    "tsconfig.json": tsconfig(),
    "wrong.json": tsconfig({ strictest: true }),
    "a.ts": `${IMPORT}export const f = (t: Tuple) => typleFor(t, String);`,
  });
  expect(typle("check")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("a.ts:2:41 typle(unknown-length)"),
  });
  const { status, stdout, stderr } = typle("check", "-p", "wrong.json");
  expect([status, stdout + stderr]).toEqual([1, expect.stringContaining("strictest")]);
});

test("lists the trusted casts on request, and the calls that lead to an error in a copy", () => {
  const { typle } = project({
    "tsconfig.json": tsconfig(),
    "a.ts": `import { typleFor, typleInline } from "typle.macro";
const at = typleInline((v: number[], i: number) => v[i]!);
const last = typleInline((v: number[], n: number) => at(v, n));
export const wrong = (v: [number, number]) => last(v, 2);
export const trusted = (v: number[]) => typleFor(2, (i) => v[i]!) as unknown as [1, 2];
`,
  });
  expect(typle("check").stdout).not.toContain("trusted:");
  expect(typle("check", "--list-trusted").stdout).toBe(`\
a.ts:2:54 error TS2493: The index 2 is outside a length of 2.
> 2 | const at = typleInline((v: number[], i: number) => v[i]!);
    |                                                      ^
in the copy for the call at a.ts:3:54
in the copy for the call at a.ts:4:47

a.ts:5:41 trusted: as [1, 2]
a.ts:5:60 trusted: v[i]!

2 functions checked at each length, 0 not checked, 1 error, 2 casts trusted
`);
});

test("follows a thousand passes", () => {
  const { typle } = project({
    "tsconfig.json": tsconfig(),
    "long.ts": `${IMPORT}type Long = Float32Array & { length: 1000 };
export function loop(v: Long) { for (let i = typleConst(0); i <= 1000; i++) if (v[0]) v[i] = 0; }
export const fold = (v: Long) => typleFold(1001, 0, (sum: any, i) => sum + v[i]);
`,
  });
  expect(reports(typle("check"))).toEqual([
    "long.ts:3:89 error TS2493",
    "long.ts:4:78 error TS2493",
    "2 functions checked at each length, 0 not checked, 2 errors",
  ]);
});
