import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { list, load, type Case, type Step } from "../case";
import {
  EXPONENTIAL_INLINING,
  PAST_THE_LIMIT,
  RUNAWAY_RECURSION,
  withCallSites,
  withCopies,
  withInlineCalls,
  withMacros,
  withoutMacros,
} from "./sources";

const shared = { group: "Build time", isBuild: true, rounds: 3, check: resultOf } as const;
const filename = resolve("bench/input.ts");
const TYPESCRIPT = "@babel/preset-typescript";
const RAISED = { maxCopies: 10_000 };

/** A target that lets a ratio get 15% worse than it once measured. */
const near = (ratio: number): number => ratio * 1.15;

type Compile = (source: string) => string;

async function babel(plugins: unknown[], presets: unknown[] = [TYPESCRIPT]): Promise<Compile> {
  const { transformSync } = (await load("@babel/core")).default;
  const options = {
    filename,
    configFile: false,
    compact: false,
    plugins,
    presets,
    parserOpts: { plugins: ["typescript"] },
  };
  return (source) => transformSync(source, options).code;
}

async function swc(plugins: [string, object][], target: string = "esnext"): Promise<Compile> {
  const { transformSync } = await load("@swc/core");
  const experimental = { plugins, cacheRoot: resolve("node_modules/.cache/swc") };
  const options = {
    filename,
    swcrc: false,
    jsc: { parser: { syntax: "typescript" }, target, experimental },
  };
  return (source) => transformSync(source, options).code;
}

const RELEASE = "the first release";

/** Its SWC plugin, out of the repository's history. */
function released(): string {
  const path = resolve("bench/dist/released.wasm");
  writeFileSync(
    path,
    execFileSync("git", ["show", "97cd6e8:swc/typle.wasm"], { maxBuffer: Infinity }),
  );
  return path;
}

/** Adds the first release of the SWC plugin as a rival, on `source`. */
function besideRelease(each: Case, source: () => string, targets: Case["targets"] = {}): Case {
  const rival = (): Promise<Step> => compiling(swc([[released(), RAISED]]), source());
  return {
    ...each,
    contenders: { ...each.contenders, [RELEASE]: rival },
    targets: { ...each.targets, ...targets },
  };
}

const ENGINES = {
  Babel: () => babel([["macros", { typle: RAISED }]]),
  SWC: () => swc([["typle.macro/swc", RAISED]]),
};

/** Loads the compiler on a small file first, so that its start is not measured. */
async function compiling(compiler: Promise<Compile>, source: string): Promise<Step> {
  const compile = await compiler;
  compile(withMacros(20));
  return () => compile(source);
}

async function expanded(source: string): Promise<string> {
  return (await babel(["typle.macro/babel"], []))(source);
}

async function resultOf(code: string): Promise<unknown> {
  return (await load(`data:text/javascript,${encodeURIComponent(code)}`)).result;
}

async function vite(usesPlugin: boolean): Promise<Step> {
  const root = resolve(`bench/dist/${usesPlugin ? "source" : "expanded"}`);
  mkdirSync(root, { recursive: true });
  const macros = usesPlugin ? withMacros(100) : await expanded(withMacros(100));
  const names = list(1000, (n) => `m${n}`);
  for (const [n, name] of names.entries())
    writeFileSync(join(root, `${name}.ts`), n % 20 ? withoutMacros(100) : macros);
  const imports = names.map((name) => `import * as ${name} from "./${name}";`);
  writeFileSync(
    join(root, "index.ts"),
    `${imports.join("\n")}\nexport const result = [${names}].map((m) => m.result);`,
  );
  const { build } = await load("vite");
  const plugins = usesPlugin ? [(await load("typle.macro/vite")).default()] : [];
  const lib = { entry: "index.ts", formats: ["es"] };
  return async () =>
    (
      await build({
        root,
        plugins,
        configFile: false,
        logLevel: "silent",
        build: { lib, write: false },
      })
    )[0].output[0].code;
}

function scaling(
  engine: keyof typeof ENGINES,
  what: string,
  source: (count: number) => string,
  count: number,
  most: { time: number; memory?: number },
): Case {
  return {
    ...shared,
    title: `${engine}, ${count * 10} ${what}`,
    reports: "memory",
    contenders: {
      typle: () => compiling(ENGINES[engine](), source(count * 10)),
      [`${count} ${what}`]: () => compiling(ENGINES[engine](), source(count)),
    },
    targets: { [`${count} ${what}`]: most.time, [`${count} ${what}, memory`]: most.memory },
  };
}

function refusing(engine: keyof typeof ENGINES, what: string, source: string, code: string): Case {
  const typle = async (): Promise<Step> => {
    const step = await compiling(ENGINES[engine](), source);
    return () => {
      try {
        step(0);
      } catch (error) {
        if (String(error).includes(`typle(${code})`)) return "refused";
        throw error;
      }
      throw new Error("the input was not refused");
    };
  };
  return {
    ...shared,
    title: `${engine}, ${what}`,
    limits: { time: 2e9, peak: 1e9 },
    reports: "cold run",
    check: String,
    contenders: { typle },
  };
}

/**
 * ES5 is SWC's default target. At ESNext it does least, so the cost of any plugin weighs most. That cost is the
 * host's, and moves by more than 15% from run to run, so the ratios are held by way of the release beside them.
 */
function passingThrough(lines: number, target: string): Case {
  const styled = resolve(
    "bench/node_modules/@swc/plugin-styled-components/swc_plugin_styled_components.wasm",
  );
  const using =
    (...plugins: string[]) =>
    (): Promise<Step> =>
      compiling(
        swc(
          plugins.map((name) => [name, {}]),
          target,
        ),
        withoutMacros(lines),
      );
  return {
    ...shared,
    title: `SWC to ${target}, ${lines} lines, no macros`,
    contenders: {
      typle: using("typle.macro/swc"),
      "no plugin": using(),
      "@swc/plugin-styled-components": using(styled),
      [RELEASE]: () => using(released())(),
    },
    targets: { [RELEASE]: near(1) },
  };
}

function besidePresets(what: string, presets: unknown[], measured: number): Case {
  return {
    ...shared,
    title: `Babel, 200 lines, ${what}`,
    // Babel takes this long to reach its speed.
    seconds: 5,
    contenders: {
      typle: () => compiling(babel(["macros"], presets), withMacros(200)),
      "the expanded file": async () =>
        compiling(babel([], presets), await expanded(withMacros(200))),
    },
    targets: { "the expanded file": near(measured) },
  };
}

const engines = Object.keys(ENGINES) as (keyof typeof ENGINES)[];

export const buildTime: Case[] = [
  besidePresets("types stripped", [TYPESCRIPT], 2.11),
  besidePresets("lowered to ES5", [TYPESCRIPT, ["@babel/preset-env", { modules: false }]], 1.47),
  besideRelease(
    {
      ...shared,
      title: "SWC with the plugin, 200 lines",
      contenders: {
        typle: () => compiling(ENGINES.SWC(), withMacros(200)),
        "Babel with the macro": () => compiling(ENGINES.Babel(), withMacros(200)),
      },
      targets: { "Babel with the macro": near(0.11) },
    },
    () => withMacros(200),
  ),
  ...["es5", "esnext"].flatMap((target) =>
    [200, 2000].map((lines) => passingThrough(lines, target)),
  ),
  {
    ...shared,
    title: "Vite, 1,000 files, 5% with macros",
    contenders: { typle: () => vite(true), "expanded beforehand": () => vite(false) },
    targets: { "expanded beforehand": near(1.82) },
  },
  scaling("Babel", "copies", withCopies, 1000, { time: near(11), memory: near(3.23) }),
  scaling("Babel", "call sites", withCallSites, 500, { time: near(10.4), memory: near(7.09) }),
  // A thousand copies take under a megabyte, so a ratio to that gets worse with every saving there.
  besideRelease(
    scaling("SWC", "copies", withCopies, 1000, { time: near(9.48) }),
    () => withCopies(10_000),
    { [`${RELEASE}, memory`]: near(1) },
  ),
  besideRelease(
    scaling("SWC", "call sites", withCallSites, 500, { time: near(12.5), memory: near(4.91) }),
    () => withCallSites(5000),
  ),
  ...engines.map((engine) => scaling(engine, "inline calls", withInlineCalls, 200, { time: 13 })),
  ...engines.flatMap((engine) => [
    refusing(engine, "input past a limit", PAST_THE_LIMIT, "too-many-nodes"),
    refusing(engine, "runaway recursion", RUNAWAY_RECURSION, "too-deep"),
    refusing(engine, "exponential inlining", EXPONENTIAL_INLINING, "too-many-nodes"),
  ]),
];
