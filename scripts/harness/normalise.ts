import { runSwc } from "./swc";

const GENERATED = /(?<![\w$])_[\w$]+/g;

/** `code` from either engine as one printer writes it, with the names that `source` lacks numbered. */
export function normalise(code: string, source: string, filename: string): string {
  const minify = {
    compress: false,
    mangle: false,
    format: { comments: false },
  } as const;
  const printed = runSwc(code, filename, undefined, { minify: true, jsc: { minify } });
  const names = new Map(source.match(GENERATED)?.map((name) => [name, name]));
  const written = names.size;
  const numbered = printed.replace(GENERATED, (name) => {
    if (!names.has(name)) names.set(name, `$${names.size - written}`);
    return names.get(name) as string;
  });
  // A file that is left with no import or export may get an empty one, to stay a module. And SWC
  // annotates the enums that it lowers, but only once.
  return numbered.replace(/export\{\};?|\/\*#__PURE__\*\//g, "").replace(/[;{}]/g, "$&\n");
}
