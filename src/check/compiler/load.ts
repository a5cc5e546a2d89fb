import { createRequire } from "node:module";
import { Failure } from "../../text/failure";
import { classicCompiler } from "./classic";
import type { Compiler, Files } from "./compiler";
import { earlyApi } from "./native/early-api";
import { publicApi } from "./native/public-api";
import { nativeCompiler } from "./native/rounds";

const EARLY_API = "typescript/unstable/async";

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
  if (has("typescript/async")) return nativeCompiler(publicApi(load.resolve), files);
  if (has(EARLY_API)) return nativeCompiler(earlyApi(load.resolve(EARLY_API)), files);
  if (!has("typescript")) {
    throw new Failure(
      "typle check needs the project's TypeScript. Install it: npm install --save-dev typescript",
    );
  }
  const ts = load("typescript");
  if (ts.createProgram && parseInt(ts.version) >= 5) return classicCompiler(ts, files);
  throw new Failure(`typle check needs TypeScript 5.0 to 7, and the project has ${ts.version}`);
}
