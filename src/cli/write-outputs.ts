import { mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { COMPONENT } from "../standalone/component/blocks";
import type { Printed } from "../text/print";
import { Failure } from "../text/failure";

export interface Output extends Printed {
  /** The byte-order mark to write first, if any. */
  mark: string;
}

/** Writes each file and its source map, keeping their places below the folder that they and `folders` share. */
export function writeOutputs(
  outputs: Map<string, Output>,
  outDir: string,
  folders: string[],
): void {
  const base = sharedFolder(
    [...folders, ...[...outputs.keys()].map(dirname)].map((name) => resolve(name)),
  );
  const files = new Map<string, string>();
  for (const [name, { code, map, mark }] of outputs) {
    const target = join(outDir, relative(base, name));
    const file = basename(target);
    const sources = map.sources.map((source) =>
      isAbsolute(source) ? relative(dirname(target), source).split(sep).join("/") : source,
    );
    files.set(`${target}.map`, JSON.stringify({ ...map, file, sources }));
    // In a component the comment would be markup.
    files.set(target, mark + (COMPONENT.test(file) ? code : withMapComment(code, file)));
  }
  const inputs = new Set([...outputs.keys()].map(identity));
  const clash = [...files.keys()].find((target) => inputs.has(identity(target)));
  if (clash) throw new Failure(`${clash}: this would overwrite an input; choose another --out-dir`);
  for (const [target, text] of files) writeWhole(target, text);
}

function withMapComment(code: string, file: string): string {
  const newline = /\r\n?|\n/.exec(code)?.[0] ?? "\n";
  const lines = /[\r\n]$/.test(code) ? code : code + newline;
  return `${lines}//# sourceMappingURL=${encodeURIComponent(file)}.map${newline}`;
}

function sharedFolder(paths: string[]): string {
  let folder = paths[0];
  const isOutside = (path: string): boolean => relative(folder, path).split(sep)[0] === "..";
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
