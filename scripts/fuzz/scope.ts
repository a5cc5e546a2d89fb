import type { Choices } from "./choices";

/** Few, so that variables often shadow one another. */
const NAMES = ["a", "b", "i", "k", "t", "x", "_x", "_acc"];

export interface Variable {
  name: string;
  /** An `index` is a small static integer. A `tuple` has a known length, and an `array` need not. */
  kind: "value" | "mutable" | "static" | "index" | "tuple" | "array";
  /** Its elements may be assigned. */
  writable?: boolean;
}

/** What the code being written may use. */
export interface Scope {
  choices: Choices;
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

export function freshNames(
  { choices }: Scope,
  count: number,
  taken: readonly string[] = [],
): string[] {
  const free = NAMES.filter((name) => !taken.includes(name));
  return Array.from({ length: count }, () => free.splice(choices.below(free.length), 1)[0]);
}

/** A way to name one of the variables that `accepts`, if there is one. Recent ones are likelier. */
export function variableThat(
  scope: Scope,
  accepts: (variable: Variable) => unknown,
): (() => string) | undefined {
  const names = scope.variables
    .filter(accepts)
    .map(({ name }) => name)
    .reverse();
  const { choices } = scope;
  return names.length > 0
    ? () => choices.pick(names.slice(0, 1 + choices.below(names.length + 2)))
    : undefined;
}

export function variableOf(scope: Scope, ...kinds: Variable["kind"][]): (() => string) | undefined {
  return variableThat(scope, ({ kind }) => kinds.includes(kind));
}
