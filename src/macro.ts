// The package's `main`. babel-plugin-macros loads it as the macro, and a resolver that knows neither
// `exports` nor `module` loads it for the plain definitions. So it is both.
import type { MacroParams } from "babel-plugin-macros";
import type * as host from "./engine/host";
import * as plain from "./index";

/** The engine finds the imports by itself, and removes them too. */
function macro({ babel, state, config }: MacroParams): { keepImports: true } {
  // Not written as `require(...)`, which a bundler would follow.
  const { require: load } = module;
  const { expandFile }: typeof host = load.call(module, "./engine/host.js");
  expandFile(babel, state, config ?? {});
  return { keepImports: true };
}

// The last two are what `createMacro` would add, without its import of babel-plugin-macros.
export = Object.assign(macro, plain, { isBabelMacro: true, options: { configName: "typle" } });
