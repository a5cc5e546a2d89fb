/** Modules by their paths. The first is the entry, and its default export is what Run calls. */
export type Program = Record<string, string>;

export interface Example {
  name: string;
  program: Program;
}

export function entryOf(program: Program): string {
  return Object.keys(program)[0];
}

/** The one of `paths` that a relative import names. */
export function resolve(paths: string[], specifier: string, importer: string): string | undefined {
  if (!specifier.startsWith(".")) return undefined;
  const path = decodeURI(new URL(specifier, `file:///${importer}`).pathname.slice(1));
  const stem = path.replace(/\.js$|\/$/, "");
  return [path, `${stem}.ts`, `${stem}/index.ts`].find((each) => paths.includes(each));
}
