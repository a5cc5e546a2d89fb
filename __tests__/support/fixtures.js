// A fixture is a program in __fixtures__, and beside it a `.snap` file with what it becomes.
// Its default export is `main(log)`. A name that starts with `error.` has to be refused. A first line
// `// options: {...}` configures the plugin. UPDATE_FIXTURES=1 rewrites the snapshots.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

export const files = readdirSync("__fixtures__", { recursive: true })
  .filter((name) => name.includes("."))
  .map((name) => join("__fixtures__", name).replaceAll("\\", "/"))
  .sort();

const fixtures = files
  .filter((name) => !name.endsWith(".snap"))
  .map((name) => {
    const source = readFileSync(name, "utf8");
    const options = JSON.parse(/^\/\/ options: (.*)/.exec(source)?.[1] ?? "{}");
    return { name, source, options };
  });

const isRefused = ({ name }) => basename(name).startsWith("error.");
export const valid = fixtures.filter((fixture) => !isRefused(fixture));
export const refused = fixtures.filter(isRefused);

export function errorOf(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("this was expected to fail");
}

/** The `file:line:column typle(code): rule` and the `help:` in a host's message, however it wraps them. */
export function wordsOf({ message }) {
  const text = message.replace(/\n +\| /g, " ");
  const rule = /\S+ typle\([a-z-]+\): .*/.exec(text)?.[0];
  const help = /help: [^]*?(?=\n\n|$)/.exec(text)?.[0].replace(/\s+/g, " ").trim();
  return { rule, help };
}
