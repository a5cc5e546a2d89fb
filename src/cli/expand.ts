import { resolve } from "node:path";
import type { SourceFile } from "../engine/errors";
import type { Options } from "../engine/options";
import { withOverloads } from "../length-types/overloads";
import { Disk } from "../link/disk";
import { runSync, type Steps } from "../link/host";
import type { Following } from "../link/link";
import { COMPONENT } from "../standalone/component/blocks";
import { expandComponent } from "../standalone/component/expand";
import { expandLinkedTree, expandModule, reprint } from "../standalone/expand";
import { withinStack } from "../text/failure";
import { parse } from "../text/parse";
import type { Printed } from "../text/print";
import { splice } from "../text/reprint/splice";
import { chainMaps, detachMap } from "../text/source-maps";
import { explain, FAILED, Misuse, PASSED } from "./exit";
import { findSources, isFolder } from "./find-sources";
import { readText } from "./read-text";
import { writeOutputs, type Output } from "./write-outputs";

export interface ExpandOptions {
  outDir?: string;
  overloads?: boolean;
  followImports: boolean;
  limits: Options;
}

/** `typle expand`. Nothing is printed or written unless every file expands. */
export function expand(names: string[], options: ExpandOptions): number {
  if (names.length === 0) throw new Misuse("expand needs at least one file");
  if (options.outDir === "") throw new Misuse("--out-dir needs a folder");
  const outputs = new Map<string, Output>();
  const problems = new Set<string>();
  const disk = options.followImports ? new Disk() : undefined;
  for (const name of findSources(names, options.outDir)) {
    try {
      outputs.set(name, expandFile(name, options, disk?.followingOf(name)));
    } catch (error) {
      problems.add(explain(error));
    }
  }
  if (problems.size > 0) {
    console.error([...problems].join("\n\n"));
    return FAILED;
  }
  if (options.outDir) writeOutputs(outputs, options.outDir, names.filter(isFolder));
  else printOutputs(outputs);
  return PASSED;
}

function expandFile(name: string, options: ExpandOptions, following?: Following): Output {
  const { code: text, mark } = readText(name);
  const path = resolve(name);
  const { code, map } = detachMap(text, path);
  const file = { name, code };
  const printed = runSync(expandSource(file, options, following)) ?? splice(file, []);
  return { code: printed.code, map: chainMaps(printed.map, map, path), mark };
}

function* expandSource(
  file: SourceFile,
  { overloads, limits }: ExpandOptions,
  following?: Following,
): Steps<Printed | undefined> {
  if (COMPONENT.test(file.name))
    return yield* expandComponent(file, limits, console.error, following);
  if (!overloads) return yield* expandModule(file, limits, following);
  const { program } = withinStack(file, () =>
    withOverloads(file, limits, console.error, following),
  );
  yield* expandLinkedTree(program, file, limits, {}, following);
  return reprint(file, { before: parse(file).program, after: program });
}

function printOutputs(outputs: Map<string, Output>): void {
  const texts = [...outputs].map(([name, { code }]) => {
    const heading = outputs.size > 1 ? `// ${name}\n` : "";
    return heading + (/[\r\n]$/.test(code) ? code : `${code}\n`);
  });
  process.stdout.write(texts.join("\n"));
}
