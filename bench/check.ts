// Times `typle check` against plain tsc, on a generated project of 1,000 files of which 50 use macros.
// An argument names the folder of another TypeScript.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const FILES = 1000;
const ROUNDS = 5;
const root = join(__dirname, "..");
const typescript = resolve(process.argv[2] ?? join(root, "node_modules/typescript"));

const ordinary = (n: number): string => `
${n > 0 ? `import { Store${n >> 1} as Parent } from "./file${n >> 1}.js";` : "class Parent { size(): number { return 0; } }"}

export interface Item${n} { id: string; tags: string[]; price: number; state: "open" | "held" | "sold" }
export type Event${n} = { kind: "add"; item: Item${n} } | { kind: "drop"; id: string } | { kind: "clear" };

export class Store${n} {
  private readonly items = new Map<string, Item${n}>();
  private readonly parent = new Parent();
  size(): number {
    return this.items.size + this.parent.size();
  }
  apply(event: Event${n}): void {
    switch (event.kind) {
      case "add": this.items.set(event.item.id, { ...event.item, tags: [...event.item.tags] }); break;
      case "drop": this.items.delete(event.id); break;
      default: this.items.clear();
    }
  }
  total(state: Item${n}["state"]): number {
    return [...this.items.values()].filter((item) => item.state === state).reduce((sum, { price }) => sum + price, 0);
  }
}

export function groupBy${n}<T, K extends keyof T>(rows: readonly T[], key: K): Map<T[K], T[]> {
  const groups = new Map<T[K], T[]>();
  for (const row of rows) groups.set(row[key], [...(groups.get(row[key]) ?? []), row]);
  return groups;
}

export async function load${n}(ids: string[], read: (id: string) => Promise<Item${n} | undefined>) {
  const found = await Promise.all(ids.map(async (id) => [id, await read(id)] as const));
  return groupBy${n}(found.flatMap(([, item]) => (item ? [item] : [])), "state");
}
`;

const MACROS = `
import { typle, typleConst, typleFold, typleFor, type Tuple, type Zip } from "typle.macro";

export function zip<A extends Tuple, B extends Tuple>(a: A, b: B): Zip<A, B> {
  typle(a, b);
  return typleFor(a, (x, i) => [x, b[i]]) as Zip<A, B>;
}
export function runAll(tasks: readonly { run(): void }[]): void {
  typle(tasks);
  for (const task of typleConst(tasks)) task.run();
}
type Vec4 = [number, number, number, number];
export const dot = (a: Vec4, b: Vec4): number => typleFold(4, 0, (sum, i) => sum + a[i] * b[i]);
`;

const folder = mkdtempSync(join(tmpdir(), "typle-bench-"));
mkdirSync(join(folder, "node_modules"));
symlinkSync(root, join(folder, "node_modules/typle.macro"), "junction");
symlinkSync(typescript, join(folder, "node_modules/typescript"), "junction");
const compilerOptions = {
  strict: true,
  target: "es2022",
  module: "nodenext",
  types: [],
  skipLibCheck: true,
  noEmit: true,
};
writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
for (let n = 0; n < FILES; n++)
  writeFileSync(join(folder, `file${n}.ts`), (n % 20 === 0 ? MACROS : "") + ordinary(n));

/** Either command fails for any error, and `typle check` for any function that it did not check. */
function seconds(args: string[]): number {
  const start = performance.now();
  execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  return (performance.now() - start) / 1000;
}

try {
  const rounds = Array.from({ length: ROUNDS }, () => [
    seconds([join(typescript, "bin/tsc")]),
    seconds([join(root, "dist/cli.js"), "check", "--deny-unchecked"]),
  ]);
  const [plain, ours] = [0, 1].map((i) => Math.min(...rounds.map((round) => round[i])));
  console.log(
    `tsc ${plain.toFixed(2)} s, typle check ${ours.toFixed(2)} s, ratio ${(ours / plain).toFixed(2)}`,
  );
} finally {
  rmSync(folder, { recursive: true });
}
