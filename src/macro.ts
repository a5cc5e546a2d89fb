import { createMacro } from "babel-plugin-macros";
import { expandFile } from "./engine/host";

/** What babel-plugin-macros loads. The engine finds the imports by itself, and removes them too. */
export = createMacro(
  ({ babel, state, config }) => {
    expandFile(babel, state, config ?? {});
    return { keepImports: true };
  },
  { configName: "typle" },
);
