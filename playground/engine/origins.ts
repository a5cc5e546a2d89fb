import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import type { Printed } from "../../src/text/print";

/** A stretch of one line of an expansion, and the line of the source that it came from. */
export interface Origin {
  line: number;
  from: number;
  /** Infinity for the rest of the line. */
  to: number;
  sourceLine: number;
}

/** In the order of the expansion. Code that was inlined from another file than `path` has none. */
export function originsOf({ map }: Printed, path: string): Origin[] {
  const origins: Origin[] = [];
  decodedMappings(new TraceMap(map)).forEach((segments, index) => {
    segments.forEach((segment, i) => {
      if (segment.length === 1 || map.sources[segment[1]] !== path) return;
      const [line, sourceLine] = [index + 1, segment[2] + 1];
      const [from, to] = [segment[0], segments[i + 1]?.[0] ?? Infinity];
      const last = origins.at(-1);
      if (last?.line === line && last.sourceLine === sourceLine && last.to === from) last.to = to;
      else origins.push({ line, from, to, sourceLine });
    });
  });
  return origins;
}
