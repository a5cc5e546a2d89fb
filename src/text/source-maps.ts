// A file that another tool wrote has a source map already. Ours has to lead through it.
import { readFileSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import remapping from "@jridgewell/remapping";
import { AnyMap, encodedMap } from "@jridgewell/trace-mapping";
import type { SourceMap } from "./print";

/** It counts only where nothing but other comments follows it. */
const COMMENT =
  /(?:\/\/[#@] sourceMappingURL=([^\s'"`]+)|\/\*[#@] sourceMappingURL=([^\s*]+) *\*\/)[ \t]*(?:\r?\n|$)(?=(?:\s|\/\/.*(?!.))*$)/;

/**
 * `code` without its `sourceMappingURL` comment, and the map which that names, with absolute paths for
 * sources. A map that is missing or broken is passed over, as packages often ship without theirs.
 */
export function detachMap(code: string, path: string): { code: string; map?: SourceMap } {
  const comment = COMMENT.exec(code);
  if (!comment) return { code };
  const bare = code.slice(0, comment.index) + code.slice(comment.index + comment[0].length);
  try {
    return { code: bare, map: readMap(comment[1] ?? comment[2], pathToFileURL(path)) };
  } catch {
    return { code: bare };
  }
}

function readMap(address: string, file: URL): SourceMap {
  const [, encoding, data] = /^data:[^,]*?(;base64)?,(.*)/.exec(address) ?? [];
  const url = data ? file : new URL(address, file);
  const inline = encoding
    ? Buffer.from(data, "base64").toString()
    : data && decodeURIComponent(data);
  const map = new AnyMap(inline || readFileSync(url, "utf8"), url.href);
  const sources = map.resolvedSources.map((source) =>
    source.startsWith("file:") ? fileURLToPath(source) : source,
  );
  return { ...encodedMap(map), sourceRoot: undefined, sources } as SourceMap;
}

/**
 * The map from our output to what `earlier` leads to, or else to the file at `path`. Code from other
 * modules leads to those, through their own maps too.
 */
export function chainMaps(
  ours: SourceMap,
  earlier: SourceMap | undefined,
  path: string,
): SourceMap {
  const sources = ours.sources.map((name, i) => (i === 0 ? path : resolve(name)));
  const maps = sources.map((source, i) =>
    i === 0 ? earlier : detachMap(ours.sourcesContent[i], source).map,
  );
  if (!maps.some(Boolean)) return { ...ours, sources };
  // They are asked for in order. With no folder for the name of one, its own sources stay as they are.
  let next = 0;
  const chained = remapping({ ...ours, sources }, (_, context) => {
    const map = context.depth === 1 ? maps[next++] : undefined;
    if (map) context.source = "";
    return map;
  });
  return { ...chained } as SourceMap;
}

/** The comment that puts `map` in the file at `path`. */
export function inlineMap(map: SourceMap, path: string): string {
  const sources = map.sources.map((source) =>
    isAbsolute(source)
      ? relative(dirname(path), source).split(sep).map(encodeURIComponent).join("/")
      : source,
  );
  const data = Buffer.from(JSON.stringify({ ...map, sources })).toString("base64");
  return `//# sourceMappingURL=data:application/json;base64,${data}`;
}
