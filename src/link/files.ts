// What every host shares where a module is a file, and its `id` is its real path.
import { existsSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import type { Source } from "../text/parse";
import type { ModuleHost } from "./host";
import { seemsToExport } from "./previews";

const FOLLOWED = /(?<!\.d)\.(?:[cm]?[jt]sx?|json)$/i;

/** All of a host but its resolver and its watcher. */
export const FILES: Omit<ModuleHost, "resolve" | "watch"> = {
  read: (path) => (FOLLOWED.test(path) ? readModule(path) : undefined),
  specifierOf: exactSpecifier,
  seemsToExport,
};

/** Nothing if it cannot be read, which the host reports when it gets there. */
export function readModule(path: string): Source | undefined {
  try {
    return { name: nameOf(path), code: readFileSync(path, "utf8").replace(/^\uFEFF/, "") };
  } catch {
    return undefined;
  }
}

/** A path as errors show it. */
export function nameOf(path: string): string {
  return isAbsolute(path) ? relative(process.cwd(), path) : path;
}

/** For a bundler, which takes a file by its own name. */
export function exactSpecifier(path: string, importer: string): string | undefined {
  const way = relative(dirname(importer), path).replaceAll(sep, "/");
  if (isAbsolute(way) || /[!#%?]/.test(way)) return undefined;
  return way.startsWith("../") ? way : `./${way}`;
}

/**
 * For output that is not bundled. It may be compiled and shipped apart from other packages, so this stays
 * in its own, and names a TypeScript file as the other imports of `importer` would.
 */
export function portableSpecifier(path: string, importer: string): string | undefined {
  if (manifestOf(path) !== manifestOf(importer)) return undefined;
  const exact = exactSpecifier(path, importer);
  const code = readModule(importer)?.code ?? "";
  if (/\bfrom\s*["'][^"']+\.[cm]?tsx?["']/.test(code)) return exact;
  const isBare = /\bfrom\s*["'][^"']*\/[^"'./]+["']/.test(code) && !/\.[cm]?js["']/.test(code);
  return exact?.replace(/\.([cm]?)tsx?$/, (_, kind) => (isBare && !kind ? "" : `.${kind}js`));
}

export function manifestOf(path: string): string | undefined {
  return nearest("package.json", path);
}

/** The file called `name` beside `path`, or in the closest folder above. */
export function nearest(name: string, path: string): string | undefined {
  const folder = dirname(path);
  if (folder === path) return undefined;
  return existsSync(join(folder, name)) ? join(folder, name) : nearest(name, folder);
}
