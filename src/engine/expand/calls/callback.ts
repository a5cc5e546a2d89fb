import type * as t from "@babel/types";
import type { MacroCall } from "../../find/macros";
import type { Closure } from "../../known/value";
import * as b from "../../syntax/build";
import { produced } from "../../syntax/produced";
import { clone, isFunctionLiteral, unwrap } from "../../syntax/walk";
import { hold } from "../emit/temporaries";
import type { Expansion } from "../expansion";
import { expandOperand, inlineClosure } from "./inline";
import { copiesUnseen, traitsOf } from "./traits";
import { writeCall } from "./write-call";

export interface Callback {
  (args: b.Item[]): t.Expression;
  /** It could tell an argument that is `undefined` from one that is missing. */
  countsArguments: boolean;
}

/**
 * The callback of a macro. A function that is written in place or is inline is written out for each call.
 * Anything else is evaluated once, as the next of `effects`, and then called.
 */
export function expandCallback(
  x: Expansion,
  call: MacroCall,
  source: t.Expression,
  effects: t.Statement[],
): Callback {
  const node = unwrap(source);
  if (isFunctionLiteral(node) && copiesUnseen(node))
    return writtenOut(x, call, x.closureOf(node, false));
  const callee = hold(x, expandOperand(x, source, effects), "callback", effects);
  const closure = inlineClosure(x, callee, call.node);
  if (closure) return writtenOut(x, call, closure, callee);
  const called = (args: b.Item[]): t.Expression =>
    x.copy(call, { declared: new Set() }, () => {
      x.critic?.callback(callee, source, args);
      x.budget.spend(1 + args.length);
      return produced(b.at(b.call(produced(clone(callee)), args), source));
    });
  return Object.assign(called, { countsArguments: true });
}

function writtenOut(
  x: Expansion,
  call: MacroCall,
  closure: Closure,
  callee?: t.Expression,
): Callback {
  const { countsArguments } = traitsOf(closure.node);
  const write = (args: b.Item[]): t.Expression => writeCall(x, { call, closure, callee }, args);
  return Object.assign(write, { countsArguments });
}
