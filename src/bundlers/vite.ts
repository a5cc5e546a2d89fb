import { vitePlugin } from "../plugins";
import type { NamedPlugin, PluginFactory } from "./types";

const plugin: PluginFactory<NamedPlugin> = vitePlugin;
export = plugin;
