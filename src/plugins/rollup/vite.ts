import { normalize, sep } from "node:path";
import type { NamedPlugin, PluginOptions } from "../../bundlers/types";
import { exactSpecifier, manifestOf } from "../../link/files";
import { readPluginOptions } from "../options";
import type { Context } from "./context";
import { Expander, fileOf, finderOf, idOf, type Finder } from "./expander";
import { pluginFor, rolldownPlugin } from "./plugin";

interface Config {
  cacheDir: string;
  createResolver(): (
    specifier: string,
    importer: string,
    aliasOnly: boolean,
    ssr: boolean,
  ) => Promise<string | undefined>;
}

interface Server {
  config: Config;
  moduleGraph: {
    getModulesByFile(path: string): Set<object> | undefined;
    onFileChange(path: string): void;
  };
}

export function vitePlugin(options?: PluginOptions): NamedPlugin {
  let dev: DevServer | undefined;
  const expander = new Expander(readPluginOptions(options), (context) =>
    dev ? dev.finder(context) : finderOf(context),
  );
  const plugin = pluginFor(expander, async (context, code, id, details) => {
    const outcome = await expander.expand(context, code, id, details);
    dev?.noteFollowed(id, outcome.watched);
    return outcome;
  });
  return Object.assign(plugin, {
    // A build bundles each worker apart, with only the plugins that are listed for it.
    config: (): object => ({ worker: { plugins: () => [rolldownPlugin(options)] } }),
    configureServer: (server: Server): void => void (dev = new DevServer(server)),
    watchChange(path: string): void {
      expander.renew();
      dev?.invalidateFollowersOf(path);
    },
    // Also where the update would stop at the changed module, as it does at a component.
    handleHotUpdate({ file, modules }: { file: string; modules: object[] }): object[] | undefined {
      const followers = dev?.followersOf(file) ?? [];
      return followers.length > 0 ? [...new Set([...modules, ...followers])] : undefined;
    },
  });
}

class DevServer {
  /** For each file, those whose expansions have rested on it. */
  private readonly followers = new Map<string, Set<string>>();
  /** The manifests of the packages that are served from a bundle. */
  private readonly bundled = new Set<string | undefined>();
  private readonly resolveUnbundled: ReturnType<Config["createResolver"]>;

  constructor(private readonly server: Server) {
    this.resolveUnbundled = server.config.createResolver();
  }

  /** An import of a dependency leads to a bundle, which may not be written yet. This finds its source. */
  finder(context: Context): ReturnType<Finder> {
    const resolve = async (specifier: string, importer: string): Promise<string | undefined> => {
      const id = (await idOf(context, specifier, importer))?.replace(/\?v=\w+$/, "");
      if (!id?.startsWith(`${this.server.config.cacheDir}/`)) return fileOf(id);
      const isServer = context.environment?.config.consumer === "server";
      const source = fileOf(await this.resolveUnbundled(specifier, importer, false, isServer));
      if (source) this.bundled.add(manifestOf(source));
      return source;
    };
    // A file of such a package would be loaded a second time, with a state of its own.
    const specifierOf = (path: string, importer: string): string | undefined =>
      this.bundled.has(manifestOf(path)) ? undefined : exactSpecifier(path, importer);
    return { resolve, specifierOf };
  }

  noteFollowed(id: string, paths: Iterable<string>): void {
    const file = id.split("?")[0].replaceAll(sep, "/");
    for (const path of paths)
      this.followers.set(path, (this.followers.get(path) ?? new Set<string>()).add(file));
  }

  /** For a module that imports the changed one, Vite would only stamp the output that it has. */
  invalidateFollowersOf(path: string): void {
    for (const file of this.followers.get(normalize(path)) ?? [])
      this.server.moduleGraph.onFileChange(file);
  }

  followersOf(path: string): object[] {
    const files = [...(this.followers.get(normalize(path)) ?? [])];
    return files.flatMap((file) => [...(this.server.moduleGraph.getModulesByFile(file) ?? [])]);
  }
}
