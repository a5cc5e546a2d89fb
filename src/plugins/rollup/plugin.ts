// Rollup, and Rolldown, which has the same interface.
import type { NamedPlugin, PluginOptions } from "../../bundlers/types";
import { readModule } from "../../link/files";
import type { Printed } from "../../text/print";
import { readPluginOptions } from "../options";
import { EXTENSION, MENTION, NAME } from "../transform";
import type { Context, Details } from "./context";
import { Expander, fileOf, report, type Outcome } from "./expander";

type Expand = (context: Context, code: string, id: string, details?: Details) => Promise<Outcome>;

export function rolldownPlugin(options?: PluginOptions): NamedPlugin {
  return pluginFor(new Expander(readPluginOptions(options)));
}

/**
 * Rollup takes the map of a `transform` to have one source, and drops the others. So a file with code from
 * other modules is expanded as it is loaded, if no other plugin loads it.
 */
export function rollupPlugin(options?: PluginOptions): NamedPlugin {
  const settings = readPluginOptions(options);
  const expander = new Expander(settings);
  const ahead = new Map<string, { code: string; outcome: Outcome }>();

  async function load(this: Context, id: string): Promise<Printed | undefined> {
    const code = fileOf(id) && EXTENSION.test(id) ? readModule(id)?.code : undefined;
    if (code === undefined || !MENTION.test(code)) return undefined;
    const outcome = await expander.expand(this, code, id);
    if ((outcome.printed?.map.sources.length ?? 1) === 1)
      return void ahead.set(id, { code, outcome });
    this.addWatchFile(id);
    return report(this, id, outcome);
  }

  const plugin = pluginFor(expander, async (context, code, id, details) => {
    const early = ahead.get(id);
    ahead.delete(id);
    const isSame = early?.code === code && details?.moduleType === undefined;
    return isSame ? early.outcome : expander.expand(context, code, id, details);
  });
  const loading = { load: { order: "post", handler: load }, buildEnd: () => ahead.clear() };
  return Object.assign(plugin, settings.followsImports && loading);
}

export function pluginFor(
  expander: Expander,
  expand: Expand = (...args) => expander.expand(...args),
): NamedPlugin {
  async function handler(
    this: Context,
    code: string,
    id: string,
    details?: Details,
  ): Promise<Printed | undefined> {
    return report(this, id, await expand(this, code, id, details));
  }
  const plugin = {
    name: NAME,
    // Before types are stripped and syntax is lowered, so that errors show what the user wrote.
    enforce: "pre",
    buildStart: () => expander.renew(),
    watchChange: () => expander.renew(),
    transform: { filter: { code: MENTION }, handler },
  };
  return plugin;
}
