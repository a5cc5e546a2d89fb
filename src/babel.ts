import type { PluginObj } from "@babel/core";
import { expandFile, type Babel } from "./engine/host";

/** The engine as an ordinary Babel plugin. Its options are `maxCopies` and `maxNodes`. */
export default function typlePlugin(babel: Babel, options: object = {}): PluginObj {
  return {
    name: "typle.macro",
    // Before any visitor, so that the order of plugins does not matter.
    pre() {
      expandFile(babel, this, options);
    },
    visitor: {},
  };
}
