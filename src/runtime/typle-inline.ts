/**
 * Returns `f`. At build time each call of the result gets its own copy of `f`, which knows what the
 * call site knows: static values and data, the lengths of tuples, and functions.
 *
 * @example const rotl = typleInline((x: number, n: number) => (x << n) | (x >>> (32 - n)));
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- with `never`, a parameter without a type would be `never`
export function typleInline<F extends (...args: any[]) => unknown>(f: F): F {
  return f;
}
