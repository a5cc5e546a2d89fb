import { createEsbuildPlugin } from "unplugin";
import { typlePlugin } from "./plugin";
import type { SetupPlugin, PluginFactory } from "./types";

const plugin: PluginFactory<SetupPlugin> = createEsbuildPlugin(typlePlugin);
export = plugin;
