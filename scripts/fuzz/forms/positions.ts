// The places where an expression may stand. Each shows when its parts run, and whether they do.
import { expression } from "./expressions";
import { inFunction, variableOf, type Scope } from "./scope";

const ASSIGNMENTS = ["=", "+=", "*=", "||=", "&&=", "??="];

/** An assignment to a pattern. V8 cannot parse `f([1], [a] = b)`, and printers drop brackets. */
export function destructured({ choices }: Scope, assignment: string): string {
  return choices.chance(3) ? `pure(${assignment})` : `(${assignment}, 0)`;
}

export function position(scope: Scope): string {
  const { choices } = scope;
  const e = (): string => expression(scope);
  const deferred = (): string => expression(inFunction(scope));
  const sometimes = (value: string): string => `(coin() ? ${value} : null)`;
  const mutable = variableOf(scope, "mutable");
  const variable = variableOf(scope, "mutable", "value", "counter");
  // V8 converts the key of a compound assignment twice, where the language says once.
  const key = (): string => `\`\${${e()}}\``;
  return choices.form("position", {
    operands: () => `(${e()} ${choices.pick(["-", "|", "==", ">=", "+"])} ${e()})`,
    "after a variable": mutable && (() => `[${mutable()}, ${e()}, ${mutable()}]`),
    "either branch": () => `(coin() ? ${e()} : ${e()})`,
    "short circuit": () => `(${sometimes("coin()")} ${choices.pick(["&&", "||", "??"])} ${e()})`,
    "method behind a getter": () => `box.method(${e()}, ${e()})`,
    "computed method": () => `(${e()}, box)[(${e()}, "method")](${e()})`,
    "method that is replaced": () => `box.fickle(${e()})`,
    "built-in": () => `Math.max(${e()}, ${e()})`,
    new: () => `new box.Class(${e()}, ${e()}).first`,
    "property assignment": () => `(box.cell ${choices.pick(ASSIGNMENTS)} ${e()})`,
    "computed assignment": () => `(spy(${e()})[${key()}] ${choices.pick(ASSIGNMENTS)} ${e()})`,
    "variable assignment": mutable && (() => `(${mutable()} ${choices.pick(ASSIGNMENTS)} ${e()})`),
    update: () => `spy(${e()})[${key()}]++`,
    delete: () => `(delete spy(${e()})${choices.pick(["", "?."])}[${e()}])`,
    in: () => `(${e()} in spy(${e()}))`,
    "optional method": () => `${sometimes("box")}?.method(${e()})`,
    "optional call": () => `(${e()}, box).${choices.pick(["method", "missing"])}?.(${e()})`,
    "optional member": () => `${sometimes("spy(0)")}?.[${e()}].toFixed((${e()}, 1))`,
    "chain in brackets": () => `(box?.method)(${e()})`,
    template: () => `\`\${sly}\${${e()}}\${${e()}}\``,
    "method as a tag": () => `box.tag\`\${${e()}}\${${e()}}\``,
    "array spread": () => `[...${choices.pick(["shared", "steps()", `[${e()}]`])}, ${e()}]`,
    "call spread": () => `box.method(${e()}, ...${choices.pick(["shared", "steps()"])}, ${e()})`,
    "object spread": () =>
      `({ ...${choices.pick(["shared", "ticking"])}, last: ${e()}, ...${e()} })`,
    "after a shorthand": variable && (() => `({ ${variable()}, last: ${e()} })`),
    "computed key": () => `({ [sly]: ${e()}, [${e()}]: ${e()} })`,
    "array default":
      mutable &&
      (() => destructured(scope, `[${mutable()} = ${e()}, box.cell = ${e()}] = [${e()}]`)),
    "object default": () => destructured(scope, `{ [${e()}]: box.cell = ${e()} } = { 0: ${e()} }`),
    "pattern target": () => destructured(scope, `[spy(${e()})[${key()}]] = [${e()}]`),
    "parameter default": () => `((p = ${deferred()}, [q = ${deferred()}] = []) => [p, q])(${e()})`,
    "class key": () =>
      `Object.values(class { static [(${e()}, "p")] = ${deferred()}; static [(${e()}, "q")] = 0; })`,
    "class fields": () =>
      `((C) => [new C().p, ${deferred()}, new C().q])(class { p = ${deferred()}; q = ${deferred()}; })`,
    "class heritage": () =>
      `new (class extends (${e()}, box.Class) { constructor() { super(${deferred()}, ${deferred()}); } })().first`,
    "super method": () => `({ __proto__: box, go() { return super.method(${deferred()}); } }).go()`,
    "private method": () =>
      `new (class { #p = 1; #q(v) { return [this.#p, v]; } go() { return this.#q(this.#p += ${deferred()}); } })().go()`,
    "this of an inline arrow": () =>
      `({ p: ${e()}, go() { const f = typleInline((v) => [this.p, arguments.length, v]); return [f(${deferred()}), { p: 9, go() { return f(${deferred()}); } }.go(1)]; } }).go()`,
    "closure called twice": () => `((go) => [go(), ${deferred()}, go()])(() => ${deferred()})`,
    "beside await": scope.canAwait && (() => `[${e()}, await ${e()}, ${e()}]`),
    "beside yield": scope.canYield && (() => `[${e()}, yield ${e()}, ${e()}]`),
    "await in a chain":
      scope.canAwait && (() => `${sometimes("box")}?.method(await ${e()}, ${e()})`),
  });
}
