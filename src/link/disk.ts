// Following imports where there is no host to ask: in the command, the ESLint plugin and Node itself.
import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, resolve } from "node:path";
import type * as Enhanced from "enhanced-resolve";
import { isTypeScript } from "../engine/syntax/typescript";
import { FILES, nearest, portableSpecifier, readModule } from "./files";
import type { ModuleHost } from "./host";
import type { Following } from "./link";
import { Modules } from "./modules";

type Settings = Partial<Enhanced.ResolveOptions>;
type Resolve = (specifier: string, importer: string) => string | undefined;

/** The files as they are now. It remembers what it has read, so make another once they may have changed. */
export class Disk {
  private readonly modules = new Modules();
  private readonly host: ModuleHost;

  constructor(host: Partial<ModuleHost> = {}) {
    this.host = {
      ...FILES,
      resolve: anyHostResolver(),
      specifierOf: portableSpecifier,
      watch() {},
      ...host,
    };
  }

  /** It never waits, so `runSync` can run it. */
  followingOf(path: string): Following {
    const id = fs.existsSync(path) ? fs.realpathSync(path) : resolve(path);
    return { id, host: this.host, modules: this.modules };
  }
}

const EXTENSIONS = [".ts", ".tsx", ".mjs", ".js", ".jsx", ".json"];
const SOURCES = { ".js": [".ts", ".tsx"], ".jsx": [".tsx"], ".mjs": [".mts"], ".cjs": [".cts"] };

const SERVER = {
  conditionNames: ["import", "node", "development"],
  mainFields: ["module", "main"],
};
const BROWSER = {
  conditionNames: ["import", "browser", "production"],
  mainFields: ["browser", "module", "main"],
  aliasFields: ["browser"],
};

/**
 * As TypeScript and the bundlers resolve. Nothing says where the code will run, so an import counts only if
 * it leads to one file for a server, for a browser, and in each project that may hold the importer.
 */
export function anyHostResolver(): Resolve {
  const byProject = new Map<string, Resolve[]>();
  return (specifier, importer) => {
    const config = nearest("tsconfig.json", importer);
    const key = `${config}\0${isTypeScript(importer)}`;
    const resolvers = byProject.get(key) ?? resolversFor(config, isTypeScript(importer));
    byProject.set(key, resolvers);
    const paths = new Set(resolvers.map((each) => each(specifier, importer)));
    paths.delete(undefined);
    return paths.size === 1 ? [...paths][0] : undefined;
  };
}

function resolversFor(config: string | undefined, prefersSource: boolean): Resolve[] {
  const aliases = Object.entries(SOURCES).map(([own, sources]) => [
    own,
    prefersSource ? [...sources, own] : [own, ...sources],
  ]);
  const common = { extensions: EXTENSIONS, extensionAlias: Object.fromEntries(aliases) };
  const projects = config ? [config, ...projectsBeside(config)] : [false];
  return projects.flatMap((tsconfig) =>
    [SERVER, BROWSER].map((target) => resolverWith({ ...common, ...target, tsconfig })),
  );
}

/** A tsconfig.json may do no more than refer to others in its folder, such as tsconfig.app.json. */
function projectsBeside(config: string): string[] {
  const references = readModule(config)?.code.matchAll(/"path"\s*:\s*"(?:\.\/)?([^"/]+\.json)"/g);
  return [...(references ?? [])].map(([, name]) => resolve(dirname(config), name));
}

/** As Node resolves an import. */
export function nodeResolver(conditions: readonly string[]): Resolve {
  return resolverWith({ conditionNames: [...conditions], extensions: [".js", ".json"] });
}

/** The library is loaded with the first import that has to be followed. */
function resolverWith(settings: Settings): Resolve {
  let resolver: Enhanced.Resolver | undefined;
  const create = (): Enhanced.Resolver => {
    const library: typeof Enhanced = createRequire(__filename)("enhanced-resolve");
    const fileSystem = new library.CachedInputFileSystem(fs, Infinity);
    const all = { ...settings, fileSystem, useSyncFileSystemCalls: true };
    return library.ResolverFactory.createResolver(all);
  };
  return (specifier, importer) => {
    // With a query it is another module than the file.
    if (/.[?#]/.test(specifier) || isBuiltin(specifier)) return undefined;
    resolver ??= create();
    try {
      const path = resolver.resolveSync({}, dirname(importer), specifier);
      return path ? path.replaceAll("\0#", "#") : undefined;
    } catch {
      return undefined;
    }
  };
}
