import { parseArgs, type ParseArgsConfig } from "node:util";
import { version } from "../../package.json";
import type { Options } from "../engine/options";
import { check } from "./check";
import { expand } from "./expand";
import { explain, FAILED, Misuse, MISUSED, PASSED } from "./exit";

const HELP = `Usage: typle <command> [options]

  typle expand <files...>   Print each file with its macros expanded
    --out-dir <folder>      Write the files there instead, with source maps
    --overloads             Add an overload for each length to generic tuple functions

  typle check               Type-check the code for each length, with the project's own tsc
    -p, --project <path>    The tsconfig.json, or its folder (default: the current folder)
    --allow-unchecked       Do not fail for a function that cannot be specialised

  --max-copies <n>          The most copies that one unrolling may make (default: 1024)
  --max-nodes <n>           The most syntax nodes to generate in one file (default: 500000)
  -h, --help                Show this
  -v, --version             Show the version

The exit code is 0 on success, 1 for errors in the code, and 2 for a wrong command line.`;

const COMMON = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
  "max-copies": { type: "string" },
  "max-nodes": { type: "string" },
} as const;

export function run(args: string[]): number {
  try {
    return dispatch(args);
  } catch (error) {
    console.error(
      error instanceof Misuse ? `typle: ${error.message}\nSee \`typle --help\`.` : explain(error),
    );
    return error instanceof Misuse ? MISUSED : FAILED;
  }
}

function dispatch(all: string[]): number {
  const asked = parseArgs({ args: all, options: COMMON, strict: false }).values;
  if (asked.help || asked.version) {
    console.log(asked.help ? HELP : version);
    return PASSED;
  }
  const [command, ...args] = all;
  if (command === "expand") {
    const options = {
      ...COMMON,
      "out-dir": { type: "string" },
      overloads: { type: "boolean" },
    } as const;
    const { values, positionals } = read({ args, options, allowPositionals: true });
    return expand(positionals, {
      outDir: values["out-dir"],
      overloads: values.overloads,
      limits: limitsOf(values),
    });
  }
  if (command === "check") {
    const options = {
      ...COMMON,
      project: { type: "string", short: "p" },
      "allow-unchecked": { type: "boolean" },
    } as const;
    const { values } = read({ args, options });
    return check(values.project ?? ".", {
      allowUnchecked: values["allow-unchecked"],
      limits: limitsOf(values),
    });
  }
  throw new Misuse(
    `${command ? `\`${command}\` is no command` : "no command"}; the commands are expand and check`,
  );
}

function read<Config extends ParseArgsConfig>(
  config: Config,
): ReturnType<typeof parseArgs<Config>> {
  try {
    return parseArgs(config);
  } catch (error) {
    throw new Misuse((error as Error).message);
  }
}

function limitsOf(values: { "max-copies"?: string; "max-nodes"?: string }): Options {
  const [maxCopies, maxNodes] = (["max-copies", "max-nodes"] as const).map((flag) => {
    const text = values[flag];
    if (text === undefined || /^[1-9]\d{0,14}$/.test(text))
      return text === undefined ? text : Number(text);
    throw new Misuse(`--${flag} takes an integer of at least 1, not \`${text}\``);
  });
  return { maxCopies, maxNodes };
}
