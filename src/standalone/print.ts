import type * as t from "@babel/types";
import type { SourceFile } from "../engine/errors";
import { NO_CONFIG } from "./parse";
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

export function print(ast: t.File | t.Program, file: SourceFile): Printed {
  const { code, map } = loadBabel().transformFromAstSync(ast, file.code, {
    ...NO_CONFIG,
    sourceType: (ast.type === "File" ? ast.program : ast).sourceType,
    cloneInputAst: false,
    compact: false,
    sourceMaps: true,
    sourceFileName: file.name,
    // A bundler joins this map with the one that the file came with.
    inputSourceMap: false as never,
  }) as unknown as Printed;
  return { code, map };
}
