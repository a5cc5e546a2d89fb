import { join } from "node:path";
import { transformSync, type Options } from "@swc/core";
import { isCommonJs, swcSyntax } from "./dialect";

/** `TYPLE_WASM` names another build of the plugin to test. */
const PLUGIN = process.env.TYPLE_WASM ?? "typle.macro/swc";
const cacheRoot = join(__dirname, "../../node_modules/.cache/swc");

export interface SwcSettings extends Options {
  runPluginFirst?: boolean;
}

export function pluginsOf(options: object): { cacheRoot: string; plugins: [string, object][] } {
  return { cacheRoot, plugins: [[PLUGIN, options]] };
}

/** With `plugin` options it expands the macros. Without, it only strips types and prints. */
export function runSwc(
  source: string,
  filename: string,
  plugin?: object,
  settings: SwcSettings = {},
): string {
  const { runPluginFirst, jsc, ...others } = settings;
  return transformSync(source, {
    filename,
    swcrc: false,
    isModule: !isCommonJs(filename),
    ...others,
    jsc: {
      parser: swcSyntax(filename),
      target: "esnext",
      transform: { react: { runtime: "preserve" } },
      ...jsc,
      experimental: { runPluginFirst, ...(plugin && pluginsOf(plugin)) },
    },
  } as Options).code;
}

/** The expanded source, with its JSX but without its types. */
export function expandWithSwc(
  source: string,
  filename: string,
  options: object = {},
  settings?: SwcSettings,
): string {
  return runSwc(source, filename, options, settings);
}
