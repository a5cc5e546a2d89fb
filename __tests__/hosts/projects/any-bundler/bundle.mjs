// Bundles into dist/main.cjs with the host that the argument names. settings.mjs has the entry, the
// plugin's options, and additions to the host's configuration. With `--watch`, it says `built` each time.
import { resolve } from "node:path";
import { config, entry, options } from "./settings.mjs";

const [host, watches] = process.argv.slice(2);
const { default: typle } = await import(`typle.macro/${host}`);
const plugins = [typle(options), ...(config.plugins ?? [])];
const output = { dir: "dist", entryFileNames: "main.cjs", format: "cjs", sourcemap: true };
// On a busy machine Rolldown would warn that the plugins are slow.
const untimed = { checks: { bundlerTimings: false } };
const announce = () => console.log("built");

function listenTo(watcher) {
  watcher.on("event", ({ code, error }) => {
    if (error) console.warn(error.message);
    if (code === "BUNDLE_END" || code === "ERROR") announce();
  });
}

async function roll(bundle, watch) {
  const onwarn = ({ message }) => console.warn(message);
  const all = { input: entry, onwarn, ...(host === "rolldown" && untimed), ...config, plugins };
  if (watches) listenTo(watch({ ...all, output }));
  else await (await bundle(all)).write(output);
}

function pack(bundle) {
  const base = { mode: "production", target: "node", entry, devtool: "source-map" };
  const output = { filename: "main.cjs" };
  const compiler = bundle({
    ...base,
    output,
    optimization: { minimize: false },
    ...(watches && { cache: true }),
    ...config,
    plugins,
  });
  const done = (error, stats) => {
    if (error || stats.hasErrors() || stats.hasWarnings())
      console.warn(error ?? stats.toString("errors-warnings"));
    if (watches) return announce();
    if (error || stats.hasErrors()) process.exitCode = 1;
    compiler.close(() => {});
  };
  if (watches) compiler.watch({}, done);
  else compiler.run(done);
}

await {
  rollup: () => import("rollup").then(({ rollup, watch }) => roll(rollup, watch)),
  rolldown: () => import("rolldown").then(({ rolldown, watch }) => roll(rolldown, watch)),
  webpack: async () => pack((await import("webpack")).default),
  rspack: async () => pack((await import("@rspack/core")).rspack),
  async esbuild() {
    const { build, context } = await import("esbuild");
    const base = { entryPoints: [entry], outfile: "dist/main.cjs", bundle: true, sourcemap: true };
    const all = { ...base, ...config, plugins };
    if (!watches) return build(all);
    plugins.push({ name: "announce", setup: ({ onEnd }) => onEnd(announce) });
    await (await context(all)).watch();
  },
  async vite() {
    const { build } = await import("vite");
    const result = await build({
      logLevel: "warn",
      build: {
        lib: { entry: resolve(entry), formats: ["cjs"], fileName: () => "main.cjs" },
        minify: false,
        sourcemap: true,
        rolldownOptions: untimed,
        watch: watches && {},
      },
      ...config,
      plugins,
    });
    if (watches) listenTo(result);
  },
}[host]();
