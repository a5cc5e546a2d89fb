type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `is(value)<T>()` compiles only where `value` has exactly the type `T`. */
export declare function is<Actual>(
  value: Actual,
): <Expected>(
  ...mismatch: Same<Actual, Expected> extends true ? [] : [actual: Actual, mismatch: never]
) => void;
