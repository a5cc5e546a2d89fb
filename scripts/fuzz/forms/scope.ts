import type { Choices } from "../choices";

/** Few, so that variables often shadow one another. */
const NAMES = ["a", "b", "i", "k", "t", "x", "_x", "_acc", "_value", "_result"];

/** What is known of a value. */
export interface Type {
  /** An `index` is a small static integer. A `tuple` has a known length, and an `array` need not. */
  kind:
    "value" | "mutable" | "static" | "index" | "tuple" | "array" | "counter" | "data" | "function";
  /** Its elements may be assigned. */
  writable?: boolean;
  data?: Data;
  signature?: Signature;
}

export interface Variable extends Type {
  name: string;
}

export type Shape = "index" | "static" | "value" | Structure;

export interface Structure {
  isArray: boolean;
  members: [key: string, shape: Shape][];
}

export interface Data {
  shape: Structure;
  /**
   * A macro may rest on `constant` data, and on `private` data, which never escapes. `changing` data is
   * written through any route, and `local` data only by name.
   */
  life: "constant" | "private" | "changing" | "local";
}

export interface Signature {
  parameters: Type[];
  gives: "value" | "static" | "tuple" | "promise" | "iterator" | Signature;
  /** An `unknown` function is a parameter or a result, so it cannot be given to `typleInline`. */
  is: "inline" | "ordinary" | "unknown";
}

/** What a program has most of, as a fault often needs several forms of one kind to meet. */
export type Focus =
  "macros" | "inline" | "tables" | "changes" | "locals" | "counters" | "annotations";

/** What the code being written may use. */
export interface Scope {
  choices: Choices;
  focus: Focus;
  variables: readonly Variable[];
  /** How many more levels may nest. */
  fuel: number;
  canAwait?: boolean;
  canYield?: boolean;
  canReturn?: boolean;
  /** The statements that jump out of here. */
  jumps: readonly string[];
}

export function deeper(scope: Scope): Scope {
  return { ...scope, fuel: scope.fuel - 1 };
}

export function inFunction(scope: Scope, kind: Partial<Scope> = {}): Scope {
  return { ...scope, canAwait: false, canYield: false, canReturn: true, jumps: [], ...kind };
}

/** `scope` without `names`, which are declared further down and so cannot be read yet. */
export function hiding(scope: Scope, names: readonly string[]): Scope {
  return { ...scope, variables: scope.variables.filter(({ name }) => !names.includes(name)) };
}

export function declaring(scope: Scope, ...variables: Variable[]): Scope {
  const others = hiding(
    scope,
    variables.map(({ name }) => name),
  ).variables;
  return { ...scope, variables: [...others, ...variables] };
}

/** `scope` with only the variables that `accepts`. */
export function keeping(scope: Scope, accepts: (variable: Variable) => unknown): Scope {
  return { ...scope, variables: scope.variables.filter(accepts) };
}

export function freshNames(
  { choices }: Scope,
  count: number,
  taken: readonly string[] = [],
): string[] {
  const free = NAMES.filter((name) => !taken.includes(name));
  return Array.from({ length: count }, () => free.splice(choices.below(free.length), 1)[0]);
}

/** A way to choose one of the variables that `accepts`, if there is one. Recent ones are likelier. */
export function oneThat(
  { choices, variables }: Scope,
  accepts: (variable: Variable) => unknown,
): (() => Variable) | undefined {
  if (!variables.some(accepts)) return undefined;
  return () => {
    const fitting = variables.filter(accepts).reverse();
    return choices.pick(fitting.slice(0, 1 + choices.below(fitting.length + 2)));
  };
}

export function variableThat(
  scope: Scope,
  accepts: (variable: Variable) => unknown,
): (() => string) | undefined {
  const choose = oneThat(scope, accepts);
  return choose && (() => choose().name);
}

export function variableOf(scope: Scope, ...kinds: Type["kind"][]): (() => string) | undefined {
  return variableThat(scope, ({ kind }) => kinds.includes(kind));
}

/** The code that declares a variable, and what it then holds. */
export type Declaration = [code: string, type: Type];
