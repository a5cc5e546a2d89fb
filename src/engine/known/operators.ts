import { UNKNOWN, type Known, type Primitive } from "./value";

/** Folding `s + s` again and again would otherwise fill the memory. */
const LONGEST_STRING = 4096;

// The casts only quiet the compiler: each operator converts its operands as it would at run time.
type Operator = (a: number, b: number) => Known;

const UNARY: Record<string, Operator | undefined> = {
  "-": (a) => -a,
  "+": (a) => +a,
  "!": (a) => !a,
  "~": (a) => ~a,
  typeof: (a) => typeof a,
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

const MATH = ["min", "max", "abs", "floor", "ceil", "trunc"] as const;
export type MathFunction = (typeof MATH)[number];

export function applyUnary(operator: string, a: Primitive): Known {
  const apply = UNARY[operator];
  return apply ? apply(a as number, 0) : UNKNOWN;
}

export function applyBinary(operator: string, a: Primitive, b: Primitive): Known {
  const apply = BINARY[operator];
  return apply ? apply(a as number, b as number) : UNKNOWN;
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
