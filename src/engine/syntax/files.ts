import type * as t from "@babel/types";
import { walk } from "./walk";

export interface SourceFile {
  /** The path to show in errors and source maps. */
  name: string;
  code: string;
  /** The host would throw its source map away, so that may have no mappings. */
  isUnmapped?: boolean;
}

const FILE = Symbol("file");
type Location = t.SourceLocation & { [FILE]?: SourceFile };

/** Marks a tree as another module's. Its offsets go, so that no printer takes them for this file's. */
export function placeInFile(root: t.Node, file: SourceFile): void {
  walk(root, (node) => {
    if (node.loc) Object.assign(node.loc, { filename: file.name, [FILE]: file });
    node.start = node.end = null;
  });
}

/** The other module that `node` comes from, if it does. */
export function fileOf(node: t.Node): SourceFile | undefined {
  return (node.loc as Location | null | undefined)?.[FILE];
}
