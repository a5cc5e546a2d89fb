// Node's own module hooks, for a program that runs with no bundler.
import nodeModule from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { anyHostResolver, nodeResolver } from "../link/disk";
import { runAsync, runSync, wait, type Steps } from "../link/host";
import { Modules } from "../link/modules";
import { chainMaps, detachMap, inlineMap } from "../text/source-maps";
import { readPluginOptions, type Settings } from "./options";
import { EXTENSION, MENTION, NAME, transformSteps, type Host } from "./transform";

interface Loaded {
  format?: string | null;
  source?: string | NodeJS.ArrayBufferView | ArrayBuffer | null;
}

interface LoadContext {
  conditions?: Iterable<string>;
}

type Next<Result> = (url: string, context: LoadContext) => Result;

interface NodeModule {
  registerHooks?(hooks: {
    load(url: string, context: LoadContext, next: Next<Loaded>): Loaded;
  }): void;
  register(url: URL): void;
  prototype: { _compile(code: string, path: string, ...rest: unknown[]): unknown };
}

export function registerWithNode(): void {
  const hooks = new Hooks();
  const node = nodeModule as unknown as NodeModule;
  if (node.registerHooks) {
    node.registerHooks({ load: (url, context, next) => runSync(hooks.load(url, context, next)) });
    return;
  }
  node.register(pathToFileURL(require.resolve("../loaders/node")));
  // Those hooks do not see what `require` loads.
  const compile = node.prototype._compile;
  node.prototype._compile = function (code, path, ...rest) {
    return compile.call(this, runSync(hooks.expand(path, code)) ?? code, path, ...rest);
  };
}

let inThread: Hooks | undefined;

export async function loadInThread(
  url: string,
  context: LoadContext,
  next: Next<Promise<Loaded>>,
): Promise<Loaded> {
  return runAsync((inThread ??= new Hooks()).load(url, context, next));
}

class Hooks {
  private readonly settings: Settings = readPluginOptions(optionsInEnvironment());
  private host: Host | undefined;

  *load(url: string, context: LoadContext, next: Next<Loaded | Promise<Loaded>>): Steps<Loaded> {
    const loaded = yield* wait(next(url, context));
    const { format, source } = loaded;
    const isCode = !format || /^(module|commonjs|typescript)/.test(format);
    if (!source || !isCode || !url.startsWith("file:")) return loaded;
    const text = typeof source === "string" ? source : new TextDecoder().decode(source);
    const expanded = yield* this.expand(fileURLToPath(url), text, context.conditions);
    return expanded === undefined ? loaded : { ...loaded, source: expanded };
  }

  *expand(
    path: string,
    text: string,
    conditions: Iterable<string> = ["node"],
  ): Steps<string | undefined> {
    if (!MENTION.test(text) || !EXTENSION.test(path) || !this.settings.selects(path))
      return undefined;
    const { code, map } = detachMap(text, path);
    this.host ??= hostFor([...conditions]);
    const expanded = yield* transformSteps({ path, code }, this.settings, this.host);
    return expanded && `${expanded.code}\n${inlineMap(chainMaps(expanded.map, map, path), path)}`;
  }
}

/** Node loads each module once, so what has been read holds for as long as it runs. */
function hostFor(conditions: string[]): Host {
  const asNode = nodeResolver(["import", ...conditions.filter((each) => each !== "require")]);
  // For the imports that only another hook can resolve.
  const asOthers = anyHostResolver();
  return {
    modules: new Modules(),
    resolve: (specifier, importer) => asNode(specifier, importer) ?? asOthers(specifier, importer),
    watch() {},
    warn: (message) => process.emitWarning(message, NAME),
  };
}

function optionsInEnvironment(): object {
  const text = process.env.TYPLE_OPTIONS || "{}";
  try {
    const options: unknown = JSON.parse(text);
    if (typeof options === "object" && options && !Array.isArray(options)) return options;
  } catch {
    // It is refused below.
  }
  throw new TypeError(`typle(invalid-config): TYPLE_OPTIONS takes an object in JSON, not ${text}`);
}
