import { createRolldownPlugin } from "unplugin";
import type { Options } from "../engine/options";
import { typlePlugin } from "./plugin";
import type { NamedPlugin, PluginFactory } from "./types";

const plugin: PluginFactory<NamedPlugin> = createRolldownPlugin<Options | undefined, false>(
  typlePlugin,
);
export = plugin;
