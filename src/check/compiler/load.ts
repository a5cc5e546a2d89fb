import { createRequire } from "node:module";
import { Failure } from "../../standalone/failure";
import { classicCompiler } from "./classic";
import type { Compiler, Files } from "./compiler";
import { nativeCompiler } from "./native";

const NATIVE_API = "typescript/unstable/async";

/** Whatever package is installed as `typescript` for the project `config`. */
export function loadCompiler(config: string, files: Files): Compiler {
  const load = createRequire(config);
  const has = (name: string): boolean => {
    try {
      return Boolean(load.resolve(name));
    } catch {
      return false;
    }
  };
  if (has(NATIVE_API)) {
    const executable = createRequire(load.resolve(NATIVE_API))("#getExePath").default();
    return nativeCompiler(executable, files);
  }
  if (!has("typescript")) {
    throw new Failure(
      "typle check needs the project's TypeScript. Install it: npm install --save-dev typescript",
    );
  }
  const ts = load("typescript");
  if (ts.createProgram && parseInt(ts.version) >= 5) return classicCompiler(ts, files);
  throw new Failure(`typle check needs TypeScript 5.0 to 7.0, and the project has ${ts.version}`);
}
