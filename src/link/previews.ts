// A barrel may have hundreds of `export *`, and a host's resolver is slow. A glance at the files says which
// to ask it about first. That only orders a search, so a preview that is wrong or old costs only time.
import { readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

interface Preview {
  path: string;
  /** The text that follows each `export`, as far as it may name what is exported. */
  exported: string;
  stars: string[];
}

const ENDINGS = ["", ".ts", ".js", ".tsx", ".jsx", "/index.ts", "/index.js"];
const EXPORTED = /\bexport\s*(?:\{[^}]*|[^=(\n]*)/g;
const STAR = /\bexport\s*\*\s*from\s*["']([^"']+)/g;

const previews = new Map<string, Preview | undefined>();

export function seemsToExport(specifier: string, importer: string, name: string): boolean {
  const seen = new Set<Preview>();
  const leadsToName = (from: string, star: string): boolean => {
    const preview = star.startsWith(".") ? previewOf(from, star) : undefined;
    if (!preview || seen.has(preview)) return false;
    seen.add(preview);
    const { path, exported, stars } = preview;
    const hasName = exported.includes(name) && exported.split(/[^\w$]+/).includes(name);
    return hasName || stars.some((next) => leadsToName(path, next));
  };
  return leadsToName(importer, specifier);
}

function previewOf(importer: string, specifier: string): Preview | undefined {
  const key = `${importer}\0${specifier}`;
  if (!previews.has(key)) previews.set(key, glanceAt(join(dirname(importer), specifier)));
  return previews.get(key);
}

function glanceAt(written: string): Preview | undefined {
  const paths = /\.[cm]?jsx?$/.test(written)
    ? [written, written.replace(/j(sx?)$/, "t$1")]
    : ENDINGS.map((ending) => written + ending);
  try {
    const path = paths.find((each) => statSync(each, { throwIfNoEntry: false })?.isFile());
    if (path === undefined) return undefined;
    const code = readFileSync(path, "utf8");
    const stars = Array.from(code.matchAll(STAR), ([, star]) => star);
    return { path, exported: code.match(EXPORTED)?.join(" ") ?? "", stars };
  } catch {
    return undefined;
  }
}
