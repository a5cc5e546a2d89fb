// All that the page shows of a program. Nothing here runs it.
import type { ModuleHost } from "../../src/link/host";
import { Modules } from "../../src/link/modules";
import { explainSource } from "../../src/standalone/explain";
import { resolve, type Program } from "../program";
import { gzippedSize, toCommonJs } from "./javascript";
import { originsOf, type Origin } from "./origins";
import { problemOfError, problemOfRemark, type Problem } from "./problems";

export interface Expansion {
  code: string;
  origins: Origin[];
  copies: number;
  gzippedBytes: number;
}

export interface Analysis {
  /** By path. A file with an error has none. */
  expansions: Map<string, Expansion>;
  problems: Problem[];
  /** The program as CommonJS. With an error it has no expanded form. */
  runnable: { plain: Program; expanded?: Program };
}

export function analyse(program: Program): Analysis {
  const host = hostOf(program);
  const modules = new Modules();
  const expansions = new Map<string, Expansion>();
  const problems: Problem[] = [];
  for (const [name, source] of Object.entries(program)) {
    try {
      const following = { id: name, host, modules };
      const { expansion, remarks, functions } = explainSource(
        { name, code: source },
        {},
        following,
      );
      const code = expansion?.code ?? source;
      problems.push(...remarks.map(problemOfRemark));
      expansions.set(name, {
        code,
        origins: expansion ? originsOf(expansion, name) : [],
        copies: functions.reduce((sum, { copies }) => sum + copies, 0),
        gzippedBytes: gzippedSize(code),
      });
    } catch (error) {
      problems.push(problemOfError(error, name));
    }
  }
  const expanded = Object.fromEntries([...expansions].map(([name, { code }]) => [name, code]));
  const isBuilt = expansions.size === Object.keys(program).length;
  return {
    expansions,
    // Each file that inlines a function repeats the remarks on it.
    problems: [...new Map(problems.map((each) => [JSON.stringify(each), each])).values()],
    runnable: { plain: toCommonJs(program), expanded: isBuilt ? toCommonJs(expanded) : undefined },
  };
}

function hostOf(program: Program): ModuleHost {
  return {
    resolve: (specifier, importer) => resolve(Object.keys(program), specifier, importer),
    read: (name) => ({ name, code: program[name] }),
    specifierOf,
    watch: () => {},
  };
}

function specifierOf(path: string, importer: string): string {
  const [to, from] = [path.split("/"), importer.split("/").slice(0, -1)];
  while (from.length > 0 && from[0] === to[0]) [from, to].forEach((parts) => parts.shift());
  return ("../".repeat(from.length) || "./") + to.join("/");
}
