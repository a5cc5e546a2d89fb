import { expression } from "./expressions";
import { destructured } from "./positions";
import {
  declaring,
  freshNames,
  hiding,
  inFunction,
  variableOf,
  type Declaration,
  type Scope,
} from "./scope";
import { count, staticElement, unchecked } from "./statics";

export function counterDeclaration(scope: Scope, name: string): Declaration {
  const start = scope.choices.chance(5) ? staticElement({ ...scope, fuel: 1 }) : count(scope);
  return [`let ${name} = typleConst(${start});`, { kind: "counter" }];
}

/** Reads or assigns a counter, and never demands its value, which may be lost by now. */
export function counterUse(scope: Scope): (() => string) | undefined {
  const { choices } = scope;
  const counter = variableOf(scope, "counter");
  if (!counter) return undefined;
  return () => {
    const c = counter();
    return choices.form("counter", {
      read: () => c,
      "read in a copy": () => `typleFold(1, 0, () => ${c} * 2)`,
      test: () => `(${c} % 2 ? ${expression(scope)} : ${expression(scope)})`,
      update: () => choices.pick([`(${c}++)`, `(++${c})`, `(${c}--)`]),
      index: () => `shared[${c}++ % 3]`,
      "static step": () => `(${c} ${choices.pick(["+=", "=", "*=", "-=", "^="])} ${count(scope)})`,
      "step by a counter": () =>
        `(${c} ${choices.pick(["+=", "="])} ${counter()}++ + ${counter()})`,
      "any step": () =>
        `(${c} ${choices.pick(["+=", "=", "||=", "&&=", "??="])} ${expression(scope)})`,
      "step in each copy": () => `typleFor(${count(scope)}, () => ${c} += 2)`,
      destructured: () =>
        destructured(
          scope,
          choices.pick([
            `[${c}] = [5]`,
            `{ ${c} = 6 } = {}`,
            `[${c}, box.cell] = [${c} + 1, ${c}]`,
          ]),
        ),
    });
  };
}

/** A counter that has to stay known, as macros rest on it. */
export function countedOffsets(outer: Scope): string {
  const [c, size] = freshNames(outer, 2);
  const scope = hiding(outer, [c, size]);
  const sizes = `[${scope.choices.several(0, 3, () => count(unchecked(scope))).join(", ")}]`;
  const item = expression(declaring(inFunction(scope), { name: size, kind: "index" }));
  const pass = `log(typleFor(${c}, ${c} + ${size}, (n) => [n, ${item}])); ${c} += ${size};`;
  const loop = scope.choices.text("offsets", {
    loop: `for (const ${size} of typleConst(${sizes})) { ${pass} }`,
    callback: `typleFor(${sizes}, (${size}) => { ${pass} });`,
    "inline function": `const step = typleInline((${size}) => { ${pass} }); step(1); step(2);`,
  });
  return `{ let ${c} = typleConst(0); ${loop} log(typleConst(${c})); }`;
}
