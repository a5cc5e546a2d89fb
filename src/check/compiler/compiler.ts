export interface Diagnostic {
  code: number;
  message: string;
  isSyntax: boolean;
  /** Absent from an error in the configuration as a whole. */
  span?: Span;
}

export interface Span {
  path: string;
  /** The whole file, as the compiler read it. */
  text: string;
  start: number;
  end: number;
}

export interface Files {
  /** What the compiler is to read in place of the file at `path`, if anything. */
  read(path: string): string | undefined;
  /** The files with macros that have been read as they are, and are still to get their copies. */
  readonly waiting: ReadonlySet<string>;
  /** Says whether the file now reads differently. */
  makeCopies(path: string): boolean;
  /** The other files that copies have changed since this was last asked. */
  takeChanged(): string[];
}

/**
 * A project's own TypeScript. It finds and resolves files on the real disk, as `tsc` does, and only
 * their text may come from `Files`. It reads a referenced project from its sources, and writes nothing.
 */
export interface Compiler {
  check(config: string): Diagnostic[] | Promise<Diagnostic[]>;
}
