import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { EXTENSION } from "../plugins/transform";
import { Failure } from "../text/failure";

const DECLARATIONS = /\.d\.(?:\w+\.)?[cm]?ts$/i;

/** `names`, with each folder replaced by the scripts and components below it. `outDir` holds none. */
export function findSources(names: string[], outDir?: string): string[] {
  return names.flatMap((name) => {
    if (!isFolder(name)) return name;
    const sources = sourcesIn(name, outDir && resolve(outDir));
    if (sources.length === 0)
      throw new Failure(`${name}: this folder has no JavaScript or TypeScript`);
    return sources;
  });
}

export function isFolder(name: string): boolean {
  return statSync(name, { throwIfNoEntry: false })?.isDirectory() === true;
}

/** A link to a folder is not followed, as it may lead in a circle. */
function sourcesIn(folder: string, skipped: string | undefined): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => name !== "node_modules" && !name.startsWith("."))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return resolve(path) === skipped ? [] : sourcesIn(path, skipped);
      return EXTENSION.test(path) && !DECLARATIONS.test(path) && !isFolder(path) ? path : [];
    });
}
