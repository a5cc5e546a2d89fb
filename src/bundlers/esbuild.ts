import { esbuildPlugin } from "../plugins";
import type { SetupPlugin, PluginFactory } from "./types";

const plugin: PluginFactory<SetupPlugin> = esbuildPlugin;
export = plugin;
