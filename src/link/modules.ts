import type { Source } from "../text/parse";
import { wait, type ModuleHost, type Steps } from "./host";
import { Module, type Imported } from "./module";

/** What a name of a module comes down to. Without a `variable`, it is the whole of `module`. */
export interface Export {
  module: Module;
  variable?: string;
}

export interface Lookup {
  found: Export | undefined;
  /** The modules on the way to it, or all that were searched in vain. */
  path: string[];
}

const NOT_FOUND: Lookup = { found: undefined, path: [] };

/** What one build has resolved and read, so that it does each once. A host keeps it for as long as no file changes. */
export class Modules {
  private readonly resolved = new Map<string, string | undefined | Promise<string | undefined>>();
  private readonly loaded = new Map<string, Module | undefined | Promise<Module | undefined>>();
  private readonly lookups = new Map<string, Lookup>();
  /** The searches that are waiting for the host. Each settles when it ends, however it ends. */
  private readonly underWay = new Map<string, Promise<void>>();

  constructor(private readonly parsed: Map<string, Module> = new Map()) {}

  /** For the next build. It asks the host everything again, and parses only what has changed. */
  renewed(): Modules {
    return new Modules(this.parsed);
  }

  resolve(host: ModuleHost, specifier: string, importer: string): Steps<string | undefined> {
    return once(this.resolved, `${importer}\0${specifier}`, () =>
      host.resolve(specifier, importer),
    );
  }

  /** With `macrosOnly`, a module is of no interest unless it has macros, or leads to others. */
  *find(
    host: ModuleHost,
    { specifier, name, isSpecial }: Imported,
    importer: string,
    macrosOnly: boolean,
    seen?: Set<string>,
  ): Steps<Lookup> {
    const id = isSpecial ? undefined : yield* this.resolve(host, specifier, importer);
    return id === undefined ? NOT_FOUND : yield* this.findIn(host, id, name, macrosOnly, seen);
  }

  /** `seen` is given inside another search. */
  *findIn(
    host: ModuleHost,
    id: string,
    name: string,
    macrosOnly: boolean,
    seen?: Set<string>,
  ): Steps<Lookup> {
    const key = `${id}\0${name}\0${macrosOnly}`;
    // Only a whole search waits for another, so no two wait for each other.
    if (!seen) yield* wait(this.underWay.get(key));
    const known = this.lookups.get(key);
    if (known || seen?.has(key)) return known ?? NOT_FOUND;
    let end: (() => void) | undefined;
    if (!seen) this.underWay.set(key, new Promise((resolve) => (end = resolve)));
    try {
      const inner = (seen ?? new Set()).add(key);
      const { found, path } = yield* this.search(host, id, name, macrosOnly, inner);
      const lookup = { found, path: [id, ...path] };
      // Inside a cycle of re-exports, a search may miss what the search around it goes on to find.
      if (found || !seen) this.lookups.set(key, lookup);
      return lookup;
    } finally {
      if (!seen) this.underWay.delete(key);
      end?.();
    }
  }

  private *search(
    host: ModuleHost,
    id: string,
    name: string,
    macrosOnly: boolean,
    seen: Set<string>,
  ): Steps<Lookup> {
    const module = yield* once(this.loaded, id, () => this.load(host, id));
    if (module && name === "*") return { found: { module }, path: [] };
    if (!module?.mayExport(name)) return NOT_FOUND;
    if (macrosOnly && !module.hasMacros) {
      // It will not be followed, but the search through a barrel can end here.
      if (module.seemsToDeclare(name)) return { found: { module, variable: name }, path: [] };
      if (!module.mayReexport) return NOT_FOUND;
    }
    const { names } = module;
    const origin = names?.exports.get(name);
    if (typeof origin === "string") return { found: { module, variable: origin }, path: [] };
    if (origin) return yield* this.find(host, origin, id, macrosOnly, seen);
    // Two of these cannot both have the name, so their order is free.
    const stars = names && name !== "default" ? names.stars : [];
    const likely = stars.find((star) => host.seemsToExport?.(star, id, name));
    const searched: string[][] = [];
    for (const specifier of likely ? [likely, ...stars] : stars) {
      const lookup = yield* this.find(host, { specifier, name }, id, macrosOnly, seen);
      if (lookup.found) return lookup;
      searched.push(lookup.path);
    }
    return { found: undefined, path: searched.flat() };
  }

  private load(host: ModuleHost, id: string): Module | undefined | Promise<Module | undefined> {
    const moduleOf = (source: Source | undefined): Module | undefined => {
      if (!source) return undefined;
      if (this.parsed.get(id)?.source.code !== source.code)
        this.parsed.set(id, new Module(id, source));
      return this.parsed.get(id);
    };
    const read = host.read(id);
    return read instanceof Promise ? read.then(moduleOf) : moduleOf(read);
  }
}

/** Files are built side by side, so an answer is shared from the moment that it is asked for. */
function* once<T>(
  cache: Map<string, T | Promise<T>>,
  key: string,
  ask: () => T | Promise<T>,
): Steps<T> {
  if (!cache.has(key)) cache.set(key, ask());
  const asked = cache.get(key) as T | Promise<T>;
  const answer = yield* wait(asked);
  if (cache.get(key) === asked) cache.set(key, answer);
  return answer;
}
