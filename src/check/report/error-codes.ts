// The compiler's errors, by what they mean in a copy.

export const OUTSIDE_TUPLE = [2493, 2514];
export const WRONG_ARGUMENT = 2345;
export const NO_OVERLAP = 2352;
export const UNUSED_DIRECTIVE = 2578;
export const NO_SUCH_NAME = [2304, 2552, 2694];
export const NO_SUCH_CALL = [2554, 2555, 2556, 2575, 2769];

/** A value does not have the type that its place expects. */
export const MISMATCH = [
  [1360, 2322, 2345, 2375, 2379, 2412, 2559, 2560, 2719, 2820, 4104],
  // A property is missing, or extra.
  [2353, 2561, 2739, 2740, 2741],
  NO_SUCH_CALL,
].flat();

/** The compiler met one of its limits, and went on with `any`. */
export const GAVE_UP = [2321, 2589, 2590, 2799, 2800, 2859];
/** After one of these any name may be `any`: flow analysis has stopped, or a module was not found. */
export const BREAKDOWN = [2307, 2563];

/** Right code gives these once it is copied. */
export const OF_COPYING = [
  // Something is unused or unreachable, or a dead branch had the `return` or the assignment.
  [2355, 2366, 2403, 2454, 2695, 6133, 6196, 6198, 6199, 6205, 7027, 7028, 7029, 7030],
  // A test is now settled, or two elements seem never to be equal.
  [2352, 2367, 2678, 2774, 2801, 2839, 2845, 2869, 2871, 2872, 2873, 2881],
  // A type is inferred from nothing.
  [7005, 7006, 7031, 7034],
  // Only the function, the method or the constructor itself may do that.
  [1163, 1308, 2335, 2337, 2540, 2660, 2683, 17009, 17011, 17013],
].flat();
