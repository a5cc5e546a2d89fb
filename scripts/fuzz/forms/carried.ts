import { expression } from "./expressions";
import type { Scope } from "./scope";

/** How a pair is written: as a tuple, or as an object. */
interface Spelling {
  literal(first: string, second: string): string;
  /** From a macro, with the value `item` for the index `at`. */
  made(item: string): string;
  /** A copy of `pair` with `other` as one more member, or in an object perhaps in place of one. */
  spread(pair: string, other: string): string;
}

const TUPLE: Spelling = {
  literal: (first, second) => `[${first}, ${second}]`,
  made: (item) => `typleFor(2, (at) => ${item})`,
  spread: (pair, other) => `[...${pair}, ${other}]`,
};

const OBJECT: Spelling = {
  literal: (first, second) => `({ 0: ${first}, 1: ${second} })`,
  made: (item) => `Object.fromEntries(typleFor(2, (at) => [at, ${item}]))`,
  spread: (pair, other) => `({ ...${pair}, ${other.length % 3}: ${other} })`,
};

/** Two variables that hand pairs to each other, which now and then something writes to or keeps. */
export function carried(scope: Scope): string {
  const { choices } = scope;
  const { literal, made, spread } = choices.pick([TUPLE, OBJECT]);
  const name = (): string => choices.pick(["one", "two"]);
  const item = (): string =>
    choices.chance(3) ? expression(scope) : `${name()}[${choices.below(2)}]`;
  const given = (): string =>
    choices.pick(["given", literal("given[1]", "0"), "[1]", spread("given", "log(5)")]);
  const turned = literal("given[1]", "given[0]");
  const body = (): string =>
    choices.pick([
      `if (log(given[0])) return ${given()}; return ${turned};`,
      `if (log(given[0])) return ${given()}; else return ${turned};`,
      `switch (log(given[0])) { case 0: ${choices.pick([`return ${given()};`, "break;", ""])} default: return ${turned}; }`,
    ]);
  const pair = (depth: number): string =>
    choices.form("carried pair", {
      macro: () => made(`log(${name()}[at])`),
      literal: () => literal(item(), item()),
      variable: name,
      nested: () => made(`[at, ${name()}[at]]`),
      choice: depth > 0 && (() => `(log(${item()}) ? ${pair(depth - 1)} : ${pair(depth - 1)})`),
      returns: depth > 0 && (() => `typleInline((given) => { ${body()} })(${pair(depth - 1)})`),
    });
  const pattern = (): string =>
    choices.pick(["[first, second]", "[, second]", "{ 1: first, 0: second }", "{ length: first }"]);
  const assignment = (): string => `${name()} = ${pair(2)};`;
  const step = (): string =>
    choices.form("carrying", {
      assignment,
      loop: () => `for (let n = 0; n < 2; n++) ${assignment()}`,
      throwing: () =>
        `try { ${name()} = ${literal(item(), "null[0]")}; } catch { log(${name()}[0]); }`,
      rest: () => `try { const [first, ...others] = ${pair(1)}; log(first, others); } catch {}`,
      declaring: () =>
        `{ let first, second; try { const ${pattern()} = ${pair(1)}, third = log(first); log(second, third); } catch {} }`,
      assigning: () =>
        `{ let first, second; try { (${pattern()} = ${pair(1)}); } catch {} log(first, second); }`,
      spread: () => `log(${name()}.length, ${spread(name(), item())});`,
      return: scope.canReturn && (() => `if (${item()}) return ${name()};`),
      seen: () =>
        choices.pick([
          `${name()}[0] = 7;`,
          "log(one === two);",
          `later.push(() => ${name()}[1]);`,
          `log(${name()}[2]);`,
        ]),
    });
  const steps = choices.several(1, 4, step).join("\n");
  const second = `${choices.pick(["; let", ","])} two = ${choices.pick(["one", literal("3", "4")])}`;
  return `{ let one = ${made("at")}${second};\n${steps}\nlog(one[0], one[1], two[0], two[1]); }`;
}
