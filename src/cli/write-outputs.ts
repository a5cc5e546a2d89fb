import { mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import type { Printed } from "../standalone/print";
import { Failure } from "../standalone/failure";

/** Writes each file and its source map, keeping their places below the folder that they share. */
export function writeOutputs(outputs: Map<string, Printed>, outDir: string): void {
  const base = sharedFolder([...outputs.keys()].map((name) => resolve(name)));
  const files = new Map<string, string>();
  for (const [name, { code, map }] of outputs) {
    const target = join(outDir, relative(base, name));
    const file = basename(target);
    const source = relative(dirname(target), name).split(sep).join("/");
    files.set(`${target}.map`, JSON.stringify({ ...map, file, sources: [source] }));
    files.set(target, `${code}\n//# sourceMappingURL=${encodeURIComponent(file)}.map\n`);
  }
  const inputs = new Set([...outputs.keys()].map(identity));
  const clash = [...files.keys()].find((target) => inputs.has(identity(target)));
  if (clash) throw new Failure(`${clash}: this would overwrite an input; choose another --out-dir`);
  for (const [target, text] of files) writeWhole(target, text);
}

function sharedFolder(paths: string[]): string {
  let folder = dirname(paths[0]);
  const isOutside = (path: string): boolean => relative(folder, path).startsWith(`..${sep}`);
  while (paths.some(isOutside)) folder = dirname(folder);
  return folder;
}

/** The same for every name of one file, through links and whatever the case of its letters. */
function identity(path: string): string | undefined {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats && `${stats.dev}:${stats.ino}`;
}

function writeWhole(target: string, text: string): void {
  const draft = `${target}.${process.pid}.tmp`;
  mkdirSync(dirname(target), { recursive: true });
  try {
    writeFileSync(draft, text);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
