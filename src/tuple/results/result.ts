export interface Ok<T> {
  readonly ok: true;
  readonly value: T;
}

export interface Err<E> {
  readonly ok: false;
  readonly errors: readonly E[];
}

export type Result<T, E> = Ok<T> | Err<E>;

export type ValueOf<R> = R extends Ok<infer T> ? T : never;
export type ErrorOf<R> = R extends Err<infer E> ? E : never;

/** A success. */
export function ok<T>(value: T): Ok<T> {
  return { ok: true, value };
}

/** A failure, with one error for each argument. */
export function err<E extends unknown[]>(...errors: E): Err<E[number]> {
  return { ok: false, errors };
}
