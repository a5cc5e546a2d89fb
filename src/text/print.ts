import type * as t from "@babel/types";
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

export function print(ast: t.File | t.Program, file: SourceFile): Printed {
  const options = { compact: false, sourceMaps: true, sourceFileName: file.name };
  return loadBabel().generate(ast, options, file.code) as unknown as Printed;
}
