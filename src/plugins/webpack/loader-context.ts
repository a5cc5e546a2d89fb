import type { PluginOptions } from "../../bundlers/types";
import type { SourceMap } from "../../text/print";

export type InputMap = SourceMap | string | null | undefined;

export type Externals =
  | undefined
  | string
  | RegExp
  | Externals[]
  | { [request: string]: unknown }
  | ((...args: unknown[]) => unknown);

interface Plugin {
  name?: string;
  resourceRegExp?: unknown;
  newResource?: unknown;
  _args?: unknown[];
}

/** The part of webpack's `this` that the loaders use. Turbopack has none of those that start with `_`. */
export interface LoaderContext {
  resource: string;
  resourcePath: string;
  resourceQuery: string;
  /** In the order of the configuration, so the last runs first. */
  loaders: { path: string; options?: object }[];
  loaderIndex: number;
  _compiler?: { options?: { externals?: Externals; plugins?: (Plugin | undefined)[] } };
  _compilation?: object;
  _module?: { type?: string; layer?: string | null };
  getOptions(): PluginOptions;
  getResolve(
    options: object,
  ): (folder: string, request: string) => Promise<string | false | undefined>;
  addDependency(path: string): void;
  emitWarning(warning: Error): void;
  async(): (error: unknown, content?: string | Buffer, map?: InputMap, data?: unknown) => void;
}

export type Loader = (this: LoaderContext, content: Buffer, map?: InputMap, data?: unknown) => void;
