import { readFile } from "node:fs/promises";
import { dirname } from "node:path";
import type { Loader, OnLoadArgs, OnLoadResult, PartialMessage, PluginBuild } from "esbuild";
import picomatch from "picomatch";
import type { PluginOptions, SetupPlugin } from "../bundlers/types";
import { BuildError } from "../engine/errors";
import { isDependency } from "../engine/host";
import { anyHostResolver } from "../link/disk";
import { exactSpecifier, portableSpecifier, readModule } from "../link/files";
import { Modules } from "../link/modules";
import type { Language, Source } from "../text/parse";
import { chainMaps, detachMap, inlineMap } from "../text/source-maps";
import { readPluginOptions, type Settings } from "./options";
import { MENTION, NAME, transform, type Host } from "./transform";

type Loaders = Record<string, Loader>;

const LANGUAGES: Partial<Record<Loader, Language>> = { js: "js", jsx: "js", ts: "ts", tsx: "tsx" };
const DEFAULT_LOADERS: Loaders = {
  ".js": "js",
  ".cjs": "js",
  ".mjs": "js",
  ".json": "json",
  ".jsx": "jsx",
  ".ts": "ts",
  ".cts": "ts",
  ".mts": "ts",
  ".tsx": "tsx",
};

export function esbuildPlugin(options?: PluginOptions): SetupPlugin {
  const settings = readPluginOptions(options);
  return {
    name: NAME,
    setup(build: PluginBuild) {
      const loaders = { ...DEFAULT_LOADERS, ...build.initialOptions.loader };
      const scripts = Object.keys(loaders).filter((extension) => LANGUAGES[loaders[extension]]);
      const filter = new RegExp(`(${scripts.join("|").replace(/[^\w|]/g, "\\$&")})$`);
      let shared = sharedBy(build, loaders, new Modules());
      build.onStart(() => void (shared = sharedBy(build, loaders, shared.modules.renewed())));
      build.onLoad({ filter, namespace: "file" }, (args) => {
        const loader = loaderOf(args.path, loaders);
        const isCode = LANGUAGES[loader] && !isImportedAsData(args);
        return isCode && settings.selects(args.path)
          ? load(args.path, loader, settings, shared)
          : undefined;
      });
    },
  };
}

/** The part of the host that serves a whole build. */
type Shared = Omit<Host, "warn" | "watch">;

function sharedBy(build: PluginBuild, loaders: Loaders, modules: Modules): Shared {
  const read = (path: string): Source | undefined => {
    const loader = loaderOf(path, loaders);
    const language = LANGUAGES[loader];
    const isJson = path.endsWith(".json");
    const source = (isJson ? loader === "json" : language) ? readModule(path) : undefined;
    return source && { ...source, language };
  };
  // Bun has only a part of this interface, and always bundles.
  if (!build.esbuild?.version) return { modules, read, resolve: resolverBeside(build) };
  const resolve = async (specifier: string, importer: string): Promise<string | undefined> => {
    const from = { importer, resolveDir: dirname(importer), namespace: "file" };
    const found = await build.resolve(specifier, { ...from, kind: "import-statement" });
    return found.namespace === "file" && !found.external && !found.suffix ? found.path : undefined;
  };
  const specifierOf = build.initialOptions.bundle ? exactSpecifier : portableSpecifier;
  return { modules, read, resolve, specifierOf };
}

function resolverBeside({
  initialOptions: { external = [], packages },
}: PluginBuild): Host["resolve"] {
  const resolve = anyHostResolver();
  const isExternal = picomatch(
    external.flatMap((name) => [name, `${name}/**`]),
    { bash: true },
  );
  return (specifier, importer) => {
    const path = isExternal(specifier) ? undefined : resolve(specifier, importer);
    return packages === "external" && isDependency(path ?? "") ? undefined : path;
  };
}

/** The longest extension decides, as in esbuild. */
function loaderOf(path: string, loaders: Loaders): Loader {
  const extensions = Object.keys(loaders).filter((extension) => path.endsWith(extension));
  return loaders[extensions.reduce((a, b) => (b.length > a.length ? b : a), "")] ?? "default";
}

function isImportedAsData(args: OnLoadArgs): boolean {
  return args.with?.type !== undefined || new URLSearchParams(args.suffix).has("raw");
}

async function load(
  path: string,
  loader: Loader,
  settings: Settings,
  shared: Shared,
): Promise<OnLoadResult | undefined> {
  // What cannot be read is left to a later plugin, or to esbuild and its own message.
  const text = await readFile(path, "utf8").catch(() => "");
  if (!MENTION.test(text)) return undefined;
  const { code, map } = detachMap(text, path);
  const warnings: PartialMessage[] = [];
  const watchFiles = [path];
  const host: Host = {
    ...shared,
    warn: (text) => void warnings.push({ text, location: { file: path } }),
    watch: (other) => void watchFiles.push(other),
  };
  try {
    const expanded = await transform({ path, code, language: LANGUAGES[loader] }, settings, host);
    if (!expanded) return { warnings };
    const comment = inlineMap(chainMaps(expanded.map, map, path), path);
    return { contents: `${expanded.code}\n${comment}`, loader, warnings, watchFiles };
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    return { errors: [messageOf(error, path, code)], watchFiles };
  }
}

/** esbuild draws the frame itself, and counts columns in bytes. */
function messageOf(
  { reason, elsewhere, notes, help, code: id, loc }: BuildError,
  file: string,
  code: string,
): PartialMessage {
  const text = [reason, elsewhere ?? [], notes, help].flat().join("\n");
  if (!loc) return { id, text, location: { file } };
  const lineText = code.split(/\r\n?|[\n\u2028\u2029]/)[loc.line - 1];
  const column = Buffer.byteLength(lineText.slice(0, loc.column));
  return { id, text, location: { file, line: loc.line, column, lineText } };
}
