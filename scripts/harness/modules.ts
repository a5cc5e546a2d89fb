import { posix } from "node:path";
import { runSync, type ModuleHost } from "../../src/link/host";
import { Modules } from "../../src/link/modules";
import { expandModule } from "../../src/standalone/expand";
import type { Printed } from "../../src/text/print";
import { observeMain, type Observation } from "./observe";
import { runSwc } from "./swc";

/** A program of several modules, by their paths. `main.js` or `main.ts` exports `main(log)`. */
export type Files = Record<string, string>;

function resolveIn(files: Files, specifier: string, importer: string): string | undefined {
  const path = specifier.startsWith(".")
    ? posix.join(posix.dirname(importer), specifier)
    : `node_modules/${specifier}/index.js`;
  return [path, `${path}.js`, path.replace(/\.js$/, ".ts")].find((each) => each in files);
}

export interface Expanded {
  files: Files;
  printed: Record<string, Printed | undefined>;
  /** For each file, the others that its expansion rests on. */
  watched: Record<string, string[]>;
  read: string[];
}

/** Expands every module, following the imports. */
export function expandModules(files: Files, options: object = {}): Expanded {
  const modules = new Modules();
  const result: Expanded = { files: { ...files }, printed: {}, watched: {}, read: [] };
  for (const [name, code] of Object.entries(files).filter(([, text]) =>
    text.includes("typle.macro"),
  )) {
    const watched = new Set<string>();
    const host: ModuleHost = {
      resolve: (specifier, importer) => resolveIn(files, specifier, importer),
      read: (id) => (result.read.push(id), { name: id, code: files[id] }),
      specifierOf: (id, importer) => `./${posix.relative(posix.dirname(importer), id)}`,
      watch: (id) => void watched.add(id),
    };
    result.printed[name] = runSync(
      expandModule({ name, code }, options, { id: name, host, modules }),
    );
    result.files[name] = result.printed[name]?.code ?? code;
    result.watched[name] = [...watched];
  }
  return result;
}

/** Runs the modules as they are. They may log as they load, with the global `log`. */
export function observeModules(files: Files): Promise<Observation> {
  return observeMain((log) => (loadMain(files, { log }) as (first: unknown) => unknown)(log));
}

/** The default export of the main module. Every module sees `globals`. */
export function loadMain(files: Files, globals: Record<string, unknown>): unknown {
  const load = loaderOf(files, globals);
  return (load("main.ts" in files ? "main.ts" : "main.js") as { default: unknown }).default;
}

/** Gives a function that runs a module, once, and returns its exports. */
export function loaderOf(files: Files, globals: object = {}): (name: string) => unknown {
  const loaded = new Map<string, { exports: unknown }>();
  const load = (name: string): unknown => {
    if (name.endsWith(".json") && !loaded.has(name))
      loaded.set(name, { exports: JSON.parse(files[name]) });
    if (loaded.has(name)) return loaded.get(name)?.exports;
    const module = { exports: {} };
    loaded.set(name, module);
    const requireFrom = (specifier: string): unknown => {
      const id = resolveIn(files, specifier, name);
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- the program's own import
      return id === undefined ? require(specifier) : load(id);
    };
    const code = runSwc(files[name], name, undefined, { module: { type: "commonjs" } });
    const scope = { module, exports: module.exports, require: requireFrom, ...globals };
    new Function(...Object.keys(scope), code)(...Object.values(scope));
    return module.exports;
  };
  return load;
}
