// Just enough shape for each bundler's `plugins`. unplugin's own types import those of every bundler.
import type { Options } from "../engine/options";

export type PluginFactory<Plugin> = (options?: Options) => Plugin;

export interface NamedPlugin {
  name: string;
}

export interface SetupPlugin extends NamedPlugin {
  setup(build: unknown): void | Promise<void>;
}

export interface CompilerPlugin {
  apply(compiler: unknown): void;
}
