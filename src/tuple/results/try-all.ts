import { ok, type ErrorOf, type Result, type ValueOf } from "./result";
import type { Plain, Tuple } from "../types";

export type ValuesOf<R> = { -readonly [K in keyof R]: ValueOf<R[K]> };

/** The tuple of the values if all succeeded, and otherwise every error, in order. */
export function tryAll<R extends Tuple<Result<unknown, unknown>>>(
  results: Plain<R>,
): Result<ValuesOf<R>, ErrorOf<R[number]>> {
  const values: unknown[] = [];
  const errors: unknown[] = [];
  for (const [i, result] of results.entries()) {
    if (result?.ok === true) values.push(result.value);
    else if (Array.isArray(result?.errors)) for (const error of result.errors) errors.push(error);
    else
      throw new TypeError(
        `tryAll: the element at index ${i} is not a result; make one with ok or err`,
      );
  }
  if (values.length === results.length) return ok(values as ValuesOf<R>);
  return { ok: false, errors: errors as ErrorOf<R[number]>[] };
}
