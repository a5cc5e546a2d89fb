import type * as t from "@babel/types";
import type { SourceMapSegment } from "@jridgewell/trace-mapping";
import type { SourceFile } from "../engine/errors";
import { loadBabel } from "./peer";

export interface SourceMap {
  version: 3;
  file?: string;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export interface Printed {
  code: string;
  map: SourceMap;
}

/** Code whose map is not encoded yet. */
export interface Fragment {
  code: string;
  decodedMap?: { sources: string[]; names: string[]; mappings: SourceMapSegment[][] };
}

export function print(ast: t.File | t.Program, file: SourceFile): Fragment {
  const options = { compact: false, sourceMaps: !file.isUnmapped, sourceFileName: file.name };
  return loadBabel().generate(ast, options, file.code) as unknown as Fragment;
}
