// What an expansion left to run time. A remark never changes the output.
import type * as t from "@babel/types";
import table from "../remarks.json";
import { excerpt, fill } from "./errors";
import type { Binding } from "./syntax/binding";
import { fileOf, type SourceFile } from "./syntax/files";
import { unwrap } from "./syntax/walk";

export type RemarkCode = keyof typeof table;

export interface Remark {
  code: RemarkCode;
  cause: string;
  fix: string;
  /** The file being expanded, or the module of an inlined function. */
  file: SourceFile;
  loc: t.SourceLocation;
  /** `loc`, or where that is in another module, the call in this file that led there. */
  ownLoc: t.SourceLocation | undefined;
}

/**
 * The variable behind an import of `importer`, or without that of the file being expanded. Expansion does not
 * read an ordinary function that is only called, but a remark on its calls has to.
 */
export type LookUp = (
  specifier: string,
  name: string,
  importer?: SourceFile,
) => Binding | undefined;

/** Collects the remarks on one file: one for a place, however many copies it has. */
export class Remarks {
  private readonly found = new Map<string, Remark>();

  constructor(
    private readonly file: SourceFile,
    readonly lookUp: LookUp = () => undefined,
  ) {}

  /** `calls` led to `place`, innermost first. */
  add(
    code: RemarkCode,
    place: t.Node,
    values: Record<string, string> = {},
    calls: t.Node[] = [],
  ): void {
    const node = unwrap(place);
    const { loc } = node;
    const file = fileOf(node) ?? this.file;
    const key = `${code} ${loc?.start.line}:${loc?.start.column} ${file.name}`;
    if (!loc || this.found.has(key)) return;
    const words = { code: excerpt(node, file.code), ...values };
    const ownLoc = [node, ...calls].find((each) => !fileOf(each))?.loc ?? undefined;
    this.found.set(key, {
      code,
      cause: fill(table[code].cause, words),
      fix: fill(table[code].fix, words),
      file,
      loc,
      ownLoc,
    });
  }

  /** Those in the file itself come first, in the order of their places. */
  get all(): Remark[] {
    const rank = ({ file }: Remark): string => (file === this.file ? "" : file.name);
    return [...this.found.values()].sort(
      (a, b) =>
        rank(a).localeCompare(rank(b)) ||
        a.loc.start.line - b.loc.start.line ||
        a.loc.start.column - b.loc.start.column,
    );
  }
}
