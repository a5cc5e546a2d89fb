// Expands and builds the code under measurement.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { Disk } from "../src/link/disk";
import { runSync } from "../src/link/host";
import { expandModule } from "../src/standalone/expand";

export const MEASURE = "bench/dist/measure.js";

const disk = new Disk();

const expandMacros: Plugin = {
  name: "expand-macros",
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const file = { name: path, code: readFileSync(path, "utf8") };
      const expanded = runSync(expandModule(file, {}, disk.followingOf(path)));
      return expanded && { contents: expanded.code, loader: "ts" };
    });
  },
};

const shared: BuildOptions = { format: "esm", platform: "node", plugins: [expandMacros] };

/** Like their rivals, the examples are loaded as modules: a bundle has `var` where they have `const`. */
const examplesApart: Plugin = {
  name: "examples-apart",
  setup({ onResolve }) {
    onResolve({ filter: /\.\.\/examples\// }, ({ path }) => ({
      path: `./${path.slice(path.indexOf("examples/"))}.js`,
      external: true,
    }));
  },
};

/** Each file of `folder` becomes an ES module in `outdir`. */
export async function buildModules(folder: string, outdir: string): Promise<void> {
  const entryPoints = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `${folder}/${name}`);
  await build({ ...shared, entryPoints, outdir });
  writeFileSync("bench/dist/package.json", '{ "type": "module" }');
}

export async function buildMeasure(): Promise<void> {
  await buildModules("examples", "bench/dist/examples");
  const plugins = [examplesApart, expandMacros];
  await build({
    ...shared,
    plugins,
    bundle: true,
    entryPoints: ["bench/measure.ts"],
    outfile: MEASURE,
  });
}

/** The minified and gzipped bytes of an export of kernels.ts. */
export async function sizeOf(kernel: string): Promise<number> {
  const stdin = { contents: `export { ${kernel} } from "./kernels";`, resolveDir: "bench" };
  const { outputFiles } = await build({
    ...shared,
    stdin,
    bundle: true,
    minify: true,
    write: false,
  });
  return gzipSync(outputFiles[0].contents).length;
}
