// Expressions that are known at build time.
import { staticCall } from "./calls";
import { staticOfData } from "./data";
import { deeper, keeping, variableOf, type Scope } from "./scope";

// prettier-ignore
const LITERALS = [
  "1", "0", "2", "(-0)", "(-3)", "0.1", "2.5", "(-0.5)", "1e21", "4294967297", "NaN", "Infinity", "true", "false", "null",
  "undefined", '""', '"x"', '"10"', '" 0x1f "', '"1e3"', '"__proto__"', '"\\ud83d"', '"é"',
];
const UNARY = ["!", "-", "+", "~", "typeof ", "void "];
const BINARY = "+ - * / % & | ^ << >> >>> < <= > >= == != === !== && || ??".split(" ");
const MATH = [
  "min",
  "max",
  "abs",
  "floor",
  "ceil",
  "trunc",
  "imul",
  "clz32",
  "fround",
  "round",
  "sign",
];
const STRINGS = ['"abcab"', '""', '"é10"'];
const POSITIONS = ["0", "1", "-1", "4", "-7", "9"];

/** An integer from 0 to 3. */
export function count(scope: Scope): string {
  const { choices } = scope;
  const index = variableOf(scope, "index");
  const tuple = variableOf(scope, "tuple");
  return choices.form("count", {
    literal: () => choices.pick(["2", "1", "3", "0"]),
    index: index && (() => `Math.min(Math.abs(${index()}), 3)`),
    length: tuple && (() => `Math.min(${tuple()}.length, 3)`),
  });
}

export function staticValue(scope: Scope): string {
  const { choices } = scope;
  const inner = (): string => staticValue(deeper(scope));
  const nests = scope.fuel > 0;
  const tuple = variableOf(scope, "tuple");
  return choices.form("static", {
    literal: () => choices.pick(LITERALS),
    variable: variableOf(scope, "static", "index"),
    index: variableOf(scope, "index"),
    length: tuple && (() => `${tuple()}.length`),
    unary: nests && (() => `(${choices.pick(UNARY)}${inner()})`),
    binary: nests && (() => `(${inner()} ${choices.pick(BINARY)} ${inner()})`),
    power: nests && (() => `(2 ** ${count(scope)})`),
    conditional: nests && (() => `(${inner()} ? ${inner()} : ${inner()})`),
    template: nests && (() => `\`<\${${inner()}}\${${inner()}}>\``),
    math: nests && (() => `Math.${choices.pick(MATH)}(${choices.several(0, 2, inner).join(", ")})`),
    string: () => ofString(scope),
    data: staticOfData(scope),
    "inline call": nests && staticCall(deeper(scope)),
    element:
      nests &&
      (() =>
        `[${staticElement(deeper(scope))}, ${staticElement(deeper(scope))}][${choices.below(2)}]`),
  });
}

function ofString({ choices }: Scope): string {
  const [from, to] = [choices.pick(POSITIONS), choices.pick(POSITIONS)];
  const part = choices.pick(['"b"', '""', '"ab"']);
  return (
    choices.pick(STRINGS) +
    choices.text("static string", {
      length: ".length",
      index: `[${choices.below(4)}]`,
      at: `.at(${from})`,
      charCodeAt: `.charCodeAt(${from})`,
      slice: `.slice(${from}, ${to})`,
      indexOf: `.indexOf(${part}, ${from})`,
      includes: `.includes(${part})`,
    })
  );
}

/** A static value for an array to hold, which cannot rest on a length that has to be checked. */
export function staticElement(scope: Scope): string {
  return staticValue(unchecked(scope));
}

/** `scope` without the variables whose static values may rest on a length that has to be checked. */
export function unchecked(scope: Scope): Scope {
  return keeping(scope, ({ kind }) => kind !== "static" && kind !== "tuple");
}
