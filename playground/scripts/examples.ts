import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import ts from "typescript";
import { resolve, type Example, type Program } from "../program";

/** Each file under `folder` that has a default function, with the files that it imports. */
export function readExamples(folder: string): Example[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => /\.[jt]s$/.test(path))
    .sort();
  const read = (path: string): string => readText(join(folder, path));

  function gather(path: string, program: Program): Program {
    program[path] = read(path);
    for (const { fileName } of ts.preProcessFile(program[path]).importedFiles) {
      const imported = resolve(paths, fileName, path);
      if (imported && !(imported in program)) gather(imported, program);
    }
    return program;
  }

  return paths
    .filter((path) => /^export default (async )?function main\b/m.test(read(path)))
    .map((path) => ({
      name: path.replace(/(\/main|\/index)?\.\w+$/, ""),
      program: gather(path, {}),
    }));
}

/** With the line endings that the editor gives back. */
export function readText(path: string): string {
  return readFileSync(path, "utf8").replaceAll("\r\n", "\n");
}
