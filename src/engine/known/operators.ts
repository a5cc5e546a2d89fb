import { hasKey } from "./members";
import { asTest, isStatic, typeOf, UNKNOWN, type Known, type Primitive } from "./value";

/** Folding `s + s` again and again would otherwise fill the memory. */
const LONGEST_STRING = 4096;

// The casts only quiet the compiler: each operator converts its operands as it would at run time.
type Operator = (a: number, b: number) => Known;

const UNARY: Record<string, Operator | undefined> = {
  "-": (a) => -a,
  "+": (a) => +a,
  "!": (a) => !a,
  "~": (a) => ~a,
  void: () => undefined,
};

const BINARY: Record<string, Operator | undefined> = {
  "+": (a, b) => bounded(a + b),
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => exactPower(+a, +b),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a == b,
  "!=": (a, b) => a != b,
  "===": (a, b) => a === b,
  "!==": (a, b) => a !== b,
};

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
] as const;
export type MathFunction = (typeof MATH)[number];

export function applyUnary(operator: string, a: Known): Known {
  if (operator === "typeof") return typeOf(a);
  if (!isStatic(a)) return operator === "!" && asTest(a) !== UNKNOWN ? false : UNKNOWN;
  const apply = UNARY[operator];
  return apply ? apply(a as number, 0) : UNKNOWN;
}

export function applyBinary(operator: string, a: Known, b: Known): Known {
  if (operator === "in") return isStatic(a) ? hasKey(b, String(a)) : UNKNOWN;
  if (!isStatic(a) || !isStatic(b)) return compareWithData(operator, a, b);
  const apply = BINARY[operator];
  return apply ? apply(a as number, b as number) : UNKNOWN;
}

/** Data equals no primitive. Only `==` would convert it, and not beside `null`. */
function compareWithData(operator: string, a: Known, b: Known): Known {
  const [primitive, data]: Known[] = isStatic(a) ? [a, b] : [b, a];
  if (!isStatic(primitive) || typeOf(data) === UNKNOWN) return UNKNOWN;
  const isLoose = (operator === "==" || operator === "!=") && (primitive ?? null) === null;
  return isLoose || operator === "===" || operator === "!==" ? operator[0] === "!" : UNKNOWN;
}

export function isMathFunction(name: string | undefined): name is MathFunction {
  return MATH.includes(name as MathFunction);
}

export function applyMath(name: MathFunction, args: Primitive[]): Known {
  return (Math[name] as (...values: Primitive[]) => number)(...args);
}

/** Whether `left` is the result of `left && right`, `left || right` or `left ?? right`. */
export function shortCircuits(operator: string, left: Primitive): boolean {
  if (operator === "??") return left !== null && left !== undefined;
  return Boolean(left) === (operator === "||");
}

export function bounded(value: Primitive): Known {
  return typeof value === "string" && value.length > LONGEST_STRING ? UNKNOWN : value;
}

/** JavaScript engines round `**` differently, so it is static only where nothing is rounded. */
function exactPower(base: number, exponent: number): Known {
  if (!Number.isInteger(base) || !Number.isInteger(exponent) || Math.abs(exponent) > 1024) {
    return UNKNOWN;
  }
  let power = 1;
  for (let i = 0; i < Math.abs(exponent); i++) power *= base;
  const isPowerOfTwo = Math.abs(base) === 2 && Number.isFinite(power);
  if (exponent < 0) return isPowerOfTwo || Math.abs(base) === 1 ? 1 / power : UNKNOWN;
  return isPowerOfTwo || Number.isSafeInteger(power) ? power : UNKNOWN;
}
