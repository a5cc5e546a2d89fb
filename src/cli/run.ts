import { parseArgs, type ParseArgsConfig } from "node:util";
import { version } from "../../package.json";
import type { Options } from "../engine/options";
import { check } from "./check";
import { expand } from "./expand";
import { explainFiles } from "./explain";
import { explain, FAILED, Misuse, MISUSED, PASSED } from "./exit";

const HELP = `Usage: typle <command> [options]

  typle expand <paths...>   Print each file, or each in a folder, with its macros expanded
    --out-dir <folder>      Write the files there instead, with source maps
    --overloads             Add an overload for each length to generic tuple functions

  typle explain <paths...>  Say what was left to run time, and what each function cost
    --json                  Print that as JSON

  typle check               Type-check each copy, with the project's own TypeScript
    -p, --project <path>    The tsconfig.json, or its folder (default: the current folder)
    --allow-unchecked       Do not fail for a function that cannot be checked
    --deny-unchecked        Fail for any function that is not checked
    --list-trusted          List the casts that were taken on trust

  --max-copies <n>          The most copies that one unrolling may make (default: 1024)
  --max-nodes <n>           The most syntax nodes to generate in one file (default: 500000)
  --max-depth <n>           The most inline calls that may lie inside one another (default: 64)
  --no-follow-imports       Read no other module for its constants, tables and inline functions
  -h, --help                Show this
  -v, --version             Show the version

The exit code is 0 on success, 1 for errors in the code, and 2 for a wrong command line.`;

const COMMON = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
  "max-copies": { type: "string" },
  "max-nodes": { type: "string" },
  "max-depth": { type: "string" },
  "no-follow-imports": { type: "boolean" },
} as const;

export async function run(args: string[]): Promise<number> {
  try {
    return await dispatch(args);
  } catch (error) {
    console.error(
      error instanceof Misuse ? `typle: ${error.message}\nSee \`typle --help\`.` : explain(error),
    );
    return error instanceof Misuse ? MISUSED : FAILED;
  }
}

function dispatch(all: string[]): number | Promise<number> {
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
      followImports: !values["no-follow-imports"],
      limits: limitsOf(values),
    });
  }
  if (command === "explain") {
    const options = { ...COMMON, json: { type: "boolean" } } as const;
    const { values, positionals } = read({ args, options, allowPositionals: true });
    return explainFiles(positionals, {
      json: values.json,
      followImports: !values["no-follow-imports"],
      limits: limitsOf(values),
    });
  }
  if (command === "check") {
    const options = {
      ...COMMON,
      project: { type: "string", short: "p" },
      "allow-unchecked": { type: "boolean" },
      "deny-unchecked": { type: "boolean" },
      "list-trusted": { type: "boolean" },
    } as const;
    const { values } = read({ args, options });
    return check(values.project ?? ".", {
      allowUnchecked: values["allow-unchecked"],
      denyUnchecked: values["deny-unchecked"],
      listTrusted: values["list-trusted"],
      followImports: !values["no-follow-imports"],
      limits: limitsOf(values),
    });
  }
  throw new Misuse(
    `${command ? `\`${command}\` is no command` : "no command"}; the commands are expand, explain and check`,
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

function limitsOf(values: {
  "max-copies"?: string;
  "max-nodes"?: string;
  "max-depth"?: string;
}): Options {
  const [maxCopies, maxNodes, maxDepth] = (["max-copies", "max-nodes", "max-depth"] as const).map(
    (flag) => {
      const text = values[flag];
      if (text === undefined || /^[1-9]\d{0,14}$/.test(text))
        return text === undefined ? text : Number(text);
      throw new Misuse(`--${flag} takes an integer of at least 1, not \`${text}\``);
    },
  );
  return { maxCopies, maxNodes, maxDepth };
}
