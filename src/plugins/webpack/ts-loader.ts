// ts-loader compiles the text that it is given at once, and type-checks the last text that it was given
// when the build ends. An expansion need not type-check, so it is given the source afterwards.
import { createRequire } from "node:module";
import { COMPONENT } from "../../standalone/component/blocks";
import type { Loader, LoaderContext } from "./loader-context";

interface Waiting {
  source: string;
  tsLoader: LoaderContext["loaders"][number];
}

/** For each compiler, the modules that are between our two loaders. */
const waiting = new WeakMap<object, Map<string, Waiting>>();

export function rememberSource(context: LoaderContext, source: string): void {
  const { _compiler, loaders, loaderIndex, resource, resourcePath } = context;
  const next = loaders[loaderIndex - 1];
  if (!_compiler || !next || COMPONENT.test(resourcePath)) return;
  if (!/[\\/]ts-loader[\\/]/.test(next.path)) return;
  const modules = waiting.get(_compiler) ?? new Map();
  waiting.set(_compiler, modules.set(resource, { source, tsLoader: next }));
}

export const showTsLoaderTheSource: Loader = function (content, map, data) {
  const done = this.async();
  const modules = this._compiler && waiting.get(this._compiler);
  const entry = modules?.get(this.resource);
  if (!entry) return done(null, content, map, data);
  modules?.delete(this.resource);
  const { path, options = {} } = entry.tsLoader;
  const context = Object.create(this, {
    getOptions: { value: () => options },
    async: { value: () => (error: unknown) => done(error, content, map, data) },
  });
  createRequire(path)(path).call(context, entry.source);
};
