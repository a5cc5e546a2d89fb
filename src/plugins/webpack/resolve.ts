// The loader's resolver knows aliases and packages. What the configuration does to a request besides is here.
import { isBuiltin } from "node:module";
import { dirname, isAbsolute } from "node:path";
import { Modules } from "../../link/modules";
import type { Host } from "../transform";
import type { Externals, LoaderContext } from "./loader-context";

interface Build {
  modules: Modules;
  /** For each file, the requests that have led to it. */
  requests: Map<string, [specifier: string, importer: string][]>;
}

const EARLIER = new Modules();
/** By compilation, and by layer, as Next resolves a package differently for a server component. */
const builds = new WeakMap<object, Map<unknown, Build>>();

/** Turbopack has no compilation, and never says that a file has changed, so there each call is a build. */
function buildOf({ _compilation = {}, _module }: LoaderContext): Build {
  const layers = builds.get(_compilation) ?? new Map<unknown, Build>();
  const build = layers.get(_module?.layer) ?? { modules: EARLIER.renewed(), requests: new Map() };
  builds.set(_compilation, layers.set(_module?.layer, build));
  return build;
}

export class Resolver {
  private readonly build: Build;
  private readonly asked = new Set<string>();
  private readonly watched = new Set<string>();

  constructor(private readonly context: LoaderContext) {
    this.build = buildOf(context);
  }

  get host(): Omit<Host, "warn"> {
    return {
      modules: this.build.modules,
      resolve: (specifier, importer) => this.resolve(specifier, importer),
      watch: (path) => void this.watched.add(path),
    };
  }

  /**
   * A request makes the module that asks depend on all that decided the answer, such as a file that is
   * missing. So this module repeats those on its way that another has asked first.
   */
  async addDependencies(): Promise<void> {
    for (const path of this.watched) {
      this.context.addDependency(path);
      for (const [specifier, importer] of this.build.requests.get(path) ?? []) {
        if (this.watched.has(importer) && !this.asked.has(`${importer}\0${specifier}`))
          await this.ask(specifier, importer);
      }
    }
  }

  private async resolve(specifier: string, importer: string): Promise<string | undefined> {
    const { context, build } = this;
    // With a loader or a query, it is another module than the file.
    if (/!|.[?#]/.test(specifier)) return undefined;
    if (isBuiltin(specifier) || isReplaced(context, specifier)) return undefined;
    const externals = context._compiler?.options?.externals;
    if (await isExternal(context, externals, specifier, importer).catch(() => true))
      return undefined;
    const path = await this.ask(specifier, importer);
    if (!path || !isAbsolute(path) || path.includes("?") || isReplaced(context, path))
      return undefined;
    if (!build.requests.has(path)) build.requests.set(path, []);
    build.requests.get(path)?.push([specifier, importer]);
    return path;
  }

  private async ask(specifier: string, importer: string): Promise<string | undefined> {
    this.asked.add(`${importer}\0${specifier}`);
    // Whether an import needs its extension depends on `importer`, and its own build sees to that.
    const options = this.context._compiler ? { dependencyType: "esm", fullySpecified: false } : {};
    const path = await this.context
      .getResolve(options)(dirname(importer), specifier)
      .catch(() => false as const);
    return path ? path.replace(/[\0\u200B]#/g, "#") : undefined;
  }
}

/** By a NormalModuleReplacementPlugin, of webpack or of Rspack. */
function isReplaced({ _compiler }: LoaderContext, request: string): boolean {
  return (_compiler?.options?.plugins ?? []).some((plugin) => {
    const isRspacks = plugin?.name === "NormalModuleReplacementPlugin";
    const pattern = isRspacks ? plugin._args?.[0] : plugin?.newResource && plugin.resourceRegExp;
    return pattern instanceof RegExp && request.search(pattern) >= 0;
  });
}

async function isExternal(
  context: LoaderContext,
  externals: Externals,
  request: string,
  importer: string,
): Promise<boolean> {
  if (!externals) return false;
  if (typeof externals === "string") return externals === request;
  if (externals instanceof RegExp) return request.search(externals) >= 0;
  const issuerLayer = context._module?.layer ?? null;
  if (Array.isArray(externals)) {
    for (const each of externals)
      if (await isExternal(context, each, request, importer)) return true;
    return false;
  }
  if (typeof externals === "object") {
    const layers = externals.byLayer as Record<string, object> | undefined;
    const all: Record<string, unknown> = {
      ...externals,
      ...(layers?.[issuerLayer ?? ""] ?? layers?.default),
    };
    return Object.hasOwn(all, request) && all[request] !== false;
  }
  const data = {
    request,
    context: dirname(importer),
    dependencyType: "esm",
    contextInfo: { issuer: importer, issuerLayer },
    getResolve: (options: object) => context.getResolve({ dependencyType: "esm", ...options }),
  };
  const answer = await new Promise((resolve, reject) => {
    const callback = (error: unknown, value: unknown): void =>
      error ? reject(error) : resolve(value);
    const args = externals.length === 3 ? [data.context, request] : [data];
    const promise = externals(...args, callback);
    if (promise instanceof Promise) promise.then(resolve, reject);
    else if (externals.length < 2) resolve(promise);
  });
  return answer !== undefined && answer !== false;
}
