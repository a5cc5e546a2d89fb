// Inline functions, and the ordinary ones that `typleInline` may be given.
import { call } from "./calls";
import { newData } from "./data";
import { expression } from "./expressions";
import { tuple } from "./macros";
import {
  declaring,
  freshNames,
  hiding,
  inFunction,
  oneThat,
  type Declaration,
  type Scope,
  type Signature,
  type Type,
} from "./scope";
import { body, statements } from "./statements";
import { staticValue, unchecked } from "./statics";

const VALUE: Type = { kind: "value" };
const CALLBACK: Signature = { parameters: [VALUE], gives: "value", is: "unknown" };
const ORDINARY: Signature = { ...CALLBACK, is: "ordinary" };

export type Written = [code: string, signature: Signature];

function parameter(scope: Scope): Type {
  const data = oneThat(scope, ({ kind }) => kind === "data");
  if (data && scope.choices.chance(2)) return { kind: "data", data: data().data };
  return scope.choices.form<Type>("parameter", {
    value: () => VALUE,
    assigned: () => ({ kind: "mutable" }),
    index: () => ({ kind: "index" }),
    static: () => ({ kind: "static" }),
    tuple: () => ({ kind: "tuple" }),
    data: () => ({ kind: "data", data: newData(scope) }),
    function: () => ({ kind: "function", signature: CALLBACK }),
  });
}

/** The names for `parameters`, and the scope of a body that has them. */
export function taking(outer: Scope, parameters: Type[], taken: string[] = []): [string[], Scope] {
  const names = freshNames(outer, parameters.length, taken);
  return [
    names,
    declaring(inFunction(outer), ...parameters.map((type, i) => ({ ...type, name: names[i] }))),
  ];
}

/** A function for `typleInline`, whose macros may rest on its parameters. */
export function inlineFunction(outer: Scope): Written {
  const { choices } = outer;
  const parameters = choices.several(0, 3, () => parameter(outer));
  const [names, scope] = taking(outer, parameters);
  const list = names.join(", ");
  const before = (last: string): string => [...names, last].join(", ");
  const giving = (gives: Signature["gives"], code: string): Written => [
    code,
    { parameters, gives, is: "inline" },
  ];
  const block = (kind?: Partial<Scope>): string => `{ ${body({ ...scope, ...kind }, names)} }`;
  if (choices.chance(2)) return giving("value", `(${list}) => ${block()}`);
  return choices.form("inline function", {
    expression: () => giving("value", `(${list}) => ${expression(scope)}`),
    "no result": () => giving("value", `(${list}) => { ${statements(scope, names)} }`),
    "early return": () =>
      giving(
        "value",
        `(${list}) => { if (coin()) return ${expression(scope)}; { ${body(scope)} } }`,
      ),
    "return in a loop": () =>
      giving(
        "value",
        `(${list}) => { for (const n of steps()) if (coin()) return ${expression(scope)}; }`,
      ),
    "return in try": () =>
      giving(
        "value",
        `(${list}) => { try { return [${expression(scope)}, risky()]; } catch { return ${expression(scope)}; } finally { ${statements(scope)} } }`,
      ),
    function: () => giving("value", `function (${list}) ${block()}`),
    default: () =>
      giving(
        "value",
        `(${before(`extra = ${expression(scope)}`)}) => [extra, ${expression(scope)}]`,
      ),
    rest: () =>
      giving(
        "value",
        `(${before("...extra")}) => [extra.length, extra[0], ...extra, ${expression(scope)}]`,
      ),
    this: () =>
      giving("value", `function (${list}) { return [typeof this, ${expression(scope)}]; }`),
    arguments: () =>
      giving(
        "value",
        `function (${list}) { return [arguments.length, typeof arguments[0], ${expression(hiding(scope, names))}]; }`,
      ),
    async: () => giving("promise", `async (${list}) => ${block({ canAwait: true })}`),
    generator: () => giving("iterator", `function* (${list}) ${block({ canYield: true })}`),
    static: () => giving("static", `(${list}) => ${staticValue(unchecked(scope))}`),
    tuple: () => giving("tuple", `(${list}) => ${tuple(unchecked(scope)).code}`),
    "returned function": () => {
      const [[name], inner] = taking(scope, [VALUE]);
      const state = choices.chance(2);
      const returned = `(${name}) => [${state ? "calls++, " : ""}${expression(inner)}]`;
      return giving(
        CALLBACK,
        `(${list}) => ${state ? `{ let calls = ${choices.pick(["0", "typleConst(0)"])}; return ${returned}; }` : returned}`,
      );
    },
  });
}

/** Its first argument is a count, which ends the recursion. */
function recursive(outer: Scope, name: string): Declaration {
  const parameters: Type[] = [{ kind: "index" }, VALUE];
  const [[n, v], scope] = taking({ ...outer, fuel: Math.min(outer.fuel, 1) }, parameters, [name]);
  const e = (): string => expression(scope);
  const again = (callee: string = name): string => `${callee}(${n} - 1, ${e()})`;
  const f = outer.choices.form("recursion", {
    conditional: () => `(${n}, ${v}) => ${n} > 0 ? [${e()}, ${again()}, ${v}] : ${e()}`,
    "early return": () =>
      `(${n}, ${v}) => { if (${n} <= 0) return ${e()}; const own = ${e()}; log(${again()}); return [own, ${v}]; }`,
    "own name": () => `function self(${n}, ${v}) { return ${n} > 0 && [${again("self")}, ${v}]; }`,
    "through a macro": () =>
      `(${n}, ${v}) => typleFor(${n}, (less) => [${v}, ${name}(less, ${e()})])`,
    "through an argument": () =>
      `(${n}, ${v}) => ${n} > 0 ? typleInline((go) => [go(), ${v}])(() => ${again()}) : ${v}`,
  });
  return [
    `const ${name} = typleInline(${f});`,
    { kind: "function", signature: { parameters, gives: "value", is: "inline" } },
  ];
}

export function functionDeclaration(scope: Scope, name: string): Declaration {
  const declare = ([code, signature]: Written): Declaration => [
    `const ${name} = ${code};`,
    { kind: "function", signature },
  ];
  const inline = (): Declaration => {
    const [code, signature] = inlineFunction(scope);
    return declare([`typleInline(${code})`, signature]);
  };
  const maker = oneThat(scope, ({ signature }) => typeof signature?.gives === "object");
  const other = oneThat(scope, ({ signature }) => signature?.is === "inline");
  if (maker && scope.choices.chance(2)) return declare([call(scope, maker()), CALLBACK]);
  if (!scope.choices.chance(3)) return inline();
  return scope.choices.form("function", {
    recursive: () => recursive(scope, name),
    ordinary: () => declare([ordinaryFunction(scope, ORDINARY), ORDINARY]),
    alias: other && (() => ((each) => declare([each.name, each.signature as Signature]))(other())),
  });
}

export function ordinaryFunction(outer: Scope, { parameters }: Signature): string {
  const [names, scope] = taking(outer, parameters);
  return `(${names.join(", ")}) => ${outer.choices.chance(3) ? `{ ${body(scope, names)} }` : expression(scope)}`;
}

export function hoistedFunction(outer: Scope, name: string): Declaration {
  const [names, scope] = taking(outer, CALLBACK.parameters);
  return [
    `function ${name}(${names.join(", ")}) { ${body(scope, names)} }`,
    { kind: "function", signature: ORDINARY },
  ];
}
