import type * as t from "@babel/types";
import { Refusal } from "../../errors";
import type { MacroCall } from "../../find/macros";
import { valueOf } from "../../known/evaluate";
import { isTuple } from "../../known/value";
import { temporary } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { accessOf, produced } from "../../syntax/produced";
import { joinEffects } from "../../syntax/sequence";
import { annotate, asserted } from "../../syntax/typescript";
import { clone } from "../../syntax/walk";
import { expandDemanded } from "../descent/expressions";
import type { Expansion } from "../expansion";
import { demandArguments, demandTuple } from "./demand";
import { loopOver } from "./run-time-loop";
import { tupleSource } from "./source";

/** `typleImpl(t, ["run"])` becomes `{ run(..._args) { t[0].run(..._args); t[1].run(..._args); } }`. */
export function expandImpl(x: Expansion, call: MacroCall): t.Expression {
  const [tupleArgument, namesArgument] = demandArguments(call, 2, 2);
  const tuple = expandDemanded(x, tupleArgument);
  const data = demandTuple(x, tuple, tupleArgument);
  const namesCode = expandDemanded(x, namesArgument);
  const names = methodNames(x, namesCode);
  if (!names && x.place.lenient) return x.support.forwarding(tuple, namesCode);
  if (!names) throw new Refusal("invalid-method-names", namesArgument);

  const effects: t.Statement[] = [];
  const source = tupleSource(x, call, tuple, data, effects);
  effects.push(b.discard(namesCode));
  const elements =
    "passes" in source ? source.passes.map(([element]) => captured(element, effects)) : [];
  const methods = names.map((name) =>
    x.copy(call, { declared: new Set() }, () => {
      const args = temporary("args");
      const forward = (element: t.Expression): t.Statement => {
        x.budget.spend(4);
        const member = b.property(clone(element), name);
        const callee = x.settings.typescript ? asserted(member, { type: "TSAnyKeyword" }) : member;
        return b.allAt(b.statement(b.call(callee, [b.spread(b.variable(args))])), call.node);
      };
      const body =
        "passes" in source
          ? elements.map(forward)
          : [loopOver(x, source, false, ([element]) => [forward(element as t.Expression)])];
      const rest: t.RestElement = { type: "RestElement", argument: b.variable(args, "declare") };
      const key = b.isPlainName(name) ? b.name(name) : b.string(name);
      return b.method(key, [x.settings.typescript ? annotate(rest) : rest], body);
    }),
  );
  return joinEffects(
    effects,
    b.at<t.Expression>({ type: "ObjectExpression", properties: methods }, call.node),
  );
}

function methodNames(x: Expansion, code: t.Expression): string[] | undefined {
  const data = valueOf(x.knowledge, code);
  const names = isTuple(data) ? data.elements : undefined;
  return names?.every((name) => typeof name === "string") ? [...new Set(names)] : undefined;
}

/** An element that never changes gets a variable: V8 takes that for a constant, but not `t[0]`. */
function captured(element: t.Expression, effects: t.Statement[]): t.Expression {
  if (accessOf(element) !== "fixed") return element;
  const binding = temporary("member");
  effects.push(b.define("const", binding, produced(element)));
  return b.variable(binding);
}
