import type { ErrorOf, Result, ValueOf } from "./result";
import { tryAll } from "./try-all";

type AnyResult = Result<unknown, unknown>;

export interface Attempt<Values extends unknown[], E> {
  /** A new chain with `next` at its end. */
  andTry<R extends AnyResult>(next: R): Attempt<[...Values, ValueOf<R>], E | ErrorOf<R>>;
  /** What `tryAll` gives for the results so far. */
  result(): Result<Values, E>;
}

/** Starts a chain that collects values, or every error. */
export function attempt<R extends AnyResult>(first: R): Attempt<[ValueOf<R>], ErrorOf<R>> {
  return chain([first]);
}

function chain<Values extends unknown[], E>(results: AnyResult[]): Attempt<Values, E> {
  return {
    andTry: (next) => chain([...results, next]),
    result: () => tryAll(results) as Result<Values, E>,
  };
}
