// TypeScript 7 runs in a process of its own, and asks this one for each file.

/** One such process, with one project. */
export interface Session {
  /** The project as its files read now. `changed` are those that read differently since the last time. */
  open(changed?: string[]): Promise<Project | undefined>;
  close(): void | Promise<void>;
}

/** What the compiler is to read in place of the file at `path`, if anything. */
export type Read = (path: string) => string | undefined;

export type StartSession = (config: string, read: Read) => Promise<Session>;

/** The project, with its files as they read at one time. */
export interface Project {
  options: { declaration?: boolean; composite?: boolean };
  /** Those of the whole project, or only of `paths`. */
  diagnostics(phase: Phase, paths?: string[]): Promise<readonly NativeDiagnostic[]>;
}

export type Phase =
  "ConfigFileParsing" | "Program" | "Syntactic" | "Semantic" | "Declaration" | "Global";

export interface NativeDiagnostic {
  fileName?: string;
  pos: number;
  end: number;
  code: number;
  category: number;
  text: string;
  messageChain?: NativeDiagnostic[];
}
