import type { PluginPass } from "@babel/core";
import { expandFile, type Babel } from "./engine/host";
import type { Options } from "./engine/options";

/** The engine as an ordinary Babel plugin. Its type names none of Babel's, which users may lack. */
function typlePlugin(babel: object, options: Options = {}): object {
  return {
    name: "typle.macro",
    // Before any visitor, so that the order of plugins does not matter.
    pre(this: PluginPass): void {
      expandFile(babel as Babel, this, options);
    },
    visitor: {},
  };
}

export = typlePlugin;
