import { createRspackPlugin } from "unplugin";
import { typlePlugin } from "./plugin";
import type { CompilerPlugin, PluginFactory } from "./types";

const plugin: PluginFactory<CompilerPlugin> = createRspackPlugin(typlePlugin);
export = plugin;
