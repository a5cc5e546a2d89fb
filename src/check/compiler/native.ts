import type { ChildProcess } from "node:child_process";
import { dirname } from "node:path";
import { Failure } from "../../standalone/failure";
import type { Compiler, Diagnostic, Files } from "./compiler";
import { readText } from "./read-text";

/** The little that is used of `typescript/unstable/sync`. */
export interface NativeModule {
  API: new (options: { cwd: string; fs: { readFile: Files["read"] } }) => {
    updateSnapshot(changes: { openProjects: string[] }): {
      getProject(config: string): NativeProject | undefined;
    };
    close(): void;
    client?: { channel?: { child?: ChildProcess } };
  };
  DiagnosticCategory: { Error: number };
}

interface NativeProject {
  compilerOptions: { declaration?: boolean; composite?: boolean };
  program: Record<`get${Phase}Diagnostics`, () => NativeDiagnostic[]>;
}

type Phase = (typeof PHASES)[number] | "Declaration";

interface NativeDiagnostic {
  fileName?: string;
  pos: number;
  end: number;
  code: number;
  category: number;
  text: string;
  messageChain?: NativeDiagnostic[];
}

const PHASES = ["ConfigFileParsing", "Program", "Syntactic", "Semantic", "Global"] as const;

/** TypeScript 7, which runs in a process of its own and asks this one for each file. */
export function nativeCompiler(ts: NativeModule, files: Files): Compiler {
  const texts = new Map<string, string | undefined>();

  function check(config: string): Diagnostic[] {
    texts.clear();
    const api = new ts.API({ cwd: dirname(config), fs: { readFile: (path) => files.read(path) } });
    try {
      const project = api.updateSnapshot({ openProjects: [config] }).getProject(config);
      if (!project) throw new Failure(`${config}: TypeScript cannot open this project`);
      if (files.hasChanged()) return check(config);
      const { declaration, composite } = project.compilerOptions;
      const phases = declaration || composite ? [...PHASES, "Declaration" as const] : PHASES;
      return phases.flatMap((phase) =>
        project.program[`get${phase}Diagnostics`]()
          .filter(({ category }) => category === ts.DiagnosticCategory.Error)
          .map((diagnostic) => convert(diagnostic, phase === "Syntactic")),
      );
    } finally {
      // On the signal that `close` sends, the compiler may print "context canceled".
      if (!api.client?.channel?.child?.kill("SIGKILL")) api.close();
    }
  }

  function convert(diagnostic: NativeDiagnostic, isSyntax: boolean): Diagnostic {
    const { code, fileName: path, pos: start, end } = diagnostic;
    if (path && !texts.has(path)) texts.set(path, files.read(path) ?? readText(path));
    const text = path && texts.get(path);
    return {
      code,
      isSyntax,
      message: linesOf(diagnostic).join("\n"),
      span: path && text !== undefined ? { path, text, start, end } : undefined,
    };
  }

  return { check };
}

function linesOf({ text, messageChain = [] }: NativeDiagnostic): string[] {
  return [text, ...messageChain.flatMap(linesOf).map((line) => `  ${line}`)];
}
