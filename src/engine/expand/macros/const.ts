import type * as t from "@babel/types";
import { Refusal } from "../../errors";
import type { MacroCall } from "../../find/macros";
import { shapeOf, type Assumption } from "../../known/evaluate";
import { isStatic, isTuple, UNKNOWN } from "../../known/value";
import { bindingOf, type Binding } from "../../syntax/binding";
import { joinEffects, splitEffects } from "../../syntax/sequence";
import { unwrap } from "../../syntax/walk";
import { expandDemanded } from "../descent/expressions";
import { literalFor } from "../emit/temporaries";
import type { Expansion } from "../expansion";
import { checksOf, demandArguments, demandValue } from "./demand";

/** `typleConst(value)`, anywhere but in the head of a loop. */
export function expandConst(x: Expansion, call: MacroCall): t.Expression {
  const [source] = demandArguments(call, 1, 1);
  const constants = [...x.place.constants, call.node];
  const code = x.within({ constants }, () => expandDemanded(x, source));
  const { value } = shapeOf(x.knowledge, code);
  // For an object that the file changes, the declaration has the better words.
  const isData = value === UNKNOWN ? isChangedObject(x, code) : !isStatic(value);
  const isVariable = bindingOf(source) !== undefined && x.place.declaring === undefined;
  const isUnsettled =
    isTuple(value) && (value.length === undefined || (isVariable && !value.elements));
  if (isData && !isUnsettled) return code;
  const assumptions: Assumption[] = [];
  const settled = demandValue(x, code, source, assumptions);
  if (!settled) return code;
  return joinEffects(
    [...settled.effects, ...checksOf(x, assumptions)],
    literalFor(x, settled.value, code),
  );
}

function isChangedObject(x: Expansion, code: t.Expression): boolean {
  const node = unwrap(splitEffects(code).value);
  return node.type === "ObjectExpression" && x.knowledge.fateOf(node).written;
}

/** Refuses `const K = typleConst(data)` where the file changes the data through that very name. */
export function refuseChangedConstant(
  x: Expansion,
  { name, resize, writes }: Binding,
  code: t.Expression,
): void {
  const isArray = isTuple(shapeOf(x.knowledge, code).value);
  if (isArray && resize) throw new Refusal("tuple-resized", resize, { name }, "constant");
  const change = writes[0]?.node ?? resize;
  if (change && (isArray || isChangedObject(x, code)))
    throw new Refusal("constant-written", change, { name });
}
