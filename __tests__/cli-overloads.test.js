import { project, tsconfig } from "./support/project";

const SOURCE = `import { typle, typleFold, typleFor, type Tuple, type Zip } from "typle.macro";

/** Left to right. */
export function pipe<A, T extends Tuple>(
  value: A,
  ...fns: { [K in keyof T]: (x: [A, ...T][K & keyof [A, ...T]]) => T[K] }
): [A, ...T][T["length"]] {
  typle(fns, { unroll: 2 });
  return typleFold(fns, value, (acc: any, f: any) => f(acc));
}

export class Table {
  zip<A extends Tuple<string>, B extends Tuple>(a: A, b: B, strict = true): Zip<A, B> {
    typle(a, b, { min: 1, max: 1 });
    return typleFor(a, (x, i) => [x, b[i]]) as Zip<A, B>;
  }
}

export const size = <T extends Tuple>(t: T): number => { typle(t); return t.length; };
`;

test("writes an overload for each length, then the general signature where there is no max", () => {
  const { stdout, stderr } = project({ "a.ts": SOURCE }).typle("expand", "--overloads", "a.ts");
  expect(stdout.match(/^(export function pipe| {2}zip).*/gm)).toEqual([
    "export function pipe<A>(value: A): A;",
    "export function pipe<A, T0>(value: A, f0: (x: A) => T0): T0;",
    "export function pipe<A, T0, T1>(value: A, f0: (x: A) => T0, f1: (x: T0) => T1): T1;",
    expect.stringMatching(/^export function pipe<A, T extends Tuple>\(value: A, \.\.\.fns: .*;$/),
    "export function pipe<A, T extends Tuple>(",
    "  zip<A0 extends string, B0>(a: readonly [A0], b: readonly [B0], strict?: boolean): Zip<readonly [A0], readonly [B0]>;",
    expect.stringMatching(/^ {2}zip<A extends Tuple<string>.*\{$/),
  ]);
  expect(stdout.match(/Left to right/g)).toHaveLength(4);
  expect(stderr).toBe(
    "a.ts:19:21 `size` gets no overloads: only a function declaration or a method of a class can have them\n",
  );
});

test("the source compiles and passes typle check, but only its overloads infer every callback", () => {
  const use = (from) =>
    `import { pipe } from "${from}";\nexport const text: string = pipe(1, (x) => x + 1, (x) => x.toFixed());`;
  const { typle, tsc } = project({
    "a.ts": SOURCE,
    "before.ts": use("./a"),
    "after.ts": use("./out/a"),
    "source.json": tsconfig({}, { files: ["a.ts"] }),
    "tsconfig.json": tsconfig(),
  });
  expect(typle("check", "-p", "source.json").status).toBe(0);
  expect(typle("expand", "--overloads", "a.ts", "--out-dir", "out").status).toBe(0);
  const failing = tsc().stdout.match(/^\S+?(?=\()/gm);
  expect([...new Set(failing)]).toEqual(["before.ts"]);
});

test("an overload accepts no more than the signature does, or the reason is given", () => {
  const body = "{ typle(t, { min: 2, max: 2 }); throw t; }";
  const source = `import { typle, type Tuple } from "typle.macro";
export function same<T extends Tuple>(t: T): [T, T[0], keyof T, T[], ...T] ${body}
export function led<T extends [string, ...number[]]>(t: T): void ${body}
export function scaled<T extends Tuple>(t: T, by = 2 * 2): void ${body}
export function echo<T extends Tuple>(...t: T): typeof t ${body}
export function some<T extends unknown[]>(...t: { [K in keyof T]?: T[K] }): void ${body}`;
  const { stdout, stderr } = project({ "a.ts": source }).typle("expand", "--overloads", "a.ts");
  expect(stdout.match(/^export .*;$/gm)).toEqual([
    "export function same<T0, T1>(t: readonly [T0, T1]): [readonly [T0, T1], T0, keyof readonly [T0, T1], (readonly [T0, T1])[], T0, T1];",
    "export function led<T0 extends string, T1 extends number>(t: [T0, T1]): void;",
  ]);
  expect(stderr.match(/`.*/g)).toEqual([
    "`scaled` gets no overloads: a parameter with a default has no type",
    "`echo` gets no overloads: its rest parameter cannot become separate ones",
    "`some` gets no overloads: its rest parameter cannot become separate ones",
  ]);
});
