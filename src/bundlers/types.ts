// Just enough shape for each bundler's `plugins`, so that users need no other bundler's types.
import type { Options } from "../engine/options";

/** A string is a glob, from the current folder unless it is absolute or starts with `**`. */
export type Patterns = string | RegExp | readonly (string | RegExp)[];

export interface PluginOptions extends Options {
  /** The files to expand. The default is every script and component. */
  include?: Patterns;
  /** The files to leave as they are, whatever `include` says. No import is followed into them. */
  exclude?: Patterns;
  /** Whether imported constants, tables and inline functions are known at build time. The default is true. */
  followImports?: boolean;
}

export type PluginFactory<Plugin> = (options?: PluginOptions) => Plugin;

export interface NamedPlugin {
  name: string;
}

export interface SetupPlugin extends NamedPlugin {
  setup(build: unknown): void | Promise<void>;
}

export interface CompilerPlugin {
  apply(compiler: unknown): void;
}

/** A webpack loader, which a configuration names and never calls. Its options are `PluginOptions`. */
export type Loader = (this: never, ...args: never[]) => void;
