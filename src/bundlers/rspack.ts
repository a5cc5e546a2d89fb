import { webpackPlugin } from "../plugins";
import type { CompilerPlugin, PluginFactory } from "./types";

const plugin: PluginFactory<CompilerPlugin> = webpackPlugin;
export = plugin;
