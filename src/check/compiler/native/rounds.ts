import { totalmem } from "node:os";
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { Failure } from "../../../text/failure";
import type { Compiler, Diagnostic, Files } from "../compiler";
import { readText } from "../read-text";
import type { NativeDiagnostic, Phase, Project, StartSession } from "./session";

const ERROR = 1;

type Found = NativeDiagnostic & { phase: Phase };

/** More rounds leave less to wait for at the end, but for each the compiler resolves every import again. */
const ROUNDS = 3;
const FEWEST_IN_ROUND = 8;

/**
 * TypeScript 7 checks the project as it is while the copies are made. The files with copies follow in
 * rounds, each in a snapshot of the project, since it checks a snapshot on one thread.
 */
export function nativeCompiler(startSession: StartSession, files: Files): Compiler {
  restrainOptimiser();
  restrainCollector();

  async function check(config: string): Promise<Diagnostic[]> {
    const session = await startSession(config, (path) => files.read(path));
    const open = async (changed?: string[]): Promise<Project> => {
      const project = await session.open(changed);
      if (!project) throw new Failure(`${config}: TypeScript cannot open this project`);
      return project;
    };
    try {
      const plain = started(errorsOf(await open()));
      const rounds: Promise<Found[]>[] = [];
      const copied = new Set<string | undefined>();
      const size = Math.max(files.waiting.size / ROUNDS, FEWEST_IN_ROUND);
      for (let round; (round = await nextRound(size)).length > 0;) {
        const project = await open([...round, ...files.takeChanged()]);
        rounds.push(started(errorsOf(project, round)));
        for (const path of round) copied.add(path);
      }
      const others = (await plain).filter(({ fileName }) => !copied.has(fileName));
      return convert([others, ...(await Promise.all(rounds))].flat());
    } finally {
      await session.close();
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

/** Most of what the compiler allocates stays in use, so it is to collect only when memory gets short. */
function restrainCollector(): void {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  process.env.GOGC ??= "off";
  process.env.GOMEMLIMIT ??= String(Math.floor(memory / 2));
}

/** Those of the whole project, or only of `paths`. All are asked for at once, as this thread is then busy. */
async function errorsOf({ diagnostics, options }: Project, paths?: string[]): Promise<Found[]> {
  const errors = async (phase: Phase, only?: string[]): Promise<Found[]> =>
    (await diagnostics(phase, only))
      .filter(({ category }) => category === ERROR)
      .map((each) => ({ ...each, phase }));
  const phases: Phase[] = ["Semantic", "Syntactic"];
  if (options.declaration || options.composite) phases.push("Declaration");
  const found = await Promise.all([
    errors("Program"),
    ...phases.map((phase) => errors(phase, paths)),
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
