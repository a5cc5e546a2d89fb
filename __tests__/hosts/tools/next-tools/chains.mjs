// The ways in which expansion and a tool come to stand in one build. Each makes a module of a source.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { transformSync as babelTransform } from "@babel/core";
import { transformSync as swcTransform } from "@swc/core";
import typle from "typle.macro/vite";
import { build } from "vite";

const require = createRequire(import.meta.url);

export function babel(source, name, plugins, presets = []) {
  const filename = join(import.meta.dirname, name);
  return babelTransform(source, {
    babelrc: false,
    configFile: false,
    filename,
    parserOpts: { plugins: ["jsx"] },
    plugins,
    presets,
  }).code;
}

export function swc(source, filename, expands, transform = {}) {
  const plugins = expands ? [[process.env.TYPLE_WASM ?? "typle.macro/swc", {}]] : [];
  return swcTransform(source, {
    filename,
    swcrc: false,
    jsc: {
      parser: { syntax: "ecmascript", jsx: true },
      target: "esnext",
      transform: { react: { runtime: "preserve" }, ...transform },
      experimental: { plugins, cacheRoot: join(import.meta.dirname, "node_modules/.cache/swc") },
    },
  }).code;
}

export async function vite(source, name, plugins, config = {}) {
  const root = mkdtempSync(join(tmpdir(), "typle-next-tools-"));
  const entry = join(root, name);
  writeFileSync(entry, source);
  try {
    const [{ output }] = await build({
      ...config,
      root,
      configFile: false,
      logLevel: "silent",
      plugins,
      build: {
        lib: { entry, formats: ["es"] },
        rolldownOptions: { external: /^[\w@]/ },
        minify: false,
        write: false,
      },
    });
    return output[0].code;
  } finally {
    rmSync(root, { recursive: true });
  }
}

/** For a tool that is a Babel plugin. Plugins run in their order, and before presets. */
export function chainsAround(tool, name) {
  const inVite = async () => (await import("@rolldown/plugin-babel")).default({ plugins: [tool] });
  return {
    unexpanded: (source) => babel(source, name, [tool]),
    "the macro, then the tool": (source) => babel(source, name, ["macros", tool]),
    "the tool, then the macro": (source) => babel(source, name, [tool, "macros"]),
    "the Babel plugin": (source) => babel(source, name, [tool, "typle.macro/babel"]),
    "SWC, then the tool": (source) => babel(swc(source, name, true), name, [tool]),
    "the tool, then SWC": (source) => swc(babel(source, name, [tool]), name, true),
    Vite: async (source) => vite(source, name, [typle(), await inVite()]),
  };
}

/** Runs a module that has no JSX but React's, and gives its exports. */
export function evaluate(code, globals = {}) {
  const script = babel(
    code,
    "lowered.jsx",
    ["@babel/plugin-transform-modules-commonjs"],
    [["@babel/preset-react", { runtime: "automatic" }]],
  );
  const exports = {};
  const scope = { exports, require, ...globals };
  new Function(...Object.keys(scope), script)(...Object.values(scope));
  return exports;
}
