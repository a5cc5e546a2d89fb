import { dataLiteral } from "./data";
import { expression } from "./expressions";
import { inlineFunction, ordinaryFunction } from "./functions";
import { tuple } from "./macros";
import {
  deeper,
  oneThat,
  variableThat,
  type Data,
  type Scope,
  type Signature,
  type Type,
  type Variable,
} from "./scope";
import { count, staticElement, unchecked } from "./statics";

type Callee = Pick<Variable, "name" | "signature">;

/** Whether a variable is a function that any code may call, with any arguments. */
export function takesValues({ signature }: Variable): boolean {
  return signature?.gives === "value" && signature.parameters.every(({ kind }) => kind === "value");
}

function argument(scope: Scope, { kind, data, signature }: Type): string {
  const { choices } = scope;
  switch (kind) {
    case "index":
      return count(unchecked(scope));
    case "static":
      return staticElement(scope);
    case "tuple":
      return tuple(scope).code;
    case "data":
      return (
        variableThat(scope, (each) => each.data === data)?.() ?? dataLiteral(scope, data as Data)
      );
    case "function":
      return choices.form("function argument", {
        "in place": () => ordinaryFunction(deeper(scope), signature as Signature),
        variable: variableThat(scope, takesValues),
        typleInline: () =>
          `typleInline(${ordinaryFunction(deeper(scope), signature as Signature)})`,
        unknown: () => choices.pick(["bump", "box.method"]),
      });
    default:
      return expression(scope);
  }
}

function argumentsFor(scope: Scope, { parameters }: Signature): string {
  return parameters.map((type) => argument(scope, type)).join(", ");
}

export function call(scope: Scope, { name, signature }: Callee): string {
  return `${name}(${argumentsFor(scope, signature as Signature)})`;
}

function callGiving(scope: Scope, gives: Signature["gives"]): (() => string) | undefined {
  const callee = oneThat(
    scope,
    ({ signature }) => signature?.gives === gives && signature.parameters.every(isKnown),
  );
  return callee && (() => call(scope, callee()));
}

/** An argument of another kind could need a check, or have effects that a static value may not. */
function isKnown({ kind }: Type): boolean {
  return kind === "index" || kind === "static" || kind === "value";
}

export const staticCall = (scope: Scope): (() => string) | undefined =>
  callGiving({ ...scope, fuel: -1, canAwait: false, canYield: false }, "static");

export const tupleCall = (scope: Scope): (() => string) | undefined => callGiving(scope, "tuple");

/** Calls a function of the program, or a new one. */
export function inlineCall(scope: Scope): string {
  const { choices } = scope;
  if (choices.chance(16)) {
    const items = choices.several(1, 3, () => expression(scope)).join(", ");
    return choices.text("stock recursion", {
      "over a rest": `nest(${items})`,
      mutual: `ping(${choices.below(4)}, [${items}])`,
    });
  }
  const variable = oneThat(scope, ({ kind }) => kind === "function");
  const inPlace = (): Callee => {
    const [code, signature] = inlineFunction(scope);
    return { name: `typleInline(${code})`, signature };
  };
  const isNamed = variable && !choices.chance(4);
  const callee = isNamed ? variable() : inPlace();
  const { name } = callee;
  const signature = callee.signature as Signature;
  const args = argumentsFor(scope, signature);
  const andThen = args && `${args}, `;
  // As a value, a function lets the data that it is given escape.
  const mayBeValue = signature.parameters.every(({ data }) => data?.life !== "private");
  const code = choices.chance(3)
    ? choices.form("call", {
        "more arguments": () => `${name}(${andThen}${expression(scope)})`,
        "known spread": () => `${name}(...[${args}])`,
        "unknown spread": mayBeValue && (() => `${name}(${andThen}...pure([]))`),
        "for this site":
          isNamed && signature.is !== "unknown" && (() => `typleInline(${name})(${args})`),
        "as a value": mayBeValue && (() => `pure(${name})(${args})`),
        "by call": mayBeValue && (() => `${name}.call(box, ${args})`),
        "as a method": mayBeValue && (() => `({ f: ${name} }).f(${args})`),
        optional: mayBeValue && (() => `${name}?.(${args})`),
        "with its name": isNamed && (() => `(log(nameOf(${name})), ${name}(${args}))`),
        "with its identity":
          isNamed && signature.is === "inline" && (() => `(see(${name}), ${name}(${args}))`),
      })
    : `${name}(${args})`;
  return resultOf(scope, code, signature);
}

function resultOf(scope: Scope, code: string, { gives }: Signature): string {
  if (gives === "promise") return scope.canAwait ? `(await ${code})` : `settle(${code})`;
  if (gives === "iterator") return `[...${code}]`;
  return typeof gives === "string" ? code : call(scope, { name: code, signature: gives });
}
