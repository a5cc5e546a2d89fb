import { chmodSync, copyFileSync, readFileSync } from "node:fs";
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

/** Code that runs in users' programs: one file with no imports, as CommonJS and as an ES module. */
export async function buildRunTime(entryPoints: string[]): Promise<void> {
  const common: BuildOptions = { ...shared, entryPoints, bundle: true, plugins: [expandMacros] };
  await build({ ...common, format: "cjs", platform: "node" });
  await build({ ...common, format: "esm", outExtension: { ".js": ".mjs" } });
}

/** Code that runs in users' builds: a module for each source file, so that all entries share one engine. */
export async function buildTools(): Promise<void> {
  const folders = ["bundlers", "check", "cli", "engine", "specialise", "standalone"];
  const files = ["babel", "cli", "macro", "runtime/accepted-lengths"];
  const entryPoints = [...folders.map((name) => `${name}/**/*`), ...files].map(
    (name) => `src/${name}.ts`,
  );
  await build({ ...shared, entryPoints, format: "cjs", platform: "node" });
  copyFileSync("src/errors.json", "dist/errors.json");
  chmodSync("dist/cli.js", 0o755);
}
