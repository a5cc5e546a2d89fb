// What the tools after the engine would make of a file.
import { gzipSync, strToU8 } from "fflate";
import { transform, type Transform } from "sucrase";
import { parse } from "../../src/text/parse";
import type { Program } from "../program";
import { loadBabel } from "./peer";

export function toCommonJs(program: Program): Program {
  return Object.fromEntries(
    Object.entries(program).map(([path, code]) => {
      try {
        if (path.endsWith(".json")) return [path, `module.exports = ${code}`];
        return [path, compile(code, ["typescript", "imports"])];
      } catch (error) {
        const message = `${path}: ${(error as Error).message}`;
        return [path, `throw new SyntaxError(${JSON.stringify(message)});`];
      }
    }),
  );
}

/** Without types, comments and layout. Names stay as they are. */
export function gzippedSize(code: string): number {
  let shipped = code;
  try {
    shipped = compile(code, ["typescript"]);
  } catch {
    // Babel reads more than Sucrase does. Such a file is measured with its types.
  }
  const tree = parse({ name: "shipped.js", code: shipped });
  const compact = loadBabel().generate(tree, { minified: true, comments: false }).code;
  return gzipSync(strToU8(compact), { level: 9 }).length;
}

function compile(code: string, transforms: Transform[]): string {
  return transform(code, { transforms, disableESTransforms: true }).code;
}
