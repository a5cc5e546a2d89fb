// The inputs, and the steps that go round them, that several cases share.
import { list, sixteen, written, type Step } from "../case";
import type { Part, State } from "../kernels";

export function numbers(length: number): number[][] {
  return sixteen((n) => list(length, (i) => n + i + 0.5));
}

export function terms(length: number, term: (i: number) => string, separator: string): string {
  return list(length, term).join(separator);
}

/** An object of a class that no other has. */
export function part(n: number): Part {
  return new (written<new () => Part>(
    `class { f${n} = ${n + 1}; hash(s) { s.value = (s.value + this.f${n}) | 0; } }`,
  ))();
}

export function eightTuples(): Part[][] {
  return list(8, (n) => list(6, (i) => part(n * 6 + i)));
}

/** Code for these six parts alone. */
export function generated(parts: Part[]): Part {
  return written<(parts: Part[]) => Part>(
    `([${terms(6, (i) => `p${i}`, ", ")}]) => ({ hash(s) { ${terms(6, (i) => `p${i}.hash(s);`, " ")} } }) // ${Math.random()}`,
  )(parts);
}

export function onPairs(inputs: unknown[], f: (a: never, b: never) => unknown): Step {
  return (i) => f(inputs[i & 15] as never, inputs[(i + 1) & 15] as never);
}

export function onState(visit: (state: State, i: number) => unknown): Step {
  const state = { value: 0 };
  return (i) => {
    state.value = i & 255;
    visit(state, i);
    return state.value;
  };
}

export function onEach(eight: Part[]): Step {
  return onState((state, i) => eight[i & 7].hash(state));
}
