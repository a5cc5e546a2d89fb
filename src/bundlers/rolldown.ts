import { rolldownPlugin } from "../plugins";
import type { NamedPlugin, PluginFactory } from "./types";

const plugin: PluginFactory<NamedPlugin> = rolldownPlugin;
export = plugin;
