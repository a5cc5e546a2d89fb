// The files that the build-time cases compile. Each exports `result`.
import { list } from "../case";

const IMPORT =
  'import { typle, typleConst, typleFold, typleFor, typleInline } from "typle.macro";\n';

/** Ten lines of ordinary TypeScript. */
function ordinary(n: number): string {
  return `interface Item${n} { name: string; sizes: number[] }
export function total${n}(items: readonly Item${n}[], floor = ${n}): number {
  let total = 0;
  for (const { name, sizes } of items) {
    if (name.startsWith("_")) continue;
    total += sizes.filter((size) => size > floor).reduce((sum, size) => sum + size, 0);
  }
  return Math.max(total, floor);
}
`;
}

/** Ten lines with three uses of the macros. */
function unrolled(n: number): string {
  return `export const add${n} = (a: number[], b: number[]): number[] => typleFor(3, (i) => a[i] + b[i]);
export function dot${n}(a: readonly number[], b: readonly number[]): number {
  typle(a, b, { max: 4 });
  return typleFold(a, ${n}, (sum, x, i) => sum + x * b[i]);
}
export function scale${n}(v: number[], by: number): void {
  for (let i = typleConst(0); i < 4; i++) v[i] *= by;
}

`;
}

export function withoutMacros(lines: number): string {
  return `${list(lines / 10, ordinary).join("\n")}export const result = total1([{ name: "", sizes: [5] }]);`;
}

/** Half of it uses the macros. */
export function withMacros(lines: number): string {
  const parts = list(lines / 20, (n) => ordinary(n) + unrolled(n));
  return `${IMPORT}${parts.join("\n")}export const result = dot0(add0([1, 2, 3], [1, 1, 1]), [1, 1, 1]);`;
}

export function withCopies(count: number): string {
  return `${IMPORT}const f = (a: number[]) => typleFor(${count}, (i) => a[i % 2] * i);
export const result = f([0, 1]).length === ${count};`;
}

export function withCallSites(count: number): string {
  const sites = list(count, (n) => `all.push((a: number[]) => typleFor(3, (i) => a[i] + ${n}));`);
  return `${IMPORT}const all: unknown[] = [];\n${sites.join("\n")}\nexport const result = all.length === ${count};`;
}

export const PAST_THE_LIMIT: string = `${IMPORT}export const result = (a: number[]) =>
  typleFor(1024, (i) => typleFor(1024, (j) => typleFor(1024, (k) => a[i] * a[j] + a[k])));`;

/** Each site passes a table to one inline function, which calls another. */
export function withInlineCalls(count: number): string {
  const sites = list(count, (n) => `all.push((a: number[]) => mix(a, [${n % 31}, 7]));`);
  return `${IMPORT}const rotl = typleInline((x: number, n: number) => (x << n) | (x >>> (32 - n)));
const mix = typleInline((v: number[], by: number[]) => typleFold(by, 0, (sum, n, i) => sum ^ rotl(v[i], n)));
const all: unknown[] = [];\n${sites.join("\n")}\nexport const result = all.length === ${count};`;
}

/** Only a value of run time would end it. */
export const RUNAWAY_RECURSION: string = `${IMPORT}
const sum = typleInline((a: number[], i: number): number => (i < a.length ? a[i] + sum(a, i + 1) : 0));
export const result = (a: number[]) => sum(a, 0);`;

/** It ends within `maxDepth`, after 2 ** 40 copies. */
export const EXPONENTIAL_INLINING: string = `${IMPORT}
const tree = typleInline((a: number[], n: number): number => (n === 0 ? a[0] : tree(a, n - 1) + tree(a, n - 1)));
export const result = (a: number[]) => tree(a, 40);`;
