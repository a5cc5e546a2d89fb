import { join } from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { expandMacros } from "../../scripts/build/code";
import type { Example } from "../program";
import { readExamples, readText } from "./examples";

const PLAYGROUND = join(__dirname, "..");
export const DIST = join(PLAYGROUND, "dist");

// Classic scripts, as a page that is opened from a file may load no module.
const shared: BuildOptions = {
  absWorkingDir: PLAYGROUND,
  bundle: true,
  format: "iife",
  target: "es2022",
  minify: true,
};

const bundledBabel: Plugin = {
  name: "bundled-babel",
  setup({ onResolve }) {
    onResolve({ filter: /\/peer$/ }, () => ({ path: join(PLAYGROUND, "engine/peer.ts") }));
  },
};

export async function bundle(outdir: string = DIST): Promise<void> {
  const first: Example = {
    name: "sharpen",
    program: { "sharpen.ts": readText(join(PLAYGROUND, "sharpen.ts")) },
  };
  const embedded = {
    EXAMPLES: [first, ...readExamples(join(PLAYGROUND, "../examples"))],
    ENGINE_SCRIPT: await scriptOf("engine/worker.ts", {
      plugins: [bundledBabel],
      define: { "process.env": "{}" },
    }),
    SANDBOX_SCRIPT: await scriptOf("sandbox/worker.ts", {
      plugins: [expandMacros],
      // A result shows the names of its classes.
      minify: false,
    }),
    SANDBOX_FRAME: readText(join(PLAYGROUND, "sandbox/frame.html")),
  };
  await build({
    ...shared,
    entryPoints: ["page/index.html", "page/main.ts", "page/style.css"],
    loader: { ".html": "copy" },
    outdir,
    define: Object.fromEntries(
      Object.entries(embedded).map(([name, value]) => [name, JSON.stringify(value)]),
    ),
  });
}

async function scriptOf(entry: string, options: BuildOptions): Promise<string> {
  const { outputFiles } = await build({
    ...shared,
    ...options,
    entryPoints: [entry],
    write: false,
  });
  return outputFiles[0].text;
}
