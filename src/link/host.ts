import type { Source } from "../text/parse";

/** How a host finds and reads modules. An `id` is whatever the host names a module by. */
export interface ModuleHost {
  /** Nothing for a module that is external or is not found. */
  resolve(specifier: string, importer: string): Eventually<string | undefined>;
  /** The source as it is written. Nothing unless it is a script or JSON. */
  read(id: string): Eventually<Source | undefined>;
  /** A specifier that leads from `importer` to `id`, if the host is sure of one. */
  specifierOf(id: string, importer: string): string | undefined;
  /** A quick guess, which decides where a search through `export *` starts. */
  seemsToExport?(specifier: string, importer: string, name: string): boolean;
  /** The expansion rests on this module, so an edit of it has to build the file again. */
  watch(id: string): void;
}

type Eventually<T> = T | Promise<T>;

/** Work that waits for a host. It is written once, and runs with `runSync` or `runAsync`. */
export type Steps<T> = Generator<Promise<unknown>, T, unknown>;

export function* wait<T>(value: Eventually<T>): Steps<T> {
  return value instanceof Promise ? ((yield value) as T) : value;
}

export function runSync<T>(steps: Steps<T>): T {
  const step = steps.next();
  if (!step.done) throw new Error("a host that answers with a promise needs runAsync");
  return step.value;
}

export async function runAsync<T>(steps: Steps<T>): Promise<T> {
  let step = steps.next();
  while (!step.done) {
    step = await step.value.then(
      (value) => steps.next(value),
      (error) => steps.throw(error),
    );
  }
  return step.value;
}
