import { dirname } from "node:path";
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { Failure } from "../../standalone/failure";
import type { Compiler, Diagnostic, Files } from "./compiler";
import { Connection } from "./connection";
import { readText } from "./read-text";

// The little that is used of `typescript/unstable/proto`.

interface Snapshot {
  snapshot: number;
  projects: { id: string; compilerOptions: { declaration?: boolean; composite?: boolean } }[];
}

interface NativeDiagnostic {
  fileName?: string;
  pos: number;
  end: number;
  code: number;
  category: number;
  text: string;
  messageChain?: NativeDiagnostic[];
}

type Phase = "ConfigFileParsing" | "Program" | "Syntactic" | "Semantic" | "Declaration" | "Global";

const ERROR = 1;

type Found = NativeDiagnostic & { phase: Phase };

/** The project, with its files as they read at one time. */
interface Project {
  errors(phase: Phase, file?: string): Promise<Found[]>;
  hasDeclarations: boolean;
}

/** More rounds leave less to wait for at the end, but for each the compiler resolves every import again. */
const ROUNDS = 3;
const FEWEST_IN_ROUND = 8;

/**
 * TypeScript 7, which runs in a process of its own and asks this one for each file. It checks the
 * project as it is while the copies are made. The files with copies follow in rounds, each in a
 * snapshot of the project, since it checks a snapshot on one thread.
 */
export function nativeCompiler(executable: string, files: Files): Compiler {
  restrainOptimiser();

  async function check(config: string): Promise<Diagnostic[]> {
    const connection = new Connection(executable, dirname(config), (path) => files.read(path));
    try {
      await connection.request("initialize");
      const plain = started(errorsOf(await open(connection, config)));
      const rounds: Promise<Found[]>[] = [];
      const copied = new Set<string | undefined>();
      const size = Math.max(files.waiting.size / ROUNDS, FEWEST_IN_ROUND);
      for (let round; (round = await nextRound(size)).length > 0;) {
        const project = await open(connection, config, [...round, ...files.takeChanged()]);
        rounds.push(started(errorsOf(project, round)));
        for (const path of round) copied.add(path);
      }
      const others = (await plain).filter(({ fileName }) => !copied.has(fileName));
      return convert([others, ...(await Promise.all(rounds))].flat());
    } finally {
      connection.close();
    }
  }

  async function nextRound(size: number): Promise<string[]> {
    const round: string[] = [];
    for (const path of files.waiting) {
      // The compiler stops if its answers are not taken from the pipe.
      await setImmediate();
      if (files.makeCopies(path) && round.push(path) >= size) break;
    }
    return round;
  }

  function convert(found: Found[]): Diagnostic[] {
    const texts = new Map<string, string | undefined>();
    return found.map((diagnostic) => {
      const { code, fileName: path, pos: start, end, phase } = diagnostic;
      if (path && !texts.has(path)) texts.set(path, files.read(path) ?? readText(path));
      const text = path && texts.get(path);
      return {
        code,
        isSyntax: phase === "Syntactic",
        message: linesOf(diagnostic).join("\n"),
        span: path && text !== undefined ? { path, text, start, end } : undefined,
      };
    });
  }

  return { check };
}

/** V8 optimises on a core that the compiler needs, and at more cost than so short a run wins back. */
function restrainOptimiser(): void {
  setFlagsFromString("--no-turbo-inlining");
  // After Node 20, V8 has a cheaper tier in between, and other names for these.
  if (process.versions.node.startsWith("20."))
    setFlagsFromString(
      "--always-sparkplug --no-lazy-feedback-allocation --interrupt-budget=400000",
    );
}

async function open(connection: Connection, config: string, changed?: string[]): Promise<Project> {
  const { snapshot, projects } = await connection.request<Snapshot>("updateSnapshot", {
    openProjects: [config],
    fileChanges: changed && { changed },
  });
  if (projects.length !== 1) throw new Failure(`${config}: TypeScript cannot open this project`);
  const [{ id: project, compilerOptions }] = projects;
  return {
    hasDeclarations: Boolean(compilerOptions.declaration || compilerOptions.composite),
    async errors(phase, file) {
      const method = `get${phase}Diagnostics`;
      const all = await connection.request<NativeDiagnostic[] | null>(method, {
        snapshot,
        project,
        file,
      });
      return (all ?? [])
        .filter(({ category }) => category === ERROR)
        .map((each) => ({ ...each, phase }));
    },
  };
}

/** Those of the whole project, or only of `paths`. All are asked for at once, as this thread is then busy. */
async function errorsOf({ errors, hasDeclarations }: Project, paths?: string[]): Promise<Found[]> {
  const phases: Phase[] = ["Semantic", "Syntactic"];
  if (hasDeclarations) phases.push("Declaration");
  const found = await Promise.all([
    errors("Program"),
    ...phases.flatMap((phase) => paths?.map((path) => errors(phase, path)) ?? errors(phase)),
  ]);
  // For a file of a package that is there twice, the compiler gives the errors of the other one.
  if (paths) return found.flat().filter(({ fileName = "" }) => paths.includes(fileName));
  // It is the checking that finds some of the global errors.
  return [...found, await errors("ConfigFileParsing"), await errors("Global")].flat();
}

/** A failure of `work` is for whoever awaits it later. */
function started<T>(work: Promise<T>): Promise<T> {
  work.catch(() => {});
  return work;
}

function linesOf({ text, messageChain = [] }: NativeDiagnostic): string[] {
  return [text, ...messageChain.flatMap(linesOf).map((line) => `  ${line}`)];
}
