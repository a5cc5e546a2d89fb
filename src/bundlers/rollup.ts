import { createRollupPlugin } from "unplugin";
import type { Options } from "../engine/options";
import { typlePlugin } from "./plugin";
import type { NamedPlugin, PluginFactory } from "./types";

const plugin: PluginFactory<NamedPlugin> = createRollupPlugin<Options | undefined, false>(
  typlePlugin,
);
export = plugin;
