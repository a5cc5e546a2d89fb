import { expression } from "./expressions";
import type { Scope } from "./scope";

/** Two variables that hand pairs to each other, which now and then something writes to or keeps. */
export function carried(scope: Scope): string {
  const { choices } = scope;
  const name = (): string => choices.pick(["one", "two"]);
  const item = (): string =>
    choices.chance(3) ? expression(scope) : `${name()}[${choices.below(2)}]`;
  const pair = (depth: number): string =>
    choices.form("carried pair", {
      macro: () => `typleFor(2, (at) => log(${name()}[at]))`,
      literal: () => `[${item()}, ${item()}]`,
      variable: name,
      nested: () => `typleFor(2, (at) => [at, ${name()}[at]])`,
      choice: depth > 0 && (() => `(log(${item()}) ? ${pair(depth - 1)} : ${pair(depth - 1)})`),
      returns:
        depth > 0 &&
        (() =>
          `typleInline((given) => { if (log(given[0])) return ${choices.pick(["given", "[given[1], 0]", "[1]"])}; return [given[1], given[0]]; })(${pair(depth - 1)})`),
    });
  const assignment = (): string => `${name()} = ${pair(2)};`;
  const step = (): string =>
    choices.form("carrying", {
      assignment,
      loop: () => `for (let n = 0; n < 2; n++) ${assignment()}`,
      throwing: () => `try { ${name()} = [${item()}, null[0]]; } catch { log(${name()}[0]); }`,
      pattern: () => `{ const [first, ...others] = ${pair(1)}; log(first, others); }`,
      spread: () => `log(${name()}.length, ...${name()});`,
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
  return `{ let one = typleFor(2, (at) => at); let two = ${choices.pick(["one", "[3, 4]"])};\n${steps}\nlog(one[0], one[1], two[0], two[1]); }`;
}
