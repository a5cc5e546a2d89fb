import { inspect } from "node:util";
import { runBabel } from "./babel";
import { hasJsx, isTypeScript } from "./dialect";

/** What a program did, as text that is equal exactly where two runs agree. */
export interface Observation {
  value?: string;
  thrown?: string;
  effects: string[];
}

type Main = (log: (...values: unknown[]) => unknown) => unknown;

/** Runs a module whose default export is `main(log)`. `log` records its arguments and returns the first. */
export function observe(code: string, filename: string): Promise<Observation> {
  const presets = [];
  if (isTypeScript(filename)) presets.push("@babel/preset-typescript");
  if (hasJsx(filename)) presets.push(["@babel/preset-react", { runtime: "classic", pragma: "h" }]);
  const plugins = ["@babel/plugin-transform-modules-commonjs"];
  return observeCommonJs(runBabel(code, filename, { presets, plugins }));
}

export async function observeCommonJs(code: string): Promise<Observation> {
  const module = { exports: {} as { default?: Main } };
  new Function("module", "exports", "require", code)(module, module.exports, require);
  const main = module.exports.default ?? module.exports;
  if (typeof main !== "function") throw new Error("the program exports no main function");
  return observeMain(main as Main);
}

export async function observeMain(main: Main): Promise<Observation> {
  const effects: string[] = [];
  try {
    const value = await main((...values) => {
      effects.push(values.map(show).join(" "));
      return values[0];
    });
    return { value: show(value), effects };
  } catch (error) {
    return { thrown: showThrown(error), effects };
  }
}

function show(value: unknown): string {
  const whole = { depth: null, maxArrayLength: null, maxStringLength: null, compact: true };
  return inspect(value, { ...whole, breakLength: Infinity });
}

/** The engine's own errors quote the code, which expansion changes, so only their kind counts. */
function showThrown(error: unknown): string {
  const { name, message, stack } = Object(error) as Error;
  if (!stack) return show(error);
  return name === "TypeError" || name === "ReferenceError" ? name : `${name}: ${message}`;
}
