import type * as t from "@babel/types";
import type { MacroCall } from "../find/macros";
import { UNKNOWN } from "../known/value";
import type { Binding } from "../syntax/binding";
import * as b from "../syntax/build";
import { joinEffects, produced, splitEffects } from "../syntax/produced";
import { annotate } from "../syntax/typescript";
import { argumentFor, heldArgument, type Argument } from "./arguments";
import { expandCallback, type Callback } from "./callback";
import { demandArguments } from "./demand";
import { loopExpression, statementsFor } from "./effects";
import type { Expansion } from "./expansion";
import { expandExpression } from "./expressions";
import { loopOver } from "./long";
import { expandSource, type LongSource } from "./source";
import { newTemporary, store } from "./temporaries";

/** Compilers and minifiers recurse over an expression, so a deeper one is cut by a temporary. */
const DEEPEST_CHAIN = 100;

export function expandFold(x: Expansion, call: MacroCall): t.Expression {
  const args = demandArguments(call, 3, 4);
  const [initSource, callbackSource] = args.slice(-2);
  const effects: t.Expression[] = [];
  const source = expandSource(x, call, args.slice(0, -2), effects);
  const init = splitEffects(expandExpression(x, initSource));
  for (const effect of init.effects) effects.push(effect);
  const callbackEffects: t.Expression[] = [];
  const callback = expandCallback(x, call, callbackSource, callbackEffects);

  // The initial value can wait for the first call, unless something else has to run in between.
  const waits = callbackEffects.length === 0 && "passes" in source;
  const first = waits ? argumentFor(x, init.value) : heldArgument(x, init.value, effects);
  effects.push(...callbackEffects);
  const result =
    "passes" in source
      ? chain(x, source.passes, first, callback, effects)
      : loop(x, source, first, callback);
  return joinEffects(effects, result);
}

/** Each step's result is written into the next, which makes `0 + a[0] + a[1]` of `acc + a[i]`. */
function chain(
  x: Expansion,
  passes: Argument[][],
  first: Argument,
  callback: Callback,
  effects: t.Expression[],
): t.Expression {
  let acc = first;
  let depth = 0;
  let cut: Binding | undefined;
  for (const pass of passes) {
    if (depth >= DEEPEST_CHAIN) {
      cut ??= Object.assign(newTemporary(x, "acc"), { assigned: true });
      effects.push(store(cut, acc.code));
      acc = { code: b.variable(cut), known: UNKNOWN, kind: "once" };
      depth = 0;
    }
    const step = callback([acc, ...pass]);
    for (const effect of step.effects) effects.push(effect);
    acc = argumentFor(x, step.value);
    depth = acc.kind === "once" && step.depth > 0 ? depth + step.depth : 0;
  }
  return acc.code;
}

function loop(x: Expansion, source: LongSource, first: Argument, callback: Callback): t.Expression {
  const acc = x.names.variable("acc");
  acc.assigned = true;
  const id = b.variable(acc, "declare");
  // The initial value may be of a narrower type than the steps give.
  const declaration = b.declare("let", [
    [x.settings.typescript ? annotate(id) : id, produced(first.code)],
  ]);
  const steps = loopOver(x, source, (pass) => {
    const step = callback([{ code: b.variable(acc), known: UNKNOWN, kind: "stable" }, ...pass]);
    return [...statementsFor(x, step.effects), b.statement(store(acc, step.value))];
  });
  return loopExpression({ statements: [declaration, steps], result: b.variable(acc) });
}
