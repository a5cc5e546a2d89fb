// webpack, and Rspack, which has the same interface.
import { createHash } from "node:crypto";
import { inspect } from "node:util";
import { version } from "../../../package.json";
import type { CompilerPlugin, PluginOptions } from "../../bundlers/types";
import { readPluginOptions } from "../options";
import { EXTENSION } from "../transform";

type Cache = boolean | { type?: string; version?: string };

interface Compiler {
  options: { module: { rules: object[] }; cache?: Cache; experiments?: { cache?: Cache } };
}

export function webpackPlugin(options?: PluginOptions): CompilerPlugin {
  const { selects } = readPluginOptions(options);
  const rule = (enforce: string, test: RegExp, use: object): object => ({
    enforce,
    test,
    ...((options?.include ?? options?.exclude) && { include: selects }),
    use: [use],
  });
  // `ident` is part of each module's name, so webpack's disk cache tells two sets of options apart.
  const ident = `typle-${fingerprint([version, options])}`;
  const expand = { loader: require.resolve("../loaders/expand"), options: { ...options }, ident };
  const restore = { loader: require.resolve("../loaders/restore") };
  return {
    apply({ options: { module, cache, experiments } }: Compiler) {
      // The first rule runs last of the `pre` loaders: after source-map-loader, before any compiler.
      module.rules.unshift(rule("pre", EXTENSION, expand), rule("post", /\.[cm]?tsx?$/i, restore));
      // Rspack's disk cache does not consult the rules again. Rspack 1 has it among the experiments.
      for (const one of [cache, experiments?.cache]) {
        if (typeof one === "object" && one.type === "persistent") {
          one.version = fingerprint([one.version, version, options]);
        }
      }
    },
  };
}

function fingerprint(value: unknown): string {
  const text = inspect(value, { depth: null, maxArrayLength: null });
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}
