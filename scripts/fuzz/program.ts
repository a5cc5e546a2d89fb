import fc from "fast-check";
import { Choices } from "./choices";
import { declaring, freshNames, type Focus, type Scope } from "./forms/scope";
import { body, declaration, lastLook } from "./forms/statements";
import { makeWorld } from "./world";

/** One statement at the top of a program. */
export interface Definition {
  name: string;
  code: string;
  /** The macros, the members of `world` and the other definitions that it may name. */
  needs: string[];
  /** It means the same from another module: it is a function, or data that nothing changes. */
  isShareable: boolean;
}

export interface Program {
  /** Each needs only those before it. The last is `main`. */
  definitions: Definition[];
  /** All of them as one module, whose default export is `main`. */
  code: string;
  /** It has annotations, so it is worth minifying. */
  isAnnotated: boolean;
  choices: Choices;
}

// prettier-ignore
const MACROS = ["typle", "typleConst", "typleFlatMap", "typleFold", "typleFor", "typleImpl", "typleInline"];
const WORLD = Object.keys(makeWorld(true).names);

/** What a program gets if it names it. */
const STOCK: Record<string, string> = {
  m: "let m = 1; hooks.push(() => m++);",
  shared: "const shared = [1, 2, 3]; watched[0] = shared;",
  fns: "const fns = [box.run, bump];",
  boxes: "const boxes = [box, box];",
  same: "function same(v) { return v; }",
  keep: "const keep = (v) => () => v;",
  apply: "const apply = (f, v) => f(v);",
  put: "function put(to, key) { to[key] = 9; }",
  describe: `const describe = typleInline((x) => {
  if (typeof x !== "object" || x === null) return x;
  return Object.fromEntries(typleFor(Object.entries(x), ([k, part]) => [k, describe(part)]));
});`,
  nest: "const nest = typleInline((a, ...t) => (t.length > 0 ? [log(a), nest(...t), a] : a));",
  ping: `const ping = typleInline((i, x) => { if (i === 0) return x; return pong(i - 1, bump(x)); });
const pong = typleInline((i, x) => [x, ping(i, m)]);`,
};

// prettier-ignore
const FOCUSES: Focus[] = ["macros", "inline", "inline", "tables", "changes", "locals", "counters", "counters", "annotations"];

function write(numbers: number[], most: number): Program {
  const choices = new Choices(numbers);
  const focus = choices.pick(FOCUSES);
  let scope: Scope = {
    choices,
    focus,
    variables: [
      { name: "m", kind: "mutable" },
      { name: "shared", kind: "tuple", writable: true },
    ],
    fuel: 2,
    jumps: [],
  };
  const names = freshNames(scope, choices.below(most + 1));
  const shareable = new Set(Object.keys(STOCK));
  const own = names.map((name): [string, string] => {
    const [code, type] = declaration(scope, name);
    scope = declaring(scope, { ...type, name });
    // Another module could change any data that is not constant.
    const mayExport = type.kind === "function" || type.data?.life === "constant";
    if (mayExport) shareable.add(name);
    return [name, mayExport && choices.chance(4) ? `export ${code}` : code];
  });
  const main = `export default async function main() {
try {
${body({ ...scope, fuel: 3, canAwait: true, canReturn: true }, names)}
} finally { ${lastLook(scope, names).join(" ")} log(m, shared); }
}`;
  const definitions = withNeeds([...own, ["main", main]], shareable);
  const code = asModule(definitions);
  const program = { definitions, code, choices, isAnnotated: focus === "annotations" };
  return Object.assign(program, { [fc.toStringMethod]: () => `\n${code}\n` });
}

function wordsOf(code: string): Set<string> {
  return new Set(code.match(/\w+/g));
}

function withNeeds(own: [name: string, code: string][], shareable: Set<string>): Definition[] {
  const used = wordsOf(own.map(([, code]) => code).join(" "));
  const all = [...Object.entries(STOCK).filter(([name]) => used.has(name)), ...own];
  return all.map(([name, code], i) => {
    const words = wordsOf(code);
    const visible = [...MACROS, ...WORLD, ...all.slice(0, i).map(([other]) => other)];
    return {
      name,
      code,
      needs: visible.filter((each) => words.has(each)),
      isShareable: shareable.has(name),
    };
  });
}

export function asModule(definitions: Definition[]): string {
  const needs = new Set(definitions.flatMap((definition) => definition.needs));
  const list = (names: string[]): string => names.filter((name) => needs.has(name)).join(", ");
  return [
    `import { ${list(MACROS) || "typle"} } from "typle.macro";`,
    `const { ${list(WORLD)} } = world;`,
    ...definitions.map(({ code }) => code),
  ].join("\n");
}

/** Valid programs that use the macros in every way, with up to `most` definitions of their own beside `main`. */
export function programs(most: number): fc.Arbitrary<Program> {
  return fc
    .array(fc.noBias(fc.nat(9999)), { maxLength: 500, size: "max" })
    .map((numbers) => write(numbers, most));
}
