import { createWebpackPlugin } from "unplugin";
import { typlePlugin } from "./plugin";
import type { CompilerPlugin, PluginFactory } from "./types";

const plugin: PluginFactory<CompilerPlugin> = createWebpackPlugin(typlePlugin);
export = plugin;
