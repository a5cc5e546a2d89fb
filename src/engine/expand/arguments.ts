import type * as t from "@babel/types";
import { evaluate } from "../known/evaluate";
import { isStatic, LATE, UNKNOWN, type Known, type Primitive } from "../known/value";
import { bindingOf, isStable } from "../syntax/binding";
import { clone } from "../syntax/walk";
import type { Expansion } from "./expansion";
import { literalFor } from "./folding";
import { hold } from "./temporaries";

/** A value for a parameter of a callback, or for the variable of a loop. */
export interface Argument {
  code: t.Expression;
  known: Known;
  /**
   * - `stable` code has no effect and always gives the same value.
   * - A `read` has no effect, but any effect could change what it gives.
   * - Code that runs `once` must do so exactly once, and in its turn.
   */
  kind: "stable" | "read" | "once";
}

export function constant(x: Expansion, value: Primitive): Argument {
  return { code: x.names.literal(value), known: value, kind: "stable" };
}

export function lateIndex(index: t.Expression): Argument {
  return { code: clone(index), known: LATE, kind: "stable" };
}

/** An argument for `code`, which has not run yet. */
export function argumentFor(x: Expansion, code: t.Expression): Argument {
  const known = evaluate(x.knowledge, code);
  if (isStatic(known)) return { code: literalFor(x, known, code), known, kind: "stable" };
  return { code, known, kind: isStable(code) ? "stable" : "once" };
}

/** An argument for `code`, which runs as the next of `effects`. A hole gives `undefined`. */
export function heldArgument(
  x: Expansion,
  code: t.Expression | null,
  effects: t.Expression[],
): Argument {
  const argument = code ? argumentFor(x, code) : constant(x, undefined);
  if (argument.kind === "stable") return argument;
  return { ...argument, code: hold(x, argument.code, "item", effects), kind: "stable" };
}

/**
 * Makes what is known of `argument` known of `pattern`, in the current copy. Returns whether every
 * use of it will become a literal, so that it needs no variable.
 */
export function learnArgument(x: Expansion, pattern: t.Node, { known }: Argument): boolean {
  const binding = bindingOf(pattern);
  if (!binding?.stable || binding.namesTag || known === UNKNOWN) return false;
  const inline = isStatic(known);
  x.knowledge.learn(binding, { kind: "value", value: known, inline, assumed: false });
  return inline;
}
