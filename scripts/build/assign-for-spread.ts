import { transformFileSync } from "@babel/core";
import type { Plugin } from "esbuild";

/** In V8, a syntax node that `{ ...node, key }` makes has a shape of its own, which slows every later pass. */
export const assignForSpread: Plugin = {
  name: "assign-for-spread",
  setup({ onLoad }) {
    onLoad({ filter: /src.engine.*\.ts$/ }, ({ path }) => {
      const plugins = [["@babel/plugin-transform-object-rest-spread", { useBuiltIns: true }]];
      const result = transformFileSync(path, {
        configFile: false,
        assumptions: { setSpreadProperties: true },
        parserOpts: { plugins: ["typescript"] },
        plugins,
      });
      return { contents: result?.code ?? "", loader: "ts" };
    });
  },
};
