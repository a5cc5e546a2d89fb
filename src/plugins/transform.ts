// What every bundler's plugin does with a module. The others in this folder only adapt a host to it.
import { normalize } from "node:path";
import { setImmediate } from "node:timers/promises";
import { BuildError } from "../engine/errors";
import { isDependency, leftUnexpanded } from "../engine/host";
import { FILES, nameOf } from "../link/files";
import { runAsync, type ModuleHost, type Steps } from "../link/host";
import type { Following } from "../link/link";
import type { Modules } from "../link/modules";
import { COMPONENT } from "../standalone/component/blocks";
import { expandComponent } from "../standalone/component/expand";
import { expandModule } from "../standalone/expand";
import { TooDeep } from "../text/failure";
import { ParseError, type Language } from "../text/parse";
import { awaitBabel } from "../text/peer";
import type { Printed } from "../text/print";
import type { Settings } from "./options";

export interface Module {
  path: string;
  code: string;
  language?: Language;
}

/** What a bundler offers while it loads one module. A module's `id` is its path. */
export interface Host
  extends Pick<ModuleHost, "resolve" | "watch">, Partial<Pick<ModuleHost, "read" | "specifierOf">> {
  /** What the other modules of this build have read already. */
  modules: Modules;
  warn(message: string): void;
  /** It makes no source maps in this build. */
  isUnmapped?: boolean;
}

export const NAME = "typle.macro";
/** Not `typle.macro/tuple`, which is expanded already. */
export const MENTION = /["']typle\.macro["']/;
/** The extension of a script or a component, in either case. */
export const EXTENSION = /\.(?:[cm]?[jt]sx?|vue|svelte)$/i;

let lastTurn: Promise<void> = Promise.resolve();

/** The expansion of a module that mentions the package. It rejects with a `BuildError` for a refusal. */
export async function transform(
  module: Module,
  settings: Settings,
  host: Host,
): Promise<Printed | undefined> {
  await awaitBabel();
  // A host asks for many files at once. Begun together, all would hold their trees while it resolves.
  if (settings.followsImports) await (lastTurn = lastTurn.then(() => setImmediate()));
  return runAsync(transformSteps(module, settings, host));
}

export function* transformSteps(
  { path, code, language }: Module,
  settings: Settings,
  host: Host,
): Steps<Printed | undefined> {
  const file = { name: nameOf(path), code, language, isUnmapped: host.isUnmapped };
  const following = settings.followsImports ? followingOf(path, settings, host) : undefined;
  try {
    return yield* COMPONENT.test(path)
      ? expandComponent(file, settings.limits, host.warn, following)
      : expandModule(file, settings.limits, following);
  } catch (error) {
    // The host is the judge of syntax: it reports a real mistake, and may know more than Babel.
    if (error instanceof ParseError || error instanceof TooDeep) {
      if (seemsToImport(code)) host.warn(leftUnexpanded(error));
    } else if (error instanceof BuildError && isDependency(file.name)) {
      host.warn(leftUnexpanded(error));
    } else {
      throw error;
    }
  }
}

function followingOf(path: string, { excludes }: Settings, given: Host): Following {
  const { read, ...rest } = { ...FILES, ...given };
  const host: ModuleHost = { ...rest, read: (id) => (excludes(id) ? undefined : read(id)) };
  return { id: normalize(path), host, modules: given.modules };
}

/** For code that cannot be parsed. */
function seemsToImport(code: string): boolean {
  const bare = code.replace(
    /(["'])(?:\\.|(?!\1)[^\\\n])*\1|\/\/.*|\/\*[^]*?\*\//g,
    (text, quote) => (quote ? text : ""),
  );
  return /\b(?:from|import|require)[\s(]*["']typle\.macro["']/.test(bare);
}
