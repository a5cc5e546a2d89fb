import { extname, isAbsolute, normalize } from "node:path";
import { BuildError } from "../../engine/errors";
import { Modules } from "../../link/modules";
import { COMPONENT } from "../../standalone/component/blocks";
import type { Language } from "../../text/parse";
import type { Printed } from "../../text/print";
import { chainMaps } from "../../text/source-maps";
import type { Settings } from "../options";
import { EXTENSION, MENTION, transform, type Host, type Module } from "../transform";
import type { Context, Details } from "./context";

/** All that came of one expansion. The host hears of it only in `report`. */
export interface Outcome {
  printed?: Printed;
  error?: BuildError;
  warnings: string[];
  watched: Set<string>;
}

/** How to find and to name the file behind an import. */
export type Finder = (context: Context) => Pick<Host, "resolve" | "specifierOf">;

const LANGUAGES: Partial<Record<string, Language>> = { js: "js", jsx: "js", ts: "ts", tsx: "tsx" };

/** Expands the modules of a host that has Rollup's plugin interface. */
export class Expander {
  private readonly caches = new Map<object | undefined, Modules>();

  constructor(
    private readonly settings: Settings,
    private readonly finder: Finder = finderOf,
  ) {}

  /** Any file may have changed. */
  renew(): void {
    for (const [environment, modules] of this.caches)
      this.caches.set(environment, modules.renewed());
  }

  async expand(context: Context, code: string, id: string, details?: Details): Promise<Outcome> {
    const outcome: Outcome = { warnings: [], watched: new Set() };
    // Older hosts ignore a hook's `filter`.
    const module = MENTION.test(code) ? moduleOf(id, code, details) : undefined;
    if (!module || !this.settings.selects(module.path) || isImportedAsData(context, id))
      return outcome;
    const modules = this.caches.get(context.environment) ?? new Modules();
    this.caches.set(context.environment, modules);
    try {
      const printed = await transform(module, this.settings, {
        ...this.finder(context),
        modules,
        isUnmapped: isUnmapped(context),
        watch: (path) => void outcome.watched.add(path),
        warn: (message) => void outcome.warnings.push(message),
      });
      outcome.printed = printed && { ...printed, map: chainMaps(printed.map, undefined, id) };
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      outcome.error = error;
    }
    return outcome;
  }
}

export function report(context: Context, id: string, outcome: Outcome): Printed | undefined {
  const { printed, error, warnings, watched } = outcome;
  // After an error too, as the other file may be the one to mend.
  for (const path of watched) context.addWatchFile(path);
  for (const message of warnings) context.warn(message);
  if (!error) return printed;
  const loc = error.loc && { file: id, ...error.loc };
  context.error({ message: error.message, id, code: error.code, loc });
}

export function finderOf(context: Context): ReturnType<Finder> {
  return {
    resolve: async (specifier, importer) => fileOf(await idOf(context, specifier, importer)),
  };
}

export async function idOf(
  context: Context,
  specifier: string,
  importer: string,
): Promise<string | undefined> {
  // The host reports a failure when it gets to the import itself.
  const resolved = await context.resolve(specifier, importer).catch(() => null);
  return resolved && !resolved.external ? resolved.id : undefined;
}

/** A virtual module is no file, and with a query a module is another one than its file. */
export function fileOf(id: string | undefined): string | undefined {
  return id && isAbsolute(id) && !/[\0?]/.test(id) ? normalize(id) : undefined;
}

function moduleOf(id: string, code: string, { moduleType }: Details = {}): Module | undefined {
  const [path, query = ""] = id.split("?");
  const parameters = new URLSearchParams(query);
  if (parameters.has("raw")) return undefined;
  // The parts of a component, `App.vue?vue&type=script`, are cut from its expansion.
  if (COMPONENT.test(path)) return parameters.has("type") ? undefined : { path, code };
  if (moduleType && !LANGUAGES[moduleType]) return undefined;
  // Rolldown calls any unknown file `js`, so only another type is news.
  const told = moduleType === "js" ? undefined : LANGUAGES[moduleType ?? ""];
  if (told || EXTENSION.test(path)) return { path, code, language: told };
  // A script cut from another kind of file: `index.html?html-proxy&index=0.js`.
  if (EXTENSION.test(query)) return { path, code, language: LANGUAGES[extname(query).slice(1)] };
}

/** Only Vite says so before it writes. Its own plugins go by the same setting. */
function isUnmapped({ environment }: Context): boolean {
  return environment?.config.command === "build" && environment.config.build?.sourcemap === false;
}

/** Only Rollup has the attributes of an import. Vite's dev server throws for a field that it lacks. */
function isImportedAsData(context: Context, id: string): boolean {
  const info = context.getModuleInfo(id);
  const type = info && Object.hasOwn(info, "attributes") ? info.attributes?.type : undefined;
  return type === "text" || type === "bytes";
}
