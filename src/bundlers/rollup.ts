import { rollupPlugin } from "../plugins";
import type { NamedPlugin, PluginFactory } from "./types";

const plugin: PluginFactory<NamedPlugin> = rollupPlugin;
export = plugin;
