// `const _x = t[0]; _x * 2` becomes `t[0] * 2`, where no effect and no closure could tell.
import type * as t from "@babel/types";
import { bindingOf, type Binding } from "../../syntax/binding";
import { addLeadingComments, commentsOf, inheritComments } from "../../syntax/comments";
import { keepName, produced } from "../../syntax/produced";
import { asSequence, listKeyOf } from "../../syntax/sequence";
import {
  clone,
  isAnonymous,
  isFunctionLiteral,
  replaceChildren,
  suspends,
  unwrap,
} from "../../syntax/walk";
import type { Census } from "./census";
import { findLeadingUses, type Slot } from "./evaluation-order";
import { isInert, isPlainRead } from "./inert";

/** How many statements a value may move past. */
const FARTHEST = 64;

export function forwardValues(census: Census, statements: t.Statement[]): t.Statement[] {
  const visit = (node: t.Node): t.Node => {
    replaceChildren(node, visit);
    const key = listKeyOf(node);
    if (!key) return node;
    const sequence = asSequence(node);
    Reflect.set(
      node,
      key,
      forwardIn(census, Reflect.get(node, key), sequence && { holder: sequence, key: "value" }),
    );
    const isNeedless = sequence?.effects.length === 0 && !sequence.purity;
    return isNeedless ? inheritComments(produced(sequence.value), node) : node;
  };
  return forwardIn(census, statements.map(visit) as t.Statement[], undefined);
}

/** From the last statement back, as a value cannot move past a later one that stays. */
function forwardIn(
  census: Census,
  statements: t.Statement[],
  value: Slot | undefined,
): t.Statement[] {
  const kept: t.Statement[] = [];
  for (const node of statements.toReversed()) {
    const [declarator, other] =
      node.type === "VariableDeclaration" && node.kind === "const" ? node.declarations : [];
    const binding = declarator && !other ? bindingOf(declarator.id) : undefined;
    const later = (): [t.Statement[], Slot | undefined] => [
      kept.slice(-FARTHEST).reverse(),
      kept.length <= FARTHEST ? value : undefined,
    ];
    if (
      !binding?.isForwardable ||
      !moved(census, binding, declarator.init as t.Expression, ...later())
    )
      kept.push(node);
    else
      addLeadingComments(
        kept.at(-1) ?? Reflect.get((value as Slot).holder, "value"),
        commentsOf(node),
      );
  }
  return kept.reverse();
}

function moved(
  census: Census,
  binding: Binding,
  code: t.Expression,
  later: t.Statement[],
  value: Slot | undefined,
): boolean {
  const { reads, declarations } = census.of(binding);
  if (!binding.stable || binding.namesTag || declarations !== 1 || reads === 0) return false;
  const isRead = isPlainRead(code);
  if (!isRead && reads > 1) return false;
  const kind = isInert(code) ? "inert" : isRead ? "read" : "once";
  const slots = findLeadingUses(
    { binding, count: reads, kind, isFunction: isFunctionLiteral(unwrap(code)) },
    later,
    value,
  );
  // Lowering counts on each `await` to stand in a declaration.
  if (!slots || suspends(code)) return false;
  if (isAnonymous(code)) keepName(code, binding.name);
  for (const [i, { holder, key }] of slots.entries()) {
    const use: t.Node = Reflect.get(holder, key);
    Reflect.set(holder, key, inheritComments(produced(i === 0 ? code : clone(code)), use));
  }
  if (reads > 1) census.repeat(code, reads - 1);
  return true;
}
