import { chmodSync, readFileSync } from "node:fs";
import { transformFileSync } from "@babel/core";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { expandSource } from "../../src/standalone/expand";

const shared: BuildOptions = { target: "es2022", outdir: "dist", outbase: "src" };

export const expandMacros: Plugin = {
  name: "expand-macros",
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const expanded = expandSource({ name: path, code: readFileSync(path, "utf8") });
      return expanded && { contents: expanded.code, loader: "ts" };
    });
  },
};

/** In V8, a syntax node that `{ ...node, key }` makes has a shape of its own, which slows every later pass. */
const assignForSpread: Plugin = {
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

/** Code that runs in users' programs: one file with no imports, as CommonJS and as an ES module. */
export async function buildRunTime(entryPoints: string[]): Promise<void> {
  const common: BuildOptions = { ...shared, entryPoints, bundle: true, plugins: [expandMacros] };
  await build({ ...common, format: "cjs", platform: "node" });
  await build({ ...common, format: "esm", outExtension: { ".js": ".mjs" } });
}

/** Code that runs in users' builds. Calls across CommonJS modules are slow, so the engine is bundled. */
export async function buildTools(): Promise<void> {
  const common: BuildOptions = { ...shared, format: "cjs", platform: "node" };
  const bundles = ["src/engine/host.ts", "src/bundlers/plugin.ts", "src/cli.ts"];
  const plugins = [assignForSpread];
  await build({ ...common, entryPoints: bundles, bundle: true, packages: "external", plugins });
  const bundlers = ["esbuild", "rolldown", "rollup", "rspack", "vite", "webpack"];
  const entries = ["babel", "macro", ...bundlers.map((name) => `bundlers/${name}`)];
  await build({ ...common, entryPoints: entries.map((name) => `src/${name}.ts`) });
  chmodSync("dist/cli.js", 0o755);
}
