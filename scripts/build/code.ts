import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { expandAlone } from "../../src/standalone/expand";
import { assignForSpread } from "./assign-for-spread";

const shared: BuildOptions = { target: "es2022", outdir: "dist", outbase: "src" };

export const expandMacros: Plugin = {
  name: "expand-macros",
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const expanded = expandAlone({ name: path, code: readFileSync(path, "utf8") });
      return expanded && { contents: expanded.code, loader: "ts" };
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
  const bundles = ["src/engine/host.ts", "src/plugins/index.ts", "src/cli.ts"];
  const plugins = [assignForSpread];
  const external = ["../loaders/*"];
  await build({
    ...common,
    entryPoints: bundles,
    bundle: true,
    packages: "external",
    external,
    plugins,
  });
  const bundlers = ["esbuild", "rolldown", "rollup", "rspack", "vite", "webpack"];
  const entries = [
    "babel",
    "eslint",
    "macro",
    "register",
    "loaders/*",
    ...bundlers.map((name) => `bundlers/${name}`),
  ];
  await build({ ...common, entryPoints: entries.map((name) => `src/${name}.ts`) });
  bundlers.forEach(writeModuleEntry);
  chmodSync("dist/cli.js", 0o755);
}

/** The entry for `import` shares its code with the one for `require`, so that the engine loads once. */
function writeModuleEntry(bundler: string): void {
  const reexport = (path: string): string =>
    `import plugin from "${path}";\nexport default plugin;\n`;
  writeFileSync(`dist/bundlers/${bundler}.mjs`, reexport(`./${bundler}.js`));
  writeFileSync(`dist/bundlers/${bundler}.d.mts`, reexport(`../types/bundlers/${bundler}.js`));
}
