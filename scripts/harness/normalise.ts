import { runSwc } from "./swc";

const GENERATED = /(?<![\w$])_[\w$]+/g;

/** `code` from either engine as one printer writes it, with the names that `source` lacks numbered. */
export function normalise(code: string, source: string, filename: string): string {
  const minify = {
    compress: false,
    mangle: false,
    format: { comments: false },
  } as const;
  // The printer keeps the parentheses around an annotated callee, though it drops the annotation.
  const unannotated = code.replace(/\/\*\s*[#@]__PURE__\s*\*\//g, "");
  const printed = runSwc(unannotated, filename, undefined, { minify: true, jsc: { minify } });
  // SWC annotates an enum only as it lowers it, and may end a module with an empty export.
  const bare = printed.replace(/\/\*#__PURE__\*\/|export\{\};?/g, "");
  const names = new Map(source.match(GENERATED)?.map((name) => [name, name]));
  const written = names.size;
  const numbered = bare.replace(GENERATED, (name) => {
    if (!names.has(name)) names.set(name, `$${names.size - written}`);
    return names.get(name) as string;
  });
  return numbered.replace(/[;{}]/g, "$&\n");
}
