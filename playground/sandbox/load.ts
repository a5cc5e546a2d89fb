import * as macros from "../../src/index";
import * as tuple from "../../src/tuple/index";
import { entryOf, resolve, type Program } from "../program";

type Exports = Record<string, unknown>;

// Copied, as the getters of a bundled namespace would be charged to the plain program.
const PACKAGES = new Map<string, Exports>([
  ["typle.macro", { ...macros }],
  ["typle.macro/tuple", { ...tuple }],
]);

/** Runs a program of CommonJS modules, and gives what its entry exports. */
export function load(program: Program): Exports {
  const loaded = new Map<string, { exports: Exports }>();

  function importFrom(importer: string, specifier: string): Exports {
    const path = resolve(Object.keys(program), specifier, importer);
    const exports = path === undefined ? PACKAGES.get(specifier) : exportsOf(path);
    if (exports) return exports;
    const known = [...PACKAGES.keys(), "the program's own files"].join(", ");
    throw new Error(`cannot import "${specifier}" in the playground, which has only ${known}`);
  }

  function exportsOf(path: string): Exports {
    let module = loaded.get(path);
    if (!module) {
      loaded.set(path, (module = { exports: {} }));
      const require = (specifier: string): Exports => importFrom(path, specifier);
      new Function("module", "exports", "require", program[path])(module, module.exports, require);
    }
    return module.exports;
  }

  return exportsOf(entryOf(program));
}
