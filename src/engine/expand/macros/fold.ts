import type * as t from "@babel/types";
import type { MacroCall } from "../../find/macros";
import { purityOf } from "../../syntax/annotations";
import { temporary } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { produced } from "../../syntax/produced";
import { joinEffects, keptWhole, takeEffects } from "../../syntax/sequence";
import { annotate } from "../../syntax/typescript";
import { expandCallback, type Callback } from "../calls/callback";
import { expandExpression } from "../descent/expressions";
import { hold } from "../emit/temporaries";
import type { Expansion } from "../expansion";
import { demandArguments } from "./demand";
import { loopOver } from "./run-time-loop";
import { expandSource, type RunTimeSource } from "./source";

export function expandFold(x: Expansion, call: MacroCall): t.Expression {
  const args = demandArguments(call, 3, 4);
  const [initSource, callbackSource] = args.slice(-2);
  const setup: t.Statement[] = [];
  const source = expandSource(x, call, args.slice(0, -2), setup);
  const init = hold(x, expandExpression(x, initSource), "acc", setup);
  const callback = expandCallback(x, call, callbackSource, setup);

  const steps =
    "passes" in source ? chain(source.passes, init, callback) : loop(x, source, init, callback);
  if ("passes" in source) x.critic?.fold(callbackSource, initSource, source.passes.length);
  return joinEffects(setup, keptWhole(steps, purityOf(call.node)));
}

/** finish/forward then writes each step into the next, which makes `0 + a[0] + a[1]` of `acc + a[i]`. */
function chain(passes: t.Expression[][], init: t.Expression, callback: Callback): t.Expression {
  const effects: t.Statement[] = [];
  const result = passes.reduce((acc, pass) => takeEffects(callback([acc, ...pass]), effects), init);
  return joinEffects(effects, result);
}

function loop(
  x: Expansion,
  source: RunTimeSource,
  init: t.Expression,
  callback: Callback,
): t.Expression {
  const acc = Object.assign(temporary("acc"), { assigned: true });
  const id = b.variable(acc, "declare");
  // The initial value may be of a narrower type than the steps give.
  const declaration = b.declare("let", [
    [x.settings.typescript ? annotate(id) : id, produced(init)],
  ]);
  const steps = loopOver(x, source, callback.countsArguments, (pass) => [
    b.store(acc, produced(callback([b.variable(acc), ...pass]))),
  ]);
  return joinEffects([declaration, steps], b.variable(acc));
}
