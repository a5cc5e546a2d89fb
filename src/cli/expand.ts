import type { SourceFile } from "../engine/errors";
import type { Options } from "../engine/options";
import { withOverloads } from "../specialise/overloads";
import { expandTree } from "../standalone/expand";
import { parse } from "../standalone/parse";
import { print, type Printed } from "../standalone/print";
import { explain, FAILED, Misuse, PASSED } from "./exit";
import { readSource } from "./read-source";
import { writeOutputs } from "./write-outputs";

export interface ExpandOptions {
  outDir?: string;
  overloads?: boolean;
  limits: Options;
}

/** `typle expand`. Nothing is printed or written unless every file expands. */
export function expand(names: string[], options: ExpandOptions): number {
  if (names.length === 0) throw new Misuse("expand needs at least one file");
  if (options.outDir === "") throw new Misuse("--out-dir needs a folder");
  const outputs = new Map<string, Printed>();
  const problems = new Set<string>();
  for (const name of names) {
    try {
      outputs.set(name, expandFile(readSource(name), options));
    } catch (error) {
      problems.add(explain(error));
    }
  }
  if (problems.size > 0) {
    console.error([...problems].join("\n\n"));
    return FAILED;
  }
  if (options.outDir) writeOutputs(outputs, options.outDir);
  else
    console.log(
      [...outputs]
        .map(([name, { code }]) => (outputs.size > 1 ? `// ${name}\n${code}` : code))
        .join("\n\n"),
    );
  return PASSED;
}

function expandFile(file: SourceFile, { overloads, limits }: ExpandOptions): Printed {
  const ast = overloads ? withOverloads(file, limits, console.error) : parse(file);
  expandTree(ast.program, file, limits);
  return print(ast, file);
}
